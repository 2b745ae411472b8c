package report

import (
	"fmt"

	"github.com/nucleus/nucleus/internal/emit"
)

// Harmless returns the words of a library's error, which may quote the file: short, and fit for a terminal.
func Harmless(err error) string { return emit.Terminal(fmt.Sprintf("%.300s", err)) }
