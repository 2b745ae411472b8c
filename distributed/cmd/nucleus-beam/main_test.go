package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nucleus/nucleus/distributed/internal/resulttest"
	"github.com/nucleus/nucleus/internal/graphtest"
)

// In the environment, beMain makes the test binary the command, and stallAt makes that
// stand still after it has logged a line that starts so.
const (
	beMain  = "NUCLEUS_BEAM_TEST_MAIN"
	stallAt = "NUCLEUS_BEAM_TEST_STALL"
)

func TestMain(m *testing.M) {
	switch {
	case os.Getenv(stallAt) != "":
		flag.Parse()
		fmt.Fprintln(os.Stderr, run(stalling(os.Getenv(stallAt))))
	case os.Getenv(beMain) != "":
		main()
	default:
		m.Run()
	}
}

type stalling string

func (s stalling) Write(line []byte) (int, error) {
	n, err := os.Stderr.Write(line)
	if strings.HasPrefix(string(line), string(s)) {
		time.Sleep(time.Hour)
	}
	return n, err
}

var social = resulttest.Widen(graphtest.Social(1, 600).Shuffled(1))

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func checkResult(t *testing.T, dir string, edges [][2]int64, r int) {
	t.Helper()
	tables, err := resulttest.Read(dir)
	must(t, err)
	must(t, tables.Check(t.Context(), edges, r))
}

// command returns the command with dir for its working and its temporary directory.
func command(t *testing.T, dir, args string) *exec.Cmd {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), self, strings.Fields(args)...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), beMain+"=1", "TMPDIR="+dir)
	return cmd
}

func TestKilledAndResumed(t *testing.T) {
	const args, last = "-r 1 -s 2 --blocks 4 --input *.txt --output out", "round   3"
	// A path is peeled from its ends, so in random order it takes many rounds.
	edges := resulttest.Widen(append(graphtest.Path(40), graphtest.Complete(5)...).Shuffled(1))
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "edges.txt"), resulttest.Text(edges), 0o666); err != nil {
		t.Fatal(err)
	}

	first := command(t, dir, args)
	first.Env = append(first.Env, stallAt+"="+last)
	log, err := first.StderrPipe()
	if err = errors.Join(err, first.Start()); err != nil {
		t.Fatal(err)
	}
	for lines := bufio.NewScanner(log); lines.Scan(); {
		if strings.HasPrefix(lines.Text(), last) {
			break
		}
	}
	if err := first.Process.Kill(); err != nil || first.Wait() == nil {
		t.Fatalf("it was not killed: %v", err)
	}
	if _, err := os.Stat(filepath.Join(dir, "out")); !errors.Is(err, os.ErrNotExist) {
		t.Fatalf("a killed run has left output: %v", err)
	}

	out, err := command(t, dir, args).CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	if !strings.Contains(string(out), "resumed after round 3\n") {
		t.Errorf("it did not resume after round 3:\n%s", out)
	}
	checkResult(t, filepath.Join(dir, "out"), edges, 1)
}

func TestMisuse(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "bad.txt"), []byte("1 2\n\x1b[2J\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	for args, want := range map[string]string{
		"":                                  "no input is given",
		"-r 3 -s 0":                         "(r,s) must be (1,2), (2,3) or (3,4), and is (3,0)",
		"--input a b --output out":          `unexpected argument "b": name the files with --input, and put a pattern in quotes`,
		"--runner flink":                    "--runner flink needs the address of its job server, as in --endpoint localhost:8099",
		"--runner-option a=1":               "--runner-option is only for a job server at --endpoint",
		"--rounds-per-job -1":               "the rounds for each job must be from 1 to 100, and are -1",
		"--runner dataflow --input bad.txt": `Dataflow's workers cannot see the local path "bad.txt": use a bucket`,
		"--runner spark --endpoint localhost:0 --output out": `workers in Docker, which are the default, cannot see the local path "out": ` +
			"use a bucket, or a shared directory with --environment_type process",
		"--async":                      "--async cannot be used, as each round needs the result of the last",
		"--input bad.txt --output out": `bad.txt:2: want two 64-bit integers with no leading zeros, not "\x1b[2J"`,
	} {
		out, err := command(t, dir, args).CombinedOutput()
		if err == nil || string(out) != "nucleus-beam: "+want+"\n" {
			t.Errorf("%q: got %v and %q, want %q", args, err, out, want)
		}
	}
	if left, _ := os.ReadDir(dir); len(left) != 1 {
		t.Errorf("files are left: %v", left)
	}
}
