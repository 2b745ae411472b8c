package nucleus_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/explore"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/internal/graphtest"
	"github.com/nucleus/nucleus/internal/job"
)

// A countdown is a context that is cancelled once it has been asked some number of times.
type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

type numbered = nucleus.Result[graph.Vertex]

// Each call is cancelled at every look that it takes at its context. An index that was
// begun must then be void, and a call that builds one must look often.
func TestCancelWhileIndexing(t *testing.T) {
	edges := graphtest.Overlapping(3, 5, 2)
	decompose := func() *numbered { return answer(nucleus.Decompose(t.Context(), edges, 3, 4, nil)) }
	file, want := savedBytes(decompose()), transcript(decompose())
	load := func() *numbered { return answer(loadBytes[graph.Vertex](file)) }
	for name, call := range map[string]func(context.Context, *numbered) error{
		"Save":     func(ctx context.Context, res *numbered) error { return res.Save(ctx, io.Discard) },
		"Skeleton": func(ctx context.Context, res *numbered) error { return errorOfQuery(res.Skeleton(ctx, nil)) },
		"WriteSVG": func(ctx context.Context, res *numbered) error { return explore.WriteSVG(ctx, io.Discard, res, nil) },
		"GraphML": func(ctx context.Context, res *numbered) error {
			return graphio.Export(ctx, io.Discard, graphio.GraphML, res)
		},
		"DOT": func(ctx context.Context, res *numbered) error {
			return graphio.Export(ctx, io.Discard, graphio.DOT, res)
		},
		"tables": func(ctx context.Context, res *numbered) error {
			return errors.Join(graphio.WriteNuclei(ctx, io.Discard, graphio.TSV, res.All()), graphio.WriteNumbers(ctx, io.Discard, graphio.TSV, res))
		},
	} {
		for _, fresh := range []func() *numbered{decompose, load} {
			// attempt returns how many looks were left.
			attempt := func(res *numbered, looks int64) (int64, error) {
				ctx := &countdown{Context: job.WithTuning(t.Context(), job.Tuning{"largest grain": 8})}
				ctx.left.Store(looks)
				err := call(ctx, res)
				return ctx.left.Load(), err
			}
			const plenty = 1 << 30
			res := fresh()
			first, _ := attempt(res, plenty)
			if again, _ := attempt(res, plenty); again <= first && name != "Skeleton" {
				t.Errorf("%s builds its indexes without its context", name)
			}
			for looks := range (plenty - first) / 2 {
				res := fresh()
				if _, err := attempt(res, looks); !errors.Is(err, context.Canceled) {
					t.Fatalf("%s after %d looks: got %v", name, looks, err)
				}
				if got := transcript(res); got != want {
					t.Fatalf("%s after %d looks has left (-want +got):\n%s", name, looks, cmp.Diff(want, got))
				}
			}
		}
	}
}

func TestBadArgumentsCanBeTold(t *testing.T) {
	res := decomposeLettered(t, "abcd", 2, 3)
	for i, err := range []error{
		errorOfQuery(res.Cut(-1)), errorOfQuery(res.Subgraph(-1)), errorOfQuery(res.Nucleus(9)), errorOfQuery(res.Find()),
		errorOfQuery(res.Top(-1, nil)), errorOfQuery(res.Top(1, &nucleus.TopOptions{By: 7})),
		errorOfQuery(res.Top(1, &nucleus.TopOptions{MinVertices: 3, MaxVertices: 2})),
		errorOfQuery(res.Skeleton(t.Context(), &nucleus.Options{Workers: -1})),
		errorOfQuery(nucleus.DecomposeGraph(t.Context(), res.Graph(), 1, 2, &nucleus.Options{Builder: 9})),
		errorOfQuery(nucleus.DecomposeGraph[int](t.Context(), nil, 1, 2, nil)),
		res.Prepare(t.Context(), 9), new(nucleus.Rank).UnmarshalText([]byte("x")),
		graphio.Export(t.Context(), io.Discard, graphio.CSV, res), graphio.WriteNumbers(t.Context(), io.Discard, graphio.DOT, res),
		explore.WriteHTML(t.Context(), io.Discard, res, &explore.Options{MaxBytes: 1}),
	} {
		if !errors.Is(err, nucleus.ErrArgument) {
			t.Errorf("case %d: got %v, want ErrArgument", i, err)
		}
	}
}

func TestLabelsThatCannotBeCompared(t *testing.T) {
	if _, err := nucleus.Decompose(t.Context(), [][2]any{{1, []int{2}}}, 1, 2, nil); !errors.Is(err, graph.ErrLabel) {
		t.Errorf("got %v, want ErrLabel", err)
	}
	g := answer(graph.WithLabels(graphtest.Path(1).Graph(), []any{1, []int{2}}))
	res := answer(nucleus.DecomposeGraph(t.Context(), g, 1, 2, nil))
	if _, err := res.Find([]int{2}); !errors.Is(err, graph.ErrUnknownVertex) || len(answer(res.Find(1))) != 2 {
		t.Errorf("got %v, want ErrUnknownVertex", err)
	}
}

func TestJSON(t *testing.T) {
	res := decomposeLettered(t, "abc cd", 2, 3)
	got := string(answer(json.Marshal([]any{
		res, answer(res.Skeleton(t.Context(), nil)), nucleus.Nucleus[string]{}, nucleus.Subnucleus[string]{},
	})))
	const want = `[{"r":2,"s":3,"nuclei":[` +
		`{"id":0,"parent":-1,"k":0,"cliques":4,"vertices":4,"edges":4,"density":0.6666666666666666},` +
		`{"id":1,"parent":0,"k":1,"cliques":3,"vertices":3,"edges":3,"density":1}]},` +
		`[{"id":0,"nucleus":1,"k":1,"cliques":3,"vertices":3}],null,null]`
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestLoadReportsProgress(t *testing.T) {
	var stages []string
	var left int64
	file := savedBytes(decomposeLettered(t, "abcd", 3, 4))
	answer(nucleus.Load[string](t.Context(), bytes.NewReader(file), &nucleus.Options{Progress: func(stage string, done, total int64) {
		stages, left = append(stages, stage), total-done
	}}))
	if len(stages) < 2 || !slices.Equal(slices.Compact(stages), []string{"load"}) || left != 0 {
		t.Errorf("the stages were %q, and ended with %d left", stages, left)
	}
}
