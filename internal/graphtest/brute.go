package graphtest

// This file follows Definitions 1 and 2 of the paper, and shares no code with the
// library beyond reading a graph.

import (
	"fmt"
	"maps"
	"slices"

	"github.com/nucleus/nucleus/graph"
)

// A Nucleus describes a node of the tree with no use of ids.
type Nucleus struct {
	K               int64
	Cliques         []string // as [Key] names them, sorted
	ParentK         int64    // -1 for the root; with Cliques it determines the parent
	Vertices, Edges int
}

// Key names the clique on vertices that are in increasing order.
func Key(vertices []graph.Vertex) string { return fmt.Sprint(vertices) }

// Sort puts nuclei in an order that depends only on what they are.
func Sort(nuclei []Nucleus) []Nucleus {
	slices.SortFunc(nuclei, func(a, b Nucleus) int {
		if a.K != b.K {
			return int(a.K - b.K)
		}
		return slices.Compare(a.Cliques, b.Cliques)
	})
	return nuclei
}

// Cliques lists the cliques of a size, each in increasing order.
func Cliques(g *graph.Graph, size int) [][]graph.Vertex {
	if size == 0 {
		return [][]graph.Vertex{nil}
	}
	var cliques [][]graph.Vertex
	for _, smaller := range Cliques(g, size-1) {
		for v := range graph.Vertex(g.NumVertices()) {
			if !slices.ContainsFunc(smaller, func(u graph.Vertex) bool { return u >= v || !g.HasEdge(u, v) }) {
				cliques = append(cliques, append(slices.Clone(smaller), v))
			}
		}
	}
	return cliques
}

// Nuclei returns the root and every distinct (r,s) nucleus of g, sorted.
func Nuclei(g *graph.Graph, r, s int) []Nucleus {
	small := Cliques(g, r)
	var groups [][]int // the r-cliques of each s-clique
	for _, large := range Cliques(g, s) {
		var group []int
		for i, c := range small {
			if !slices.ContainsFunc(c, func(v graph.Vertex) bool { return !slices.Contains(large, v) }) {
				group = append(group, i)
			}
		}
		groups = append(groups, group)
	}
	var nuclei []Nucleus
	for _, set := range Sets(len(small), groups) {
		n := Nucleus{K: set.K, ParentK: set.ParentK}
		vertices := map[graph.Vertex]bool{}
		for _, i := range set.Members {
			n.Cliques = append(n.Cliques, Key(small[i]))
			for _, v := range small[i] {
				vertices[v] = true
			}
		}
		slices.Sort(n.Cliques)
		n.Vertices = len(vertices)
		if set.K == 0 {
			n.Vertices = g.NumVertices()
		}
		for u, v := range g.Edges() {
			if set.K == 0 || vertices[u] && vertices[v] {
				n.Edges++
			}
		}
		nuclei = append(nuclei, n)
	}
	return Sort(nuclei)
}

// A Set is a nucleus of any items that lie in groups.
type Set struct {
	K, ParentK int64
	Members    []int // sorted
}

// Sets returns the root and the distinct nuclei of n items in the given groups.
func Sets(n int, groups [][]int) []Set {
	root := Set{ParentK: -1}
	for i := range n {
		root.Members = append(root.Members, i)
	}
	sets := []Set{root}
	for k := int64(1); len(groups) > 0; k++ {
		groups = withDegree(groups, k)
		for _, members := range connected(groups) {
			// The last set that holds it is the smallest, as k has only risen.
			outer := len(sets) - 1
			for !slices.Contains(sets[outer].Members, members[0]) {
				outer--
			}
			if outer > 0 && len(sets[outer].Members) == len(members) {
				sets[outer].K = k
			} else {
				sets = append(sets, Set{K: k, ParentK: sets[outer].K, Members: members})
			}
		}
	}
	return sets
}

// withDegree returns the largest union of groups in which each item is in k of them.
func withDegree(groups [][]int, k int64) [][]int {
	for {
		degree := map[int]int64{}
		for _, group := range groups {
			for _, item := range group {
				degree[item]++
			}
		}
		kept := slices.DeleteFunc(slices.Clone(groups), func(group []int) bool {
			return slices.ContainsFunc(group, func(item int) bool { return degree[item] < k })
		})
		if len(kept) == len(groups) {
			return kept
		}
		groups = kept
	}
}

// connected returns the sets of items that the groups connect.
func connected(groups [][]int) (sets [][]int) {
	for len(groups) > 0 {
		set := map[int]bool{groups[0][0]: true}
		for before := -1; before != len(groups); {
			before = len(groups)
			groups = slices.DeleteFunc(slices.Clone(groups), func(group []int) bool {
				touches := slices.ContainsFunc(group, func(item int) bool { return set[item] })
				for _, item := range group {
					if touches {
						set[item] = true
					}
				}
				return touches
			})
		}
		sets = append(sets, slices.Sorted(maps.Keys(set)))
	}
	return sets
}
