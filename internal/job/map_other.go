//go:build !unix

package job

const canMap = false

func mapMemory(int) []byte { return nil }
func unmapMemory([]byte)   {}
