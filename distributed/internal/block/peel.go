package block

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/dsf"
	"github.com/nucleus/nucleus/hierarchy"
)

// pollEvery is how many r-cliques a loop visits between looks at the context.
const pollEvery = 1 << 10

func poll(ctx context.Context, visited int) error {
	if visited%pollEvery == 0 {
		return ctx.Err()
	}
	return nil
}

func anyOf(ids []uint32, set []bool) bool {
	for _, u := range ids {
		if set[u] {
			return true
		}
	}
	return false
}

// peel is Set-λ for a space in which only the free r-cliques are peeled by their counts.
// Each of the others is pinned: it stays until the level reaches its k, which must be 0
// only if it shares no s-clique with a free one.
//
// peel sets the k of the free r-cliques, and returns the order of removal as far as
// the last of them. A level starts with those that are already at it, in order of id,
// and the rest follow as they fall to it.
func peel(ctx context.Context, sp clique.CliqueSpace[uint32], k []int64, free []bool) ([]uint32, error) {
	list, width := sp.Cursor(), sp.Width()
	left, undecided := make([]uint32, sp.Len()), 0
	for u := range left {
		if err := poll(ctx, u); err != nil {
			return nil, err
		}
		if left[u] = uint32(u); free[u] {
			k[u] = int64(len(list(uint32(u))) / width)
			undecided++
		}
	}
	order, gone := make([]uint32, 0, len(left)), make([]bool, len(left))
	enqueue := func(u uint32) {
		if order = append(order, u); free[u] {
			undecided--
		}
	}
	for next := 0; undecided > 0; {
		left = slices.DeleteFunc(left, func(u uint32) bool { return gone[u] })
		level := int64(math.MaxInt64)
		for _, u := range left {
			level = min(level, k[u])
		}
		for _, u := range left {
			if k[u] == level {
				enqueue(u)
			}
		}
		for ; next < len(order) && undecided > 0; next++ {
			if err := poll(ctx, next); err != nil {
				return nil, err
			}
			u := order[next]
			if gone[u] = true; level == 0 {
				continue
			}
			for batch := list(u); len(batch) > 0; batch = batch[width:] {
				others := batch[:width]
				if anyOf(others, gone) {
					continue
				}
				for _, v := range others {
					if k[v] > level && free[v] {
						if k[v]--; k[v] == level {
							enqueue(v)
						}
					}
				}
			}
		}
	}
	return order, nil
}

// treeOf returns the tree of a space whose numbers k are known. It adds the r-cliques
// level by level from the top, and joins the members of an s-clique when the last is added.
func treeOf(ctx context.Context, sp clique.CliqueSpace[uint32], k []int64) (*hierarchy.Tree[uint32], error) {
	var order []uint32
	for u := range uint32(len(k)) {
		if k[u] > 0 {
			order = append(order, u)
		}
	}
	slices.SortFunc(order, func(u, v uint32) int { return cmp.Or(cmp.Compare(k[v], k[u]), cmp.Compare(u, v)) })

	draft := hierarchy.Draft{Parent: []hierarchy.Node{hierarchy.None}, K: []int64{0}, NodeOf: make([]hierarchy.Node, len(k))}
	list, width := sp.Cursor(), sp.Width()
	sets, waiting := dsf.New[uint32](len(k)), slices.Repeat([]bool{true}, len(k))
	top := make([]hierarchy.Node, len(k)) // the node of a set, or the root if this level has changed it
	var joined []uint32                   // a member of each node that this level has reached
	var children []hierarchy.Node         // and those nodes
	for first, end := 0, 0; first < len(order); first = end {
		level := k[order[first]]
		for ; end < len(order) && k[order[end]] == level; end++ {
			if err := poll(ctx, end); err != nil {
				return nil, err
			}
			u := order[end]
			waiting[u] = false
			for batch := list(u); len(batch) > 0; batch = batch[width:] {
				others := batch[:width]
				if anyOf(others, waiting) {
					continue
				}
				for _, v := range others {
					set := sets.Find(v)
					if top[set] != hierarchy.Root {
						joined, children = append(joined, v), append(children, top[set])
						top[set] = hierarchy.Root
					}
					sets.Union(u, set)
				}
			}
		}
		for _, u := range order[first:end] {
			set := sets.Find(u)
			if top[set] == hierarchy.Root {
				top[set] = hierarchy.Node(len(draft.K))
				draft.Parent, draft.K = append(draft.Parent, hierarchy.Root), append(draft.K, level)
			}
			draft.NodeOf[u] = top[set]
		}
		for i, child := range children {
			draft.Parent[child] = top[sets.Find(joined[i])]
		}
		joined, children = joined[:0], children[:0]
	}
	return hierarchy.NewTree[uint32](ctx, draft, alone)
}
