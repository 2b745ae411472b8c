//go:build !(linux || darwin || windows)

package job

func systemRoom() room { return room{unbounded, unbounded} }
