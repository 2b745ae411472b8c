package model_test

// The brute force is written from the definitions, in exact fractions, and shares no code with
// the package.

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/model"
)

// An item is a vertex twice, or the ends of an edge in order.
type item = [2]int

func vertex(v int) item  { return item{v, v} }
func edge(u, v int) item { return item{min(u, v), max(u, v)} }

type set = map[item]bool

// A definition is a model on one graph.
type definition struct {
	items  set
	score  func(x item, among set) *big.Rat
	groups [][]item // each connects its items
}

// A listing is edges as a user has them.
type listing struct {
	edges   [][2]int
	weights []float64
}

func exactly(x float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', -1, 64))
	return r
}

func whole(n int) *big.Rat { return big.NewRat(int64(n), 1) }

func (l listing) vertices() set {
	all := set{}
	for _, e := range l.edges {
		all[vertex(e[0])], all[vertex(e[1])] = true, true
	}
	return all
}

func (l listing) pairs() set {
	all := set{}
	for _, e := range l.edges {
		if e[0] != e[1] {
			all[edge(e[0], e[1])] = true
		}
	}
	return all
}

func (l listing) combined(repeats model.Repeats) map[item]*big.Rat {
	values := map[item]*big.Rat{}
	for i, e := range l.edges {
		x, old := exactly(l.weights[i]), values[edge(e[0], e[1])]
		switch {
		case e[0] == e[1]:
			continue
		case old == nil:
		case repeats == model.Sum:
			x.Add(x, old)
		case repeats == model.Any:
			x.Sub(new(big.Rat).Add(x, old), new(big.Rat).Mul(x, old))
		case repeats == model.First, repeats == model.Max && old.Cmp(x) > 0, repeats == model.Min && old.Cmp(x) < 0:
			x = old
		}
		values[edge(e[0], e[1])] = x
	}
	return values
}

// ofVertices is a definition whose score looks at the neighbours that are left.
func (l listing) ofVertices(score func(v int, neighbors []int) *big.Rat) definition {
	d, neighbors := definition{items: l.vertices()}, map[int][]int{}
	for e := range l.pairs() {
		d.groups = append(d.groups, []item{vertex(e[0]), vertex(e[1])})
		neighbors[e[0]], neighbors[e[1]] = append(neighbors[e[0]], e[1]), append(neighbors[e[1]], e[0])
	}
	d.score = func(x item, among set) *big.Rat {
		return score(x[0], slices.DeleteFunc(slices.Clone(neighbors[x[0]]), func(v int) bool { return !among[vertex(v)] }))
	}
	return d
}

func (l listing) weighted(repeats model.Repeats) definition {
	weight := l.combined(repeats)
	return l.ofVertices(func(v int, neighbors []int) *big.Rat {
		sum := new(big.Rat)
		for _, u := range neighbors {
			sum.Add(sum, weight[edge(u, v)])
		}
		return sum
	})
}

func (l listing) directed(inward bool, minOther int) definition {
	return l.ofVertices(func(v int, neighbors []int) *big.Rat {
		arcs := map[bool]int{}
		for _, u := range neighbors {
			for in, arc := range map[bool][2]int{true: {u, v}, false: {v, u}} {
				if slices.Contains(l.edges, arc) {
					arcs[in]++
				}
			}
		}
		if arcs[!inward] < minOther {
			return whole(0)
		}
		return whole(arcs[inward])
	})
}

// reached returns the largest k such that something with a probability exists and k of the
// trials succeed, with probability eta or more, or else 0.
func reached(exists *big.Rat, trials []*big.Rat, eta float64) *big.Rat {
	atLeast := []*big.Rat{exists}
	for _, p := range trials {
		atLeast = append(atLeast, new(big.Rat))
		for k := len(atLeast) - 1; k > 0; k-- {
			gain := new(big.Rat).Sub(atLeast[k-1], atLeast[k])
			atLeast[k].Add(atLeast[k], gain.Mul(gain, p))
		}
	}
	k := len(trials)
	for k > 0 && atLeast[k].Cmp(exactly(eta)) < 0 {
		k--
	}
	return whole(k)
}

func (l listing) uncertainCores(repeats model.Repeats, eta float64) definition {
	chance := l.combined(repeats)
	return l.ofVertices(func(v int, neighbors []int) *big.Rat {
		var trials []*big.Rat
		for _, u := range neighbors {
			trials = append(trials, chance[edge(u, v)])
		}
		return reached(whole(1), trials, eta)
	})
}

// around returns the groups that have x, and are whole among some items.
func around(groups [][]item, x item, among set) (found [][]item) {
	for _, group := range groups {
		if slices.Contains(group, x) && !slices.ContainsFunc(group, func(y item) bool { return !among[y] }) {
			found = append(found, group)
		}
	}
	return found
}

