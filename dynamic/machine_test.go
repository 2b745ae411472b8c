package dynamic

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
)

// A model is what a decomposition must be: plain sets, decomposed anew for each question.
type model struct {
	r        int
	forget   bool
	vertices map[int]bool
	edges    map[[2]int]bool
	counts   Counts
}

func pair(u, v int) [2]int { return [2]int{min(u, v), max(u, v)} }

func (m *model) update(u Update[int]) {
	edge := pair(u.U, u.V)
	switch {
	case u.U == u.V:
		m.counts.Loops++
	case u.Delete && !m.edges[edge]:
		m.counts.Missing++
	case u.Delete:
		m.counts.Deleted++
		delete(m.edges, edge)
		if m.forget {
			delete(m.vertices, u.U)
			delete(m.vertices, u.V)
			for edge := range m.edges {
				m.vertices[edge[0]], m.vertices[edge[1]] = true, true
			}
		}
	case m.edges[edge]:
		m.counts.Repeats++
	default:
		m.counts.Inserted++
		m.edges[edge], m.vertices[u.U], m.vertices[u.V] = true, true, true
	}
}

// decompose takes the order of the vertices, since the IDs of nuclei depend on it.
func (m *model) decompose(t fataler, order []int) *nucleus.Result[int] {
	same(t, "vertices", slices.Sorted(slices.Values(order)), slices.Sorted(maps.Keys(m.vertices)))
	var b graph.Builder[int]
	for _, v := range order {
		b.AddVertex(v)
	}
	for edge := range m.edges {
		b.AddEdge(edge[0], edge[1])
	}
	ctx := context.Background()
	return must(nucleus.DecomposeGraph(ctx, must(b.Build(ctx)), m.r, m.r+1, &nucleus.Options{Workers: 1}))
}

