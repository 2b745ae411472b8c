package distributed_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/runtime/harness"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/util/hooks"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/memfs"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners/prism"
	"github.com/google/go-cmp/cmp"

	"github.com/nucleus/nucleus/distributed"
	"github.com/nucleus/nucleus/distributed/internal/resulttest"
	"github.com/nucleus/nucleus/internal/graphtest"
)

func TestMain(m *testing.M) {
	beam.Init()
	hooks.DisableHook(harness.DefaultRemoteLoggingHook)
	slog.SetDefault(slog.New(slog.DiscardHandler))
	// Prism leaves a temporary file for each pipeline.
	dir, err := os.MkdirTemp("", "distributed-test-")
	if err = errors.Join(err, os.Setenv("TMPDIR", dir)); err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	m.Run()
}

func onPrism(ctx context.Context, p *beam.Pipeline) error {
	_, err := prism.Execute(ctx, p)
	return err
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
		sum, err := distributed.Run(t.Context(), onPrism, c)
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

func TestNoEdgesIntoAnEmptyDirectory(t *testing.T) {
	c := newConfig(t, nil, 1, 2)
	must(t, os.Mkdir(c.Output, 0o777))
	_, err := distributed.Run(t.Context(), onPrism, c)
	must(t, err)
	checkOutput(t, c, nil)
}

func TestBadLineIsNamed(t *testing.T) {
	c := newConfig(t, social, 2, 3)
	bad := filepath.Join(filepath.Dir(c.Input), "edges-1")
	must(t, os.WriteFile(bad, []byte("# comment\n1 2\n3 x\n4\n"), 0o666))
	_, err := distributed.Run(t.Context(), onPrism, c)
	checkError(t, err, bad+`:3: want two 64-bit integers with no leading zeros, not "3 x"`)

	must(t, os.WriteFile(bad, []byte("-1 18446744073709551615\n"), 0o666))
	_, err = distributed.Run(t.Context(), onPrism, c)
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
	_, err := distributed.Run(t.Context(), onPrism, c)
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
	if _, err := distributed.Run(ctx, onPrism, c); !errors.Is(err, context.Canceled) {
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
		_, err := distributed.Run(t.Context(), onPrism, other)
		if checkError(t, err, want); !errors.Is(err, distributed.ErrOtherRun) {
			t.Errorf("%v is not ErrOtherRun", err)
		}
	}

	var numbers []int
	c.Progress = func(r distributed.Round) { numbers = append(numbers, r.Number) }
	_, err := distributed.Run(t.Context(), onPrism, c)
	must(t, err)
	checkOutput(t, c, social)
	if diff := cmp.Diff([]int{0, stop + 1}, numbers[:2]); diff != "" {
		t.Errorf("the first rounds: %s", diff)
	}
}

// A flaky file system is a bucket in memory that can fail at a change to its files.
type flaky struct{ filesystem.Interface }

// fuse is how many more changes there are until one fails.
var fuse atomic.Int64

var errFlaky = errors.New("the file system failed")

func init() {
	filesystem.Register("flaky", func(ctx context.Context) filesystem.Interface { return flaky{memfs.New(ctx)} })
}

func inMemory(name string) string { return "memfs" + strings.TrimPrefix(name, "flaky") }

func (f flaky) List(ctx context.Context, glob string) ([]string, error) {
	return f.Interface.List(ctx, inMemory(glob))
}

func (f flaky) OpenRead(ctx context.Context, name string) (io.ReadCloser, error) {
	return f.Interface.OpenRead(ctx, inMemory(name))
}

func (f flaky) OpenWrite(ctx context.Context, name string) (io.WriteCloser, error) {
	if fuse.Add(-1) == 0 {
		return nil, errFlaky
	}
	return f.Interface.OpenWrite(ctx, inMemory(name))
}

func (f flaky) Remove(ctx context.Context, name string) error {
	if fuse.Add(-1) == 0 {
		return errFlaky
	}
	return f.Interface.(filesystem.Remover).Remove(ctx, inMemory(name))
}

// Prism does not retry a bundle, so here whole pipelines run over the same state. The
// first attempt at a round fails part of the way, and the next runs every bundle twice.
func TestSurvivesRetries(t *testing.T) {
	var failures, pipelines int64
	tried := false
	retrying := func(ctx context.Context, p *beam.Pipeline) error {
		if tried {
			return errors.Join(onPrism(ctx, p), onPrism(ctx, p))
		}
		tried = true
		pipelines++
		fuse.Store(1 + pipelines%4)
		defer fuse.Store(0)
		err := onPrism(ctx, p)
		if err != nil {
			failures++
		}
		return err
	}
	c := newConfig(t, social, 2, 2)
	c.Progress = func(distributed.Round) { tried = false }
	c.Output = "flaky://bucket/retries"
	_, err := distributed.Run(t.Context(), retrying, c)
	must(t, err)
	checkBucket(t, c)
	if failures < pipelines/2 {
		t.Errorf("only %d of %d pipelines failed", failures, pipelines)
	}
}

// After its last round, each attempt fails after a change or two to its files.
func TestResumesWhilePublishing(t *testing.T) {
	c := newConfig(t, social, 1, 2)
	c.Output = "flaky://bucket/publishing"
	c.Progress = func(r distributed.Round) {
		if r.Stage == "write" {
			fuse.Store(1)
		}
	}
	_, err := distributed.Run(t.Context(), onPrism, c)
	failures := int64(0)
	for ; errors.Is(err, errFlaky); failures++ {
		if tree, _ := memfs.New(t.Context()).List(t.Context(), "memfs://bucket/publishing/tree.tsv"); len(tree) > 0 {
			must(t, readBucket(t, c).Check(t.Context(), social, c.R))
		}
		c.Progress = func(distributed.Round) { fuse.Store(min(2+failures, 3)) }
		_, err = distributed.Run(t.Context(), onPrism, c)
	}
	fuse.Store(0)
	must(t, err)
	checkBucket(t, c)
	if failures < 4 {
		t.Errorf("it failed only %d times", failures)
	}
}

func readBucket(t *testing.T, c distributed.Config) resulttest.Tables {
	read := func(name string) string {
		data, err := filesystem.Read(t.Context(), memfs.New(t.Context()), inMemory(c.Output)+"/"+name)
		must(t, err)
		return string(data)
	}
	tables := resulttest.Tables{Tree: read("tree.tsv")}
	for b := range c.Blocks {
		tables.Shards = append(tables.Shards, read(fmt.Sprintf("cliques-%05d-of-%05d.tsv", b, c.Blocks)))
	}
	return tables
}

func checkBucket(t *testing.T, c distributed.Config) {
	t.Helper()
	must(t, readBucket(t, c).Check(t.Context(), social, c.R))
	bucket := memfs.New(t.Context())
	names, err := bucket.List(t.Context(), inMemory(c.Output)+"*/*")
	must(t, err)
	if len(names) != c.Blocks+1 {
		t.Errorf("files are left over: %q", names)
	}
	for _, name := range names {
		must(t, bucket.(filesystem.Remover).Remove(t.Context(), name))
	}
}
