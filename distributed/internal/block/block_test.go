package block

import (
	"context"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/distributed/internal/resulttest"
	"github.com/nucleus/nucleus/internal/graphtest"
)

// A cluster runs the rounds in memory, with no runner.
type cluster struct {
	Plan
	stage   Stage
	saved   []map[Part][]byte
	mail    []Packet
	tallies map[Stage]Tally // of the last round of each
	rounds  map[Stage]int
}

func toEdges(pairs [][2]int64) []Edge {
	edges := make([]Edge, len(pairs))
	for i, e := range pairs {
		edges[i] = Edge{e[0], e[1]}
	}
	return edges
}

func newCluster(plan Plan, edges [][2]int64) *cluster {
	c := &cluster{Plan: plan, stage: Deal, tallies: map[Stage]Tally{}, rounds: map[Stage]int{}}
	for batch := range slices.Chunk(toEdges(edges), len(edges)/3+1) {
		c.mail = append(c.mail, plan.Route(batch)...)
	}
	for range plan.Blocks() {
		c.saved = append(c.saved, map[Part][]byte{})
	}
	return c
}

// surveyed returns the cluster that the driver would choose.
func surveyed(t *testing.T, edges [][2]int64, r, blocks int) *cluster {
	var s Survey
	s.Add(toEdges(edges), blocks)
	plan, err := s.Plan(r, blocks)
	if err != nil {
		t.Fatal(err)
	}
	return newCluster(plan, edges)
}

func (c *cluster) task(b int) Task {
	task := Task{Plan: c.Plan, Stage: c.stage, Block: b, Load: func(p Part) ([]byte, error) { return c.saved[b][p], nil }}
	for _, p := range c.mail {
		if p.To == b {
			task.Inbox = append(task.Inbox, p)
		}
	}
	return task
}

func (c *cluster) round(t rapid.TB) {
	var mail []Packet
	var tally Tally
	for b := range c.Blocks() {
		task := c.task(b)
		if len(task.Inbox) == 0 && !c.stage.NeedsAll() {
			continue
		}
		outcome, err := Step(context.Background(), task)
		if err != nil {
			t.Fatal(err)
		}
		maps.Copy(c.saved[b], outcome.Saved)
		mail = append(mail, outcome.Outbox...)
		tally.Add(outcome.Tally)
	}
	c.rounds[c.stage]++
	c.mail, c.tallies[c.stage], c.stage = mail, tally, c.Next(c.stage, tally)
}

func (c *cluster) runTo(t rapid.TB, stage Stage) {
	for c.stage != stage {
		c.round(t)
	}
}

func (c *cluster) finish(t rapid.TB) resulttest.Tables {
	c.runTo(t, Done)
	tables := resulttest.Tables{Tree: string(c.saved[0][TreeTable])}
	for _, saved := range c.saved {
		tables.Shards = append(tables.Shards, string(saved[CliqueTable]))
	}
	return tables
}

func (c *cluster) check(t rapid.TB, edges [][2]int64) {
	t.Helper()
	if err := c.finish(t).Check(context.Background(), edges, c.R); err != nil {
		t.Fatal(err)
	}
}

// draw returns a graph whose ids are anywhere in 64 bits and in any order, and a plan
// with any cuts. So every partition of the vertices can come up, empty blocks too.
func draw(t *rapid.T) (Plan, [][2]int64) {
	const vertices = 40
	ids := rapid.SliceOfNDistinct(rapid.Int64(), vertices, vertices, rapid.ID).Draw(t, "ids")
	var edges [][2]int64
	for _, e := range graphtest.AnyEdges(vertices).Draw(t, "edges") {
		edges = append(edges, [2]int64{ids[e[0]], ids[e[1]]})
	}
	blocks := rapid.IntRange(1, 12).Draw(t, "blocks")
	cuts := rapid.SliceOfN(rapid.SampledFrom(ids), blocks-1, blocks-1).Draw(t, "cuts")
	slices.Sort(cuts)
	return Plan{R: rapid.IntRange(1, MaxR).Draw(t, "r"), Cuts: cuts}, edges
}

