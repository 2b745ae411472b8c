package mem

import "syscall"

// adviseHuge asks for huge pages. It is only advice, so a refusal is no error.
func adviseHuge(b []byte) { _ = syscall.Madvise(b, syscall.MADV_HUGEPAGE) }
