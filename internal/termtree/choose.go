package termtree

import (
	"cmp"
	"slices"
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
// they leave from. Any room that is left goes to the nodes between those.
func choose(nodes []node, limit int) []bool {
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
	var between []int
	for _, top := range tops {
		if !take(nodes[top].parent, top, tip[top]) {
			break
		}
		for n := top; n != tip[top]; n = next[n] {
			between = append(between, n)
		}
	}
	between = slices.DeleteFunc(between, func(n int) bool { return chosen[n] })
	room := min(limit-count, len(between))
	for i := range room {
		take(between[(2*i+1)*len(between)/(2*room)])
	}
	return chosen
}
