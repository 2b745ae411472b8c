package nucleus

import (
	"math"
	"math/big"
	"regexp"
	"strconv"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/emit"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/query"
)

// A Model describes a result of package model, whose k is a score other than a count of
// s-cliques. Its items take the place of the r-cliques: they are vertices if [Result.R] is 1,
// and edges if that is 2. [Result.S] is the number of vertices in what connects them: an edge,
// a triangle or a butterfly.
//
// The zero value describes a plain (r,s) decomposition.
type Model struct {
	Name     string // such as "weighted"
	Settings string // such as "eta 0.5", or empty
	// Decimals is the scale of every k that the result gives or takes: with 2, a k of 1348
	// stands for 13.48. It is negative if the scores are too large for whole units.
	Decimals int
	// TwoSided says that every edge joins a left vertex to a right one. Those on the left are
	// the first Left of the graph.
	TwoSided bool
	Left     int
}

// Model returns what the result's k means.
func (res *Result[L]) Model() Model { return res.model }

// String returns the name with the settings.
func (m Model) String() string {
	if m.Settings == "" {
		return m.Name
	}
	return m.Name + ", " + m.Settings
}

// FormatK returns the decimal number that a k ≥ 0 stands for, exactly.
func (m Model) FormatK(k int64) string { return string(emit.AppendDecimal(nil, k, m.Decimals)) }

var decimalNumber = regexp.MustCompile(`^\+?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?$`)

// ParseK returns the lowest k that stands for at least a decimal number, such as "2.5", and so
// is the level for [Result.Cut]. For a number that no k reaches it returns the largest int64.
func (m Model) ParseK(number string) (int64, error) {
	if !decimalNumber.MatchString(number) {
		return 0, job.BadArgument("k must be a decimal number from 0 up, and is %q", number)
	}
	x, _ := new(big.Rat).SetString(number)
	unit, _ := new(big.Rat).SetString("1e" + strconv.Itoa(m.Decimals))
	x.Mul(x, unit)
	k, rest := new(big.Int).QuoRem(x.Num(), x.Denom(), new(big.Int))
	if k.Add(k, big.NewInt(int64(rest.Sign()))); !k.IsInt64() {
		return math.MaxInt64, nil
	}
	return k.Int64(), nil
}

// NumLeft returns how many of its vertices are on the left, which come first in
// [Nucleus.Vertices]. It is 0 unless the result's [Model] has two sides.
func (n Nucleus[L]) NumLeft() int {
	if n.result.left == nil {
		return 0
	}
	return n.result.left[n.node]
}

// density returns the share of a node's possible edges that it has.
func (x *indexes) density(n hierarchy.Node) float64 {
	size := x.sizes.Get()[n]
	if x.left == nil || size.Edges == 0 {
		return size.Density()
	}
	return float64(size.Edges) / (float64(x.left[n]) * float64(size.Vertices-x.left[n]))
}

func init() {
	type completer interface {
		complete(*job.Job, query.Scored, Builder) error
	}
	query.Complete = func(j *job.Job, result any, scored query.Scored, builder int) error {
		return result.(completer).complete(j, scored, Builder(builder))
	}
}

func (res *Result[L]) complete(j *job.Job, scored query.Scored, b Builder) error {
	builder, err := b.implementation()
	if err != nil {
		return err
	}
	tree, err := builder.Build(j.Context(), scored.Peeled, (*clique.Options)(j.Options()))
	if err != nil {
		return err
	}
	left, err := scored.Model.CountLeft(j, tree, scored.Items)
	*res = *newResult(scored.Graph.(*graph.Labeled[L]), scored.Items, tree, left, j.Workers())
	res.model = Model(scored.Model)
	return err
}