func TestAgreesWithLibrary(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plan, edges := draw(t)
		newCluster(plan, edges).check(t, edges)
	})
}

func TestLabelsMayStopAfterAnyRound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plan, edges := draw(t)
		c := newCluster(plan, edges)
		c.runTo(t, Spread)
		for range rapid.IntRange(1, 6).Draw(t, "rounds") {
			c.stage = Spread
			c.round(t)
		}
		c.stage = Offer
		c.check(t, edges)
	})
}

func TestTreeDoesNotDependOnBlocks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plan, edges := draw(t)
		want := newCluster(Plan{R: plan.R}, edges).finish(t).Tree
		if diff := cmp.Diff(want, newCluster(plan, edges).finish(t).Tree); diff != "" {
			t.Fatal(diff)
		}
	})
}

func TestRetriedStepGivesTheSameBytes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plan, edges := draw(t)
		b := rapid.IntRange(0, plan.Blocks()-1).Draw(t, "block")
		for c := newCluster(plan, edges); c.stage != Done; c.round(t) {
			retry := c.task(b)
			slices.Reverse(retry.Inbox)
			first, err1 := Step(t.Context(), c.task(b))
			second, err2 := Step(t.Context(), retry)
			if err := errors.Join(err1, err2); err != nil || !cmp.Equal(first, second) {
				t.Fatalf("stage %s: the attempts differ, or failed: %v", c.stage, err)
			}
		}
	})
}

// These have long fans, and hubs whose fans are searched.
func TestFamilies(t *testing.T) {
	for name, edges := range map[string]graphtest.Edges{
		"empty":       nil,
		"loop":        {{7, 7}},
		"path":        graphtest.Path(60),
		"cliques":     graphtest.Overlapping(2, 40, 20),
		"staircase":   graphtest.Staircase(20),
		"dense":       graphtest.Random(1, 42, 0.97),
		"windmill":    graphtest.Windmill(200, 2, 3),
		"social":      graphtest.Social(1, 2000),
		"triangles":   graphtest.Triangles(50),
		"many blocks": graphtest.Complete(3),
	} {
		t.Run(name, func(t *testing.T) {
			for r := 1; r <= MaxR; r++ {
				wide := resulttest.Widen(edges.Shuffled(uint64(r)))
				surveyed(t, wide, r, 4).check(t, wide)
			}
		})
	}
}

func TestCountsOfTheGraph(t *testing.T) {
	edges := [][2]int64{{1, 2}, {2, 1}, {2, 3}, {3, 1}, {3, 4}, {9, 9}}
	c := newCluster(Plan{R: 3, Cuts: []int64{2, 4}}, edges)
	c.check(t, edges)
	var s Survey
	s.Add(toEdges(edges), 1)
	if got := c.tallies[Deal]; got.Vertices != 5 || got.Edges != 4 || got.Digest != s.Digest || c.tallies[Start].Cliques != 1 {
		t.Errorf("got %+v, want 5 vertices, 4 edges, 1 triangle and the digest %d", c.tallies, s.Digest)
	}
}

func grid(side int) (e graphtest.Edges) {
	for v := range side * side {
		if v%side > 0 {
			e.Add(v-1, v)
		}
		if v >= side {
			e.Add(v-side, v)
		}
	}
	return e
}

// With ids in random order, the blocks' own trees have about a node for each vertex.
func TestMergeDoesNotGatherTheGraph(t *testing.T) {
	const side = 60
	edges := resulttest.Widen(grid(side).Shuffled(1))
	c := surveyed(t, edges, 1, 32)
	c.check(t, edges)
	if nodes := c.tallies[Grow].Changed; nodes < side*side/2 {
		t.Fatalf("the blocks have only %d nodes, so this tests nothing", nodes)
	}
	if merged, block := c.tallies[Merge].Forest, c.tallies[Start].HeldCliques; merged > block {
		t.Errorf("%d parts were merged, and a block has %d r-cliques", merged, block)
	}
}

