package distributed_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/google/go-cmp/cmp"

	"github.com/nucleus/nucleus/distributed"
	"github.com/nucleus/nucleus/distributed/internal/resulttest"
	"github.com/nucleus/nucleus/internal/graphtest"
)

func TestMain(m *testing.M) {
	beam.Init()
	m.Run()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var social = resulttest.Widen(graphtest.Social(1, 600).Shuffled(1))

// newConfig writes the edges to three files in a new directory.
func newConfig(t *testing.T, edges [][2]int64, r, blocks int) distributed.Config {
	dir := t.TempDir()
	for i := range 3 {
		part := edges[i*len(edges)/3 : (i+1)*len(edges)/3]
		must(t, os.WriteFile(filepath.Join(dir, fmt.Sprint("edges-", i)), resulttest.Text(part), 0o666))
	}
	return distributed.Config{R: r, S: r + 1, Blocks: blocks, Input: filepath.Join(dir, "*"), Output: filepath.Join(dir, "out [1]")}
}

func checkOutput(t *testing.T, c distributed.Config, edges [][2]int64) {
	t.Helper()
	tables, err := resulttest.Read(c.Output)
	must(t, err)
	must(t, tables.Check(t.Context(), edges, c.R))
	if len(tables.Shards) != c.Blocks {
		t.Errorf("%d shards, want %d", len(tables.Shards), c.Blocks)
	}
	checkAbsent(t, c.Output+".work")
}

func checkAbsent(t *testing.T, paths ...string) {
	t.Helper()
	for _, path := range paths {
		if _, err := os.Stat(path); !errors.Is(err, os.ErrNotExist) {
			t.Errorf("%s exists", path)
		}
	}
}

func checkError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want one with %q", err, want)
	}
}

func TestThreeSpaces(t *testing.T) {
	edges := append([][2]int64{{-1 << 63, 1<<63 - 1}, {1<<63 - 1, -1 << 63}, {-5, -5}}, social...)
	g := graphtest.Social(1, 600).Graph()
	loops, repeats := g.Dropped()
	for r := 1; r <= 3; r++ {
		c := newConfig(t, edges, r, 2+r)
		var rounds []distributed.Round
		c.Progress = func(r distributed.Round) { rounds = append(rounds, r) }
		sum, err := distributed.Run(t.Context(), distributed.Execute, c)
		must(t, err)
		checkOutput(t, c, edges)

		if sum.Edges != int64(g.NumEdges()+1) || sum.Loops != int64(loops+1) || sum.Repeats != int64(repeats+1) {
			t.Errorf("got %+v, want %d edges, %d loops and %d repeats", sum, g.NumEdges()+1, loops+1, repeats+1)
		}
		var shuffled, changed int64
		for i, round := range rounds {
			shuffled, changed = shuffled+round.ShuffledBytes, changed+round.Changed
			if round.Number != i || i > 0 && round.FileBytes == 0 {
				t.Errorf("round %d is %+v", i, round)
			}
		}
		if len(rounds) != sum.Rounds+1 || shuffled != sum.ShuffledBytes || shuffled == 0 || changed == 0 {
			t.Errorf("the rounds %+v do not add up to %+v", rounds, sum)
		}
	}
}

func TestLargeMailGoesByFile(t *testing.T) {
	const blocks, limit = 3, 400
	// overfull returns the stages in which the runner carried more than all inboxes may hold.
	overfull := func() map[string]bool {
		c, stages := newConfig(t, social, 2, blocks), make(map[string]bool)
		c.Progress = func(r distributed.Round) {
			if r.ShuffledBytes > blocks*limit {
				stages[r.Stage] = true
			}
		}
		_, err := distributed.Run(t.Context(), distributed.Execute, c)
		must(t, err)
		checkOutput(t, c, social)
		return stages
	}
	if stages := overfull(); !stages["deal"] || len(stages) < 2 {
		t.Fatalf("only %v have large inboxes, so this tests too little", stages)
	}
	distributed.LimitMail(t, limit)
	if stages := overfull(); len(stages) > 0 {
		t.Errorf("the inboxes of %v are over the limit", stages)
	}
}

func TestNoEdgesIntoAnEmptyDirectory(t *testing.T) {
	c := newConfig(t, nil, 1, 2)
	must(t, os.Mkdir(c.Output, 0o777))
	_, err := distributed.Run(t.Context(), distributed.Execute, c)
	must(t, err)
	checkOutput(t, c, nil)
}

