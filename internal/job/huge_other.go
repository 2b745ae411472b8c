//go:build !linux

package job

func adviseHuge([]byte) {}