type fataler interface {
	Helper()
	Fatalf(format string, args ...any)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func same[T any](t fataler, what string, got, want T) {
	if !reflect.DeepEqual(got, want) && fmt.Sprint(got) != fmt.Sprint(want) { // nil is as good as empty
		t.Helper()
		t.Fatalf("%s:\n got %v\nwant %v", what, got, want)
	}
}

// A machine drives a decomposition beside its model.
type machine struct {
	*Decomposition[int]
	model   model
	numbers map[[2]int]int64 // as the reported changes have it
	fresh   *nucleus.Result[int]
}

func newMachine(t fataler, edges graphtest.Edges, r int, opts Options) *machine {
	m := &machine{
		model:   model{r: r, forget: opts.ForgetIsolated, vertices: map[int]bool{}, edges: map[[2]int]bool{}},
		numbers: map[[2]int]int64{},
	}
	var b graph.Builder[int]
	for _, e := range edges {
		if e[0] != e[1] {
			b.AddEdge(int(e[0]), int(e[1]))
			m.model.update(Update[int]{U: int(e[0]), V: int(e[1])})
		}
	}
	m.model.counts, opts.Decompose.Workers = Counts{}, 1
	g := must(b.Build(context.Background()))
	m.Decomposition = must(New(context.Background(), g, r, &opts))
	m.numbers = numbersOf(m.model.decompose(t, g.Labels()))
	m.check(t, nil, nil)
	return m
}

func numbersOf(result *nucleus.Result[int]) map[[2]int]int64 {
	numbers := map[[2]int]int64{}
	for c, k := range result.Numbers() {
		numbers[pair(c[0], c[len(c)-1])] = k
	}
	return numbers
}

func (m *machine) single(t fataler, u Update[int]) {
	do := m.Insert
	if u.Delete {
		do = m.Delete
	}
	m.check(t, []Update[int]{u}, must(do(u.U, u.V)))
}

// check compares the numbers, the changes that were reported for some updates, and the tree.
func (m *machine) check(t fataler, updates []Update[int], changes []Change[int]) {
	for _, u := range updates {
		m.model.update(u)
	}
	m.model.counts.Rebuilds = m.Counts().Rebuilds
	same(t, "counts", m.Counts(), m.model.counts)

	g := must(m.Graph(context.Background()))
	m.fresh = m.model.decompose(t, g.Labels())
	same(t, "graph", graphtest.PartOf(g), graphtest.PartOf(m.fresh.Graph()))

	seen := map[[2]int]bool{}
	for _, change := range changes {
		c := pair(change.Vertices[0], change.Vertices[m.r-1])
		before, was := m.numbers[c]
		if !was {
			before = Absent
		}
		if seen[c] || change.Before != before || change.After == before || len(change.Vertices) != m.r {
			t.Fatalf("%v in %v, and k was %d", change, changes, before)
		}
		if seen[c], m.numbers[c] = true, change.After; change.After == Absent {
			delete(m.numbers, c)
			same(t, "k of what is gone", must(m.K(change.Vertices...)), Absent)
		}
	}
	if want := numbersOf(m.fresh); !maps.Equal(m.numbers, want) {
		same(t, "numbers after the changes", m.numbers, want)
	}
	for c, k := range m.numbers {
		if got := must(m.K(c[:m.r]...)); got != k {
			t.Fatalf("k of %v is %d, want %d", c, got, k)
		}
	}
	same(t, "tree", must(m.Tree(context.Background())), nodesOf(m.fresh))
}

// ask compares the answers about two vertices.
func (m *machine) ask(t fataler, u, v int, k int64) {
	ctx := context.Background()
	found, err := m.fresh.Find(u, v)
	if err != nil {
		if _, err := m.Around(ctx, k, u, v); !errors.Is(err, graph.ErrUnknownVertex) {
			t.Fatalf("%d or %d is unknown, but the error is %v", u, v, err)
		}
		return
	}
	same(t, "shared k", must(m.SharedK(ctx, u, v)), found[0].K())

	var around []Nucleus
	for _, n := range found {
		if n.K() >= k {
			around = append(around, describe(n))
		}
	}
	got := must(m.Around(ctx, k, u, v))
	if !slices.IsSortedFunc(got, func(a, b Nucleus) int { return cmp.Compare(b.K, a.K) }) {
		t.Fatalf("k does not fall in %v", got)
	}
	same(t, "nuclei around", texts(got), texts(around))

	var members [][]int
	for _, n := range must(m.fresh.Cut(k, u, v)) {
		members = append(members, n.Vertices())
	}
	same(t, "members", texts(must(m.Members(ctx, k, u, v))), texts(members))
}

// texts describes values whose order is not promised.
func texts[T any](values []T) (texts []string) {
	for _, value := range values {
		texts = append(texts, fmt.Sprint(value))
	}
	slices.Sort(texts)
	return texts
}

// A countdown is a context that is cancelled after it has been asked so often.
type countdown struct {
	context.Context
	cancel context.CancelFunc
	left   atomic.Int64
}

func cancelAfter(polls int) *countdown {
	c := new(countdown)
	c.Context, c.cancel = context.WithCancel(context.Background())
	c.left.Store(int64(polls))
	return c
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		c.cancel()
	}
	return c.Context.Err()
}

func TestMachine(t *testing.T) {
	for _, setting := range []struct {
		r    int
		tree bool
	}{{1, true}, {1, false}, {2, false}} {
		t.Run(fmt.Sprintf("r=%d/tree=%t", setting.r, setting.tree), rapid.MakeCheck(func(t *rapid.T) {
			n := rapid.SampledFrom([]int{20, 8, 40}).Draw(t, "vertices")
			m := newMachine(t, graphtest.AnyEdges(n).Draw(t, "start"), setting.r,
				Options{KeepTree: setting.tree, ForgetIsolated: rapid.Bool().Draw(t, "forget")})
			t.Repeat(m.actions(n))
		}))
	}
}