func (l listing) uncertainTrusses(repeats model.Repeats, eta float64) definition {
	d, chance := definition{items: l.pairs()}, l.combined(repeats)
	for e := range d.items {
		for v := range l.vertices() {
			if a, b := edge(e[0], v[0]), edge(e[1], v[0]); v[0] > e[1] && d.items[a] && d.items[b] {
				d.groups = append(d.groups, []item{e, a, b})
			}
		}
	}
	d.score = func(x item, among set) *big.Rat {
		var trials []*big.Rat
		for _, triangle := range around(d.groups, x, among) {
			others := slices.DeleteFunc(slices.Clone(triangle), func(y item) bool { return y == x })
			trials = append(trials, new(big.Rat).Mul(chance[others[0]], chance[others[1]]))
		}
		return reached(chance[x], trials, eta)
	}
	return d
}

// firstRight is the lowest label of a right vertex.
const firstRight = 100

func (l listing) twoMode(minRight int) definition {
	return l.ofVertices(func(v int, neighbors []int) *big.Rat {
		switch {
		case v < firstRight:
			return whole(len(neighbors))
		case len(neighbors) < minRight:
			return whole(0)
		}
		return whole(1 << 30)
	})
}

func (l listing) butterflies(ofEdges bool) definition {
	d, edges := definition{items: l.pairs()}, l.pairs()
	if !ofEdges {
		d.items = l.vertices()
		maps.DeleteFunc(d.items, func(v item, _ bool) bool { return v[0] >= firstRight })
	}
	for e := range edges {
		for f := range edges {
			switch a, b := edge(e[0], f[1]), edge(f[0], e[1]); {
			case e[0] >= f[0] || e[1] >= f[1] || !edges[a] || !edges[b]:
			case ofEdges:
				d.groups = append(d.groups, []item{e, f, a, b})
			default:
				d.groups = append(d.groups, []item{vertex(e[0]), vertex(f[0])})
			}
		}
	}
	d.score = func(x item, among set) *big.Rat { return whole(len(around(d.groups, x, among))) }
	return d
}

// numbers returns the k of each item. The largest set in which all scores pass a level is what
// remains when those that do not are taken out, again and again.
func (d definition) numbers() map[item]*big.Rat {
	k, among := map[item]*big.Rat{}, maps.Clone(d.items)
	for len(among) > 0 {
		var level *big.Rat
		for x := range among {
			if score := d.score(x, among); level == nil || score.Cmp(level) < 0 {
				level = score
			}
		}
		for before := 0; before != len(among); {
			before = len(among)
			for x := range among {
				if d.score(x, among).Cmp(level) <= 0 {
					k[x] = level
					delete(among, x)
				}
			}
		}
	}
	return k
}

func describe(k *big.Rat, items []item) string {
	slices.SortFunc(items, func(a, b item) int { return slices.Compare(a[:], b[:]) })
	return fmt.Sprint(k.RatString(), items)
}

// tree returns each nucleus with its parent.
func (d definition) tree() map[string]string {
	k := d.numbers()
	root := describe(whole(0), slices.Collect(maps.Keys(d.items)))
	tree, holder := map[string]string{root: ""}, map[item]string{}
	for x := range k {
		holder[x] = root
	}
	for _, start := range slices.SortedFunc(maps.Keys(k), func(a, b item) int { return k[a].Cmp(k[b]) }) {
		among := maps.Clone(d.items)
		maps.DeleteFunc(among, func(x item, _ bool) bool { return k[x].Cmp(k[start]) < 0 })
		part := []item{start}
		for i := 0; i < len(part); i++ {
			for _, x := range slices.Concat(around(d.groups, part[i], among)...) {
				if !slices.Contains(part, x) {
					part = append(part, x)
				}
			}
		}
		if name := describe(k[start], part); k[start].Sign() > 0 && name != holder[start] {
			tree[name] = holder[start]
			for _, x := range part {
				holder[x] = name
			}
		}
	}
	return tree
}

// treeOf returns a result in the form of [definition.tree].
func treeOf(result *nucleus.Result[int]) map[string]string {
	tree, names := map[string]string{}, map[int]string{}
	for n := range result.All() {
		var items []item
		for vertices := range n.Cliques() {
			items = append(items, edge(vertices[0], vertices[len(vertices)-1]))
		}
		k, _ := new(big.Rat).SetString(result.Model().FormatK(n.K()))
		names[n.ID()] = describe(k, items)
		if tree[names[n.ID()]] = ""; n.ID() > 0 {
			parent, _ := n.Parent()
			tree[names[n.ID()]] = names[parent.ID()]
		}
	}
	return tree
}