// Along the borders alone, the best label would need some hundred rounds to go around.
func TestLabelsTakeShortcuts(t *testing.T) {
	const length = 4000
	edges := resulttest.Widen(append(graphtest.Path(length), [2]uint32{0, length}).Shuffled(1))
	c := surveyed(t, edges, 1, 16)
	c.runTo(t, Spread)
	for c.round(t); c.tallies[Spread].Changed > 0 && c.rounds[Spread] < 100; c.round(t) {
		c.stage = Spread
	}
	if c.rounds[Spread] > 50 {
		t.Errorf("it took %d rounds or more", c.rounds[Spread])
	}
	c.check(t, edges)
	if merged := c.tallies[Merge].Forest; merged > 2*16 {
		t.Errorf("%d parts were merged, want just the root and the cycle from each block", merged)
	}
}

func TestLargestBlockShrinks(t *testing.T) {
	edges := resulttest.Widen(graphtest.Social(1, 8000))
	for r := 1; r <= 2; r++ { // at r = 3 a block has the same edges as at r = 2
		last := int64(len(edges))
		for _, blocks := range []int{4, 16, 64} {
			c := surveyed(t, edges, r, blocks)
			c.runTo(t, Start)
			c.round(t)
			held := c.tallies[Start].HeldEdges
			if held > last*3/4 {
				t.Errorf("r = %d: the largest of %d blocks has %d edges, and with a quarter as many %d", r, blocks, held, last)
			}
			last = held
		}
	}
}

func TestUnsignedIDs(t *testing.T) {
	tables := newCluster(Plan{R: 2, Unsigned: true}, [][2]int64{{-1, 5}, {math.MinInt64, -1}}).finish(t)
	want := "v1\tv2\tk\tnode\n9223372036854775808\t18446744073709551615\t0\t0\n5\t18446744073709551615\t0\t0\n"
	if diff := cmp.Diff([]string{want}, tables.Shards); diff != "" {
		t.Error(diff)
	}
}

func TestDamagedStateIsAnError(t *testing.T) {
	c := surveyed(t, resulttest.Widen(graphtest.Social(1, 300)), 2, 2)
	c.runTo(t, Write)
	for _, part := range []Part{graphPart, bordersPart, nodesPart, labelsPart} {
		sound := c.saved[0][part]
		flipped := slices.Clone(sound)
		flipped[len(flipped)/2] ^= 0x10
		for _, damaged := range [][]byte{nil, sound[:len(sound)-1], flipped} {
			c.saved[0][part] = damaged
			if _, err := Step(t.Context(), c.task(0)); !errors.Is(err, errDamaged) || !strings.Contains(err.Error(), string(part)) {
				t.Errorf("with %d bytes of %s: got %v", len(damaged), part, err)
			}
		}
		c.saved[0][part] = sound
	}

	var b borders
	if err := unpack(c.saved[0][bordersPart], &b); err != nil {
		t.Fatal(err)
	}
	b.numbering++
	c.saved[0][bordersPart] = pack(&b)
	if _, err := Step(t.Context(), c.task(0)); !errors.Is(err, errNumbering) {
		t.Errorf("with another numbering: got %v", err)
	}
}

func TestSurveyIgnoresOrderAndGrouping(t *testing.T) {
	edges := toEdges(resulttest.Widen(graphtest.Social(1, 5000)))
	var whole, parts Survey
	whole.Add(edges, 2)
	slices.Reverse(edges)
	for i, e := range edges {
		edges[i] = Edge{e.V, e.U}
	}
	for batch := range slices.Chunk(edges, 700) {
		var part Survey
		part.Add(batch, 2)
		parts.Merge(part, 2)
	}
	if diff := cmp.Diff(whole, parts); diff != "" || len(whole.Sample) != 2*samplesPerBlock {
		t.Errorf("%d samples, and %s", len(whole.Sample), diff)
	}
}