func (m *machine) actions(n int) map[string]func(*rapid.T) {
	vertex := rapid.IntRange(0, n+2)
	// Two vertices at random would seldom be an edge, or close a triangle.
	update := func(t *rapid.T) Update[int] {
		u := Update[int]{U: vertex.Draw(t, "u"), V: vertex.Draw(t, "v"), Delete: rapid.Bool().Draw(t, "delete")}
		g := m.fresh.Graph()
		if at, err := g.Lookup(u.U); err == nil && g.Degree(at) > 0 {
			for range rapid.SampledFrom(map[bool][]int{true: {1, 1, 1, 0}, false: {2, 0}}[u.Delete]).Draw(t, "steps") {
				at = rapid.SampledFrom(g.Neighbors(at)).Draw(t, "step")
				u.V = g.Label(at)
			}
		}
		return u
	}
	single := func(t *rapid.T) { m.single(t, update(t)) }
	return map[string]func(*rapid.T){
		"update":  single,
		"another": single,
		"batch": func(t *rapid.T) {
			updates := make([]Update[int], rapid.IntRange(0, 20).Draw(t, "updates"))
			for i := range updates {
				updates[i] = update(t)
			}
			ctx := cancelAfter(1000 - 995*rapid.IntRange(0, 1).Draw(t, "cancel") + rapid.IntRange(0, 40).Draw(t, "polls"))
			defer ctx.cancel()
			rebuildAt := rapid.IntRange(0, 20).Draw(t, "rebuild at")
			changes, applied, err := m.apply(ctx, updates, func(done int) bool { return done == rebuildAt })
			if (applied < len(updates)) != errors.Is(err, context.Canceled) || applied == len(updates) && err != nil {
				t.Fatalf("applied %d of %d: %v", applied, len(updates), err)
			}
			m.check(t, updates[:applied], changes)
		},
		"ask": func(t *rapid.T) {
			u := update(t)
			m.ask(t, u.U, u.V, rapid.Int64Range(0, 6).Draw(t, "k"))
		},
	}
}

// TestLongWalks reaches what small graphs do not: searches of many turns, long rises, and
// an order that has drifted far from the first.
func TestLongWalks(t *testing.T) {
	var grid, twins graphtest.Edges
	for v := range 100 {
		grid.Add(v, v+10)
		if v%10 < 9 {
			grid.Add(v, v+1)
		}
	}
	for _, e := range graphtest.Staircase(18) {
		twins = append(twins, e, [2]graph.Vertex{e[0] + 35, e[1] + 35})
	}
	twins.Add(0, 35)
	for name, edges := range map[string]graphtest.Edges{
		"grid": grid, "twins": twins, "social": graphtest.Social(1, 300), "random": graphtest.Random(1, 30, 0.6),
		"windmill": graphtest.Windmill(20, 2, 3), "cliques": graphtest.Overlapping(12, 6, 1),
	} {
		for r := 1; r <= 2; r++ {
			t.Run(fmt.Sprintf("graph=%s/r=%d", name, r), func(t *testing.T) {
				random := rand.New(rand.NewPCG(*walkSeed, uint64(r)))
				m := newMachine(t, edges, r, Options{KeepTree: true})
				end := func() int { return int(edges[random.IntN(len(edges))][random.IntN(2)]) }
				var undo []Update[int]
				for range *walkSteps {
					e := edges[random.IntN(len(edges))]
					u := Update[int]{U: int(e[0]), V: int(e[1]), Delete: true}
					switch i := random.IntN(len(undo) + 20); {
					case i < len(undo):
						u = undo[i]
						undo = slices.Delete(undo, i, i+1)
						m.single(t, u)
						m.ask(t, u.U, end(), random.Int64N(6))
						continue
					case i%4 == 0:
						u = Update[int]{U: end(), V: end()}
					}
					m.single(t, u)
					undo = append(undo, Update[int]{u.U, u.V, !u.Delete})
				}
			})
		}
	}
}

var (
	walkSteps = flag.Int("walk.steps", 60, "how many updates a long walk takes")
	walkSeed  = flag.Uint64("walk.seed", 1, "the seed of the long walks")
)
