package graphio

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/choose"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
	"github.com/nucleus/nucleus/model"
)

// A Filter keeps the rows of a file that meet some conditions. It is immutable.
type Filter struct{ conditions []choose.Condition }

// NewFilter returns the filter for conditions of the form "COLUMN OP VALUE", such as "3>=0.7" or
// "type = loan". The column is a name in any letter case, a position from 1, or an attribute of
// the edges. The operator is <, <=, =, !=, >= or >.
//
// If the value is a number, cells are compared with it exactly. If it is a date or a time, they are
// compared as instants, in UTC unless they have a zone. Any other value, and a number in quotes,
// is text, and takes only = and !=. A cell that cannot be compared is an error, unless an earlier
// condition has rejected its row.
func NewFilter(conditions ...string) (*Filter, error) {
	f := new(Filter)
	for _, text := range conditions {
		c, err := choose.ParseCondition(text)
		if err != nil {
			return nil, err
		}
		f.conditions = append(f.conditions, c)
	}
	return f, nil
}

// ReadAs is [Read] for a graph that keeps its weights, probabilities, directions or two sides,
// as [model.Model.Kind] asks.
//
// A weight or a probability is in the column that [ReadOptions.Weight] names, or else in one that is
// named as such, or else in the third, or else it is the format's own. An edge that the file calls
// undirected is an arc each way. With two sides, the first column is the left.
func ReadAs(ctx context.Context, r io.Reader, kind model.Kind, opts *ReadOptions) (*model.Graph[string], Summary, error) {
	options := opts.orZero()
	done, err := read(ctx, r, &options, &kind)
	return done.rich, done.summary, err
}

// rules returns what the options ask of each row, or nil for plain reading.
func (opts *ReadOptions) rules(kind *model.Kind) (*choose.Rules, error) {
	rules := &choose.Rules{Where: cmp.Or(opts.Where, new(Filter)).conditions, Weight: opts.Weight, Kind: *cmp.Or(kind, new(model.Kind))}
	switch {
	case opts.MinRepeats < 0:
		return nil, job.BadArgument("the least number of repeats is negative: %d", opts.MinRepeats)
	case opts.Weight != "" && !rules.IsValued():
		return nil, job.BadArgument("a column of weights was given, but none are read")
	case opts.Bipartite == No && rules.Kind == model.TwoSides:
		return nil, job.BadArgument("a graph with two sides is bipartite")
	case kind == nil && len(rules.Where) == 0 && opts.MinRepeats <= 1:
		return nil, opts.Repeats.Check(rules.Kind)
	}
	return rules, opts.Repeats.Check(rules.Kind)
}

// A listing is the edges of a file as it has them, and their simple graph.
type listing struct {
	*job.Job
	*choose.Taker
	edges [][2]graph.Vertex
	graph *graph.Labeled[string]
}

// finishChosen turns what was read under some rules into the outcome.
func finishChosen(j *job.Job, file *format.File, g *graph.Labeled[string], options *ReadOptions) (done outcome, err error) {
	l := &listing{j, file.Rows, file.Listed, g}
	s := summarize(file, g)
	if err := l.Finish(); err != nil {
		return done, err
	}
	if slices.Contains(l.Ways, choose.LeftOut) {
		l.keep(func(i int) bool { return l.Ways[i] != choose.LeftOut })
		if err := l.rebuild(); err != nil {
			return done, err
		}
		s.Loops, s.Repeats = l.graph.Dropped()
	}
	if err := l.checkSides(); err != nil {
		return done, err
	}
	opts := &model.GraphOptions{Repeats: options.Repeats, MinRepeats: options.MinRepeats, Workers: j.Workers()}
	listed, doubled := len(l.edges), 0
	if l.Kind == model.Arcs && (l.Undirected || slices.Contains(l.Ways, choose.BothWays)) {
		if doubled, err = l.addReverses(opts); err != nil {
			return done, err
		}
		s.Rare, opts.MinRepeats = listed-(len(l.edges)-doubled), 0
		s.Notes = append(s.Notes, report.Count(doubled, "edge has no direction, and is", "edges have no direction, and are")+" taken both ways")
	}
	rich, err := model.GraphOf(j.Context(), l.graph, l.edges, l.Values, l.Kind, opts)
	if err != nil {
		return done, err
	}
	s.Vertices, s.Edges, s.Rejected, s.Rare = rich.NumVertices(), rich.NumEdges(), l.Rejected, s.Rare+rich.NumRare()
	if options.MinRepeats > 1 {
		s.Repeats = listed - s.Rare - s.Loops - s.Edges
	}
	if l.Kind == model.Arcs {
		for v := range graph.Vertex(rich.NumVertices()) {
			s.Arcs += len(rich.Out(v))
		}
		s.Directed, s.Repeats = false, max(listed+doubled-s.Rare-s.Loops-s.Arcs, 0)
	}
	if l.Kind == model.TwoSides {
		s.Directed = false
		s.Notes = append(s.Notes, fmt.Sprintf("%d vertices are on the left and %d on the right", rich.NumLeft(), s.Vertices-rich.NumLeft()))
	}
	if l.IsValued() {
		l.describeWeights(&s, rich, options.Repeats)
	}
	return outcome{rich.Labeled, rich, s}, nil
}

