package main

import (
	"io"
	"os"
	"strings"
	"testing"
)

func TestProgress(t *testing.T) {
	t.Setenv("TERM", "xterm")
	if startProgress(t.Context(), new(strings.Builder)) != nil {
		t.Error("a pipe would get a bar")
	}
	file, err := os.Open(tempFile(t, "g.txt", "1 2\n3 4\n"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()

	var terminal screen
	bar := startProgress(t.Context(), &terminal)
	if _, err := io.ReadFull(bar.reader(file), make([]byte, 4)); err != nil {
		t.Fatal(err)
	}
	bar.draw()
	bar.set("peel", 3, 4)
	bar.draw()
	bar.stop()
	got := terminal.String()
	if !strings.Contains(got, "reading  50%") || !strings.Contains(got, "peel  75%") || !strings.HasSuffix(got, " \r") {
		t.Errorf("want two bars, and then an erased line: %q", got)
	}
}
