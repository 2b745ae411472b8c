package engine

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/dsf"
	"github.com/nucleus/nucleus/internal/graphtest"
	"github.com/nucleus/nucleus/internal/job"
)

// components labels each element by the lowest one of its set.
func components(f *dsf.Forest[uint32], of []uint32) []int {
	lowest := map[uint32]int{}
	labels := make([]int, len(of))
	for i, x := range of {
		if _, ok := lowest[f.Find(x)]; !ok {
			lowest[f.Find(x)] = i
		}
		labels[i] = lowest[f.Find(x)]
	}
	return labels
}

// outcome returns the k of each r-clique, and which are connected at each level.
func outcome(r *Result[uint32]) (k []int64, nuclei [][]int) {
	var groups []uint32
	for _, group := range r.Group {
		k, groups = append(k, r.K[group]), append(groups, uint32(group))
	}
	for _, level := range slices.Compact(slices.Clone(r.K)) {
		f := dsf.New[uint32](len(r.K))
		for _, link := range r.Links {
			if r.K[link.Low] >= level {
				f.Union(link.Low, link.High)
			}
		}
		labels := components(f, groups)
		for u := range labels {
			if k[u] < level {
				labels[u] = -1
			}
		}
		nuclei = append(nuclei, labels)
	}
	return k, nuclei
}

// One large hypergraph with scattered ids makes every owner hear from every worker.
func TestTeamsAndCounterWidthsAgree(t *testing.T) {
	const n = 2 * parallelScan
	rng := rand.New(rand.NewPCG(1, 1))
	name := rng.Perm(n)
	var groups [][]int
	for range 3 * n {
		first := int(float64(n-40) * rng.Float64() * rng.Float64())
		groups = append(groups, []int{name[first], name[first+1+rng.IntN(9)], name[first+10+rng.IntN(30)]})
	}
	space := Plain[uint32]{graphtest.Hypergraph[uint32](n, groups)}
	var wantK []int64
	var wantNuclei [][]int
	for _, workers := range []int{1, 2, 5} {
		for _, peel := range []func(*job.Job, Erosion[uint32], int, int, Goal) (*Result[uint32], error){peel[uint32, uint32], peel[uint32, uint64]} {
			result, err := job.Run(t.Context(), &job.Options{Workers: workers}, func(j *job.Job) (*Result[uint32], error) {
				return peel(j, space, n, 2, Pieces)
			})
			if err != nil {
				t.Fatal(err)
			}
			k, nuclei := outcome(result)
			if wantK == nil {
				wantK, wantNuclei = k, nuclei
			}
			if !slices.Equal(k, wantK) || !slices.EqualFunc(nuclei, wantNuclei, slices.Equal) {
				t.Errorf("%d workers give another result", workers)
			}
		}
	}
	if len(wantNuclei) < 5 {
		t.Errorf("only %d levels: the test is too easy", len(wantNuclei))
	}
}

func TestPruningKeepsTheNuclei(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := &Result[uint32]{K: []int64{0, 1, 1, 2, 2, 2, 5, 7, 7, 9}}
		for piece := range r.K {
			r.Group = append(r.Group, int32(piece))
		}
		r.Links = rapid.SliceOfN(rapid.Custom(func(t *rapid.T) Link {
			return Link{Low: rapid.Uint32Range(1, 8).Draw(t, "low"), High: rapid.Uint32Range(3, 9).Draw(t, "high")}
		}).Filter(func(l Link) bool { return r.K[l.Low] < r.K[l.High] }), 0, 30).Draw(t, "links")
		_, want := outcome(r)
		l := linker{links: r.Links}
		l.prune(len(r.K))
		r.Links = l.links
		if _, got := outcome(r); len(l.links) >= len(r.K) || !cmp.Equal(want, got) {
			t.Fatalf("%d links are left (-want +got):\n%s", len(l.links), cmp.Diff(want, got))
		}
	})
}
