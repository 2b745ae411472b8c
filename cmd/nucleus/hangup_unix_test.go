//go:build unix

package main

import (
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// The test runs itself as the command, since a signal is for a whole process.
func TestHangUpIsAnInterruption(t *testing.T) {
	const variable = "NUCLEUS_TEST_OUTPUT"
	if output := os.Getenv(variable); output != "" {
		os.Args = []string{"nucleus", "tree", "-", "-o", output}
		main()
	}
	if signal.Ignored(syscall.SIGHUP) {
		t.Skip("the command would inherit that SIGHUP is ignored")
	}
	folder := t.TempDir()
	command := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	command.Env = append(os.Environ(), variable+"="+filepath.Join(folder, "tree.tsv"))
	input, err := command.StdinPipe()
	if err == nil {
		err = command.Start()
	}
	if err == nil { // more than a pipe holds, so the command has begun to read
		_, err = io.WriteString(input, strings.Repeat("1 2\n", 1<<19))
	}
	if err == nil {
		err = command.Process.Signal(syscall.SIGHUP)
	}
	if err != nil {
		t.Fatal(err)
	}
	err = command.Wait()
	if files, _ := os.ReadDir(folder); command.ProcessState.ExitCode() != exitInterrupted || len(files) > 0 {
		t.Errorf("the command ended with %v, and left %v", err, files)
	}
}
