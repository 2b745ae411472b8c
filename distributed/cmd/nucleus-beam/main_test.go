package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/nucleus/nucleus/distributed/internal/resulttest"
	"github.com/nucleus/nucleus/internal/graphtest"
)

// beMain, in the environment, makes the test binary the command.
const beMain = "NUCLEUS_BEAM_TEST_MAIN"

func TestMain(m *testing.M) {
	if os.Getenv(beMain) != "" {
		main()
		return
	}
	m.Run()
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
	const (
		args     = "-r 1 -s 2 --blocks 4 --input *.txt --output out"
		finished = 3
	)
	// A path is peeled from its ends, so in random order it takes many rounds.
	edges := resulttest.Widen(append(graphtest.Path(200), graphtest.Complete(5)...).Shuffled(1))
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "edges.txt"), resulttest.Text(edges), 0o666); err != nil {
		t.Fatal(err)
	}

	first := command(t, dir, args)
	log, err := first.StderrPipe()
	if err = errors.Join(err, first.Start()); err != nil {
		t.Fatal(err)
	}
	for lines := bufio.NewScanner(log); lines.Scan(); {
		if strings.HasPrefix(lines.Text(), fmt.Sprintf("round %3d", finished)) {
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
	resumed := regexp.MustCompile(`resumed after round (\d+)\n`).FindSubmatch(out)
	if resumed == nil {
		t.Fatalf("it did not resume:\n%s", out)
	}
	if round, _ := strconv.Atoi(string(resumed[1])); round < finished {
		t.Errorf("it resumed after round %d, but had finished round %d", round, finished)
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