func TestBadLineIsNamed(t *testing.T) {
	c := newConfig(t, social, 2, 3)
	bad := filepath.Join(filepath.Dir(c.Input), "edges-1")
	must(t, os.WriteFile(bad, []byte("# comment\n1 2\n3 x\n4\n"), 0o666))
	_, err := distributed.Run(t.Context(), distributed.Execute, c)
	checkError(t, err, bad+`:3: want two 64-bit integers with no leading zeros, not "3 x"`)

	must(t, os.WriteFile(bad, []byte("-1 18446744073709551615\n"), 0o666))
	_, err = distributed.Run(t.Context(), distributed.Execute, c)
	checkError(t, err, "neither signed nor unsigned")
	checkAbsent(t, c.Output, c.Output+".work")
}

func TestRefusals(t *testing.T) {
	for want, spoil := range map[string]func(*distributed.Config){
		"and is (2,4)":            func(c *distributed.Config) { c.S = 4 },
		"and is (4,5)":            func(c *distributed.Config) { c.R, c.S = 4, 5 },
		"blocks must be":          func(c *distributed.Config) { c.Blocks = 0 },
		"no input":                func(c *distributed.Config) { c.Input = "" },
		"no output":               func(c *distributed.Config) { c.Output = "" },
		"no file matches":         func(c *distributed.Config) { c.Input += ".missing" },
		"is a directory":          func(c *distributed.Config) { c.Input = filepath.Dir(c.Input) },
		"is not empty":            func(c *distributed.Config) { c.Output = filepath.Dir(c.Input) },
		`"nowhere" not register`:  func(c *distributed.Config) { c.Output = "nowhere://bucket/out" },
		"directory within a buck": func(c *distributed.Config) { c.Output = "memfs://bucket/" },
		"cannot be listed":        func(c *distributed.Config) { c.Output = "memfs://bucket/out[1]" },
		"both files and":          func(c *distributed.Config) { c.Edges = beam.Impulse },
		"PCollection of":          func(c *distributed.Config) { c.Input, c.Edges = "", beam.Impulse },
	} {
		c := newConfig(t, social, 2, 3)
		spoil(&c)
		_, err := distributed.Run(t.Context(), func(context.Context, *beam.Pipeline) error { return errors.New("it ran") }, c)
		checkError(t, err, want)
	}
	_, err := distributed.Run(t.Context(), func(context.Context, *beam.Pipeline) error { return nil }, newConfig(t, social, 2, 3))
	checkError(t, err, "left no report")
}

func TestInputThatChangesIsRefused(t *testing.T) {
	c := newConfig(t, social, 1, 2)
	c.Progress = func(distributed.Round) {
		must(t, os.WriteFile(filepath.Join(filepath.Dir(c.Input), "edges-0"), []byte("1 2\n"), 0o666))
	}
	_, err := distributed.Run(t.Context(), distributed.Execute, c)
	checkError(t, err, "the input changed")
}

func TestResumesOnlyTheSameRun(t *testing.T) {
	const stop = 5
	c := newConfig(t, social, 2, 3)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	c.Progress = func(r distributed.Round) {
		if r.Number == stop {
			cancel()
		}
	}
	if _, err := distributed.Run(ctx, distributed.Execute, c); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v, want it cancelled", err)
	}
	checkAbsent(t, c.Output)

	moved := slices.Clone(social)
	moved[0][0] ^= 1 // the files keep their sizes
	for want, change := range map[string]func(*distributed.Config){
		"is for (2,3)":    func(c *distributed.Config) { c.R, c.S = 3, 4 },
		"has 3 blocks":    func(c *distributed.Config) { c.Blocks++ },
		"has other edges": func(c *distributed.Config) { c.Input = newConfig(t, moved, 2, 3).Input },
	} {
		other := c
		change(&other)
		_, err := distributed.Run(t.Context(), distributed.Execute, other)
		if checkError(t, err, want); !errors.Is(err, distributed.ErrOtherRun) {
			t.Errorf("%v is not ErrOtherRun", err)
		}
	}

	var numbers []int
	c.Progress = func(r distributed.Round) { numbers = append(numbers, r.Number) }
	_, err := distributed.Run(t.Context(), distributed.Execute, c)
	must(t, err)
	checkOutput(t, c, social)
	if diff := cmp.Diff([]int{0, stop + 1}, numbers[:2]); diff != "" {
		t.Errorf("the first rounds: %s", diff)
	}
}
