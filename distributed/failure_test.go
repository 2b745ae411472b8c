package distributed_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/memfs"

	"github.com/nucleus/nucleus/distributed"
	"github.com/nucleus/nucleus/distributed/internal/resulttest"
)

// A flaky file system is a bucket in memory in which a context can end at a change to its files.
type flaky struct{ filesystem.Interface }

// A fuse ends a context once it has made so many changes.
type fuse struct {
	left atomic.Int64
	blow context.CancelFunc
}

type fuseKey struct{}

func withFuse(ctx context.Context, changes int64) (context.Context, *fuse) {
	f := new(fuse)
	f.left.Store(changes)
	ctx, f.blow = context.WithCancel(ctx)
	return context.WithValue(ctx, fuseKey{}, f), f
}

func burn(ctx context.Context) error {
	if f, ok := ctx.Value(fuseKey{}).(*fuse); ok && f.left.Add(-1) < 0 {
		f.blow()
		return context.Canceled
	}
	return nil
}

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
	if err := burn(ctx); err != nil {
		return nil, err
	}
	return f.Interface.OpenWrite(ctx, inMemory(name))
}

func (f flaky) Remove(ctx context.Context, name string) error {
	if err := burn(ctx); err != nil {
		return err
	}
	return f.Interface.(filesystem.Remover).Remove(ctx, inMemory(name))
}

// Every other job fails part of the way, and the rest run twice, as after a restart.
func TestSurvivesRetries(t *testing.T) {
	var jobs, failures int64
	retrying := func(ctx context.Context, p *beam.Pipeline) error {
		if jobs++; jobs%2 == 0 {
			return errors.Join(distributed.Execute(ctx, p), distributed.Execute(ctx, p))
		}
		ctx, _ = withFuse(ctx, 2*jobs-1)
		err := distributed.Execute(ctx, p)
		if err != nil {
			failures++
		}
		return err
	}
	c := newConfig(t, social, 2, 2)
	c.Output, c.RoundsPerJob = "flaky://bucket/retries", 3
	sum, err := distributed.Run(t.Context(), retrying, c)
	must(t, err)
	checkBucket(t, c)
	if failures < 3 || int64(sum.Jobs) != jobs {
		t.Errorf("%d of %d jobs failed, and %d were counted", failures, jobs, sum.Jobs)
	}
}

func TestFinishedJobIsNotRunAgain(t *testing.T) {
	c := newConfig(t, social, 1, 2)
	sum, err := distributed.Run(t.Context(), func(ctx context.Context, p *beam.Pipeline) error {
		return errors.Join(distributed.Execute(ctx, p), errors.New("failed to get metrics"))
	}, c)
	must(t, err)
	checkOutput(t, c, social)
	if want := 1 + (sum.Rounds+7)/8; sum.Jobs != want {
		t.Errorf("%d rounds took %d jobs, want %d", sum.Rounds, sum.Jobs, want)
	}
}

func TestGivesUpAfterThreeFailures(t *testing.T) {
	c, jobs := newConfig(t, social, 1, 2), 0
	_, err := distributed.Run(t.Context(), func(context.Context, *beam.Pipeline) error {
		jobs++
		return fmt.Errorf("failure %d", jobs)
	}, c)
	checkError(t, err, "failure 3")
	checkAbsent(t, c.Output+".work")
}

func TestJobThatOutlivesItsDriverDoesNothing(t *testing.T) {
	c := newConfig(t, social, 1, 2)
	var pipelines []*beam.Pipeline
	_, err := distributed.Run(t.Context(), func(ctx context.Context, p *beam.Pipeline) error {
		pipelines = append(pipelines, p)
		return distributed.Execute(ctx, p)
	}, c)
	must(t, err)
	for _, p := range pipelines {
		checkError(t, distributed.Execute(t.Context(), p), "the job has no ticket")
	}
	checkOutput(t, c, social)
}

// After its last round, each attempt is cut short a change later than the one before.
func TestResumesWhilePublishing(t *testing.T) {
	c := newConfig(t, social, 1, 2)
	c.Output = "flaky://bucket/publishing"
	for changes := int64(0); ; changes++ {
		ctx, f := withFuse(t.Context(), math.MaxInt64)
		c.Progress = func(r distributed.Round) {
			if r.Stage == "write" || changes > 0 {
				f.left.Store(changes)
			}
		}
		_, err := distributed.Run(ctx, distributed.Execute, c)
		if tree, _ := memfs.New(ctx).List(ctx, "memfs://bucket/publishing/tree.tsv"); len(tree) > 0 {
			must(t, readBucket(t, c).Check(t.Context(), social, c.R))
		}
		if !errors.Is(err, context.Canceled) {
			must(t, err)
			checkBucket(t, c)
			if changes < 4 {
				t.Errorf("it failed only %d times", changes)
			}
			return
		}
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