// keep leaves the edges that pass.
func (l *listing) keep(passes func(i int) bool) {
	n := 0
	for i, e := range l.edges {
		if !passes(i) {
			continue
		}
		if l.edges[n] = e; len(l.Values) > 0 {
			l.Values[n] = l.Values[i]
		}
		if len(l.Ways) > 0 {
			l.Ways[n] = l.Ways[i]
		}
		n++
	}
	l.edges, l.Values, l.Ways = l.edges[:n], l.Values[:min(n, len(l.Values))], l.Ways[:min(n, len(l.Ways))]
}

func (l *listing) rebuild() error {
	g, err := graph.New(l.Context(), l.graph.NumVertices(), l.edges)
	if err == nil {
		l.graph, err = graph.WithLabels(g, l.graph.Labels())
	}
	return err
}

// checkSides refuses two sides that overlap, as they may where each vertex is declared once.
func (l *listing) checkSides() error {
	if l.Kind != model.TwoSides {
		return nil
	}
	left := kernel.NewBits(l.graph.NumVertices())
	for _, e := range l.edges {
		left.Add(uint(e[0]))
	}
	for _, e := range l.edges {
		if left.Has(uint(e[1])) {
			return fmt.Errorf("two sides are needed, but %s is both the first end of an edge and the second", report.Quote(l.graph.Label(e[1])))
		}
	}
	return nil
}

// addReverses lists each edge without a direction a second time, and returns how many those are.
// That is no repeat, so the rare pairs go first.
func (l *listing) addReverses(opts *model.GraphOptions) (int, error) {
	frequent, err := model.GraphOf(l.Context(), l.graph, l.edges, nil, model.Plain, opts)
	if err != nil {
		return 0, err
	}
	if l.graph = frequent.Labeled; frequent.NumRare() > 0 {
		l.keep(func(i int) bool { e := l.edges[i]; return e[0] == e[1] || l.graph.HasEdge(e[0], e[1]) })
	}
	listed := len(l.edges)
	for i, e := range l.edges {
		if e[0] != e[1] && (l.Undirected || l.Ways[i] == choose.BothWays) {
			l.edges = append(job.Grow(l.Job, l.edges, 1), [2]graph.Vertex{e[1], e[0]})
		}
	}
	return len(l.edges) - listed, nil
}

func (l *listing) describeWeights(s *Summary, g *model.Graph[string], repeats model.Repeats) {
	what, usual := "weights", model.Sum
	if l.Kind == model.Probabilities {
		what, usual = "probabilities", model.Max
	}
	s.Weighted, s.Weight = false, cmp.Or(l.WeightColumn().Name, "weight")
	note := fmt.Sprintf("%s from column %s", what, report.QuoteName(s.Weight))
	if l.WeightColumn().At < 0 {
		note = fmt.Sprintf("%s from the edges' %s", what, report.QuoteName(s.Weight))
	}
	if s.Repeats > 0 {
		note += fmt.Sprintf(", and for a repeated pair their %s", cmp.Or(repeats, usual))
	}
	s.Notes = slices.Insert(s.Notes, 0, note)
	if decimals, rounded := g.Decimals(); rounded {
		s.Notes = append(s.Notes, fmt.Sprintf("weights were rounded to multiples of 1e%d, for their sums to fit 62 bits", -decimals))
	} else if l.Rounded.Count > 0 && l.Kind == model.Weights {
		s.Notes = append(s.Notes, fmt.Sprintf("%s more digits than a float holds, and rounded, first in line %d",
			report.Count(l.Rounded.Count, "weight was written with", "weights were written with"), l.Rounded.First))
	}
}
