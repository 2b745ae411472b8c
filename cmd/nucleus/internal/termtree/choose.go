package termtree

import (
	"cmp"
	"slices"
)

const (
	// lighter is the ratio of weights from which a path is of a lesser class than another.
	lighter = 100
	// maxBetween is how many nodes between tops and tips a class gets. More make a staircase.
	maxBetween = 4
)

// A node is what choose needs to know of a nucleus. Parents come before children.
type node struct {
	parent int // -1 for the root
	weight float64
}

// choose marks the root and the main nodes, at most limit in all.
//
// Real trees are long chains of nuclei that differ little, with many tiny
// branches. So it cuts the tree into paths, each following the heaviest way
// down, and takes from the heaviest paths the top, the tip and the fork that
// they leave from. Some room that is left goes to nodes between those.
func choose(nodes []node, limit int) []bool {
	if len(nodes) <= limit {
		return slices.Repeat([]bool{true}, len(nodes))
	}
	// Of the heaviest path down from each node.
	weight, tip, next := make([]float64, len(nodes)), make([]int, len(nodes)), make([]int, len(nodes))
	for n := len(nodes) - 1; n > 0; n-- {
		if weight[n], tip[n] = nodes[n].weight, n; next[n] != 0 {
			weight[n], tip[n] = weight[n]+weight[next[n]], tip[next[n]]
		}
		if parent := nodes[n].parent; next[parent] == 0 || weight[n] >= weight[next[parent]] {
			next[parent] = n
		}
	}
	var tops []int
	for n := 1; n < len(nodes); n++ {
		if parent := nodes[n].parent; parent == 0 || next[parent] != n {
			tops = append(tops, n)
		}
	}
	slices.SortFunc(tops, func(a, b int) int { return cmp.Or(cmp.Compare(weight[b], weight[a]), a-b) })

	chosen, count := make([]bool, len(nodes)), 0
	take := func(group ...int) bool {
		group = slices.DeleteFunc(slices.Compact(group), func(n int) bool { return chosen[n] })
		if count+len(group) > limit {
			return false
		}
		for _, n := range group {
			chosen[n] = true
		}
		count += len(group)
		return true
	}
	take(0)
	for len(tops) > 0 && count < limit {
		// Paths of about the same weight come before the nodes along them, and those before lighter paths.
		var between []int
		for least := weight[tops[0]] / lighter; len(tops) > 0 && weight[tops[0]] >= least; tops = tops[1:] {
			top := tops[0]
			if !take(nodes[top].parent, top, tip[top]) {
				tops = nil
				break
			}
			for n := top; n != tip[top]; n = next[n] {
				between = append(between, n)
			}
		}
		between = slices.DeleteFunc(between, func(n int) bool { return chosen[n] })
		room := min(limit-count, len(between), maxBetween)
		for i := range room {
			take(between[(2*i+1)*len(between)/(2*room)])
		}
	}
	return chosen
}
