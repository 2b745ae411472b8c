package block

// Along borders a label moves one block a round, and a road whose ids are in no order
// is hundreds of blocks long. So labels also take the two shortcuts of Shiloach and
// Vishkin's algorithm for connected components. A label names a node, and through the
// block of that node, its home, all who bear the label can be reached at once:
//
//   - A hook tells the home that a bearer has found a better label.
//   - A query asks the home for the node's own label, and a jump is the reply.

import (
	"cmp"
	"slices"

	"github.com/nucleus/nucleus/hierarchy"
)

// A hook says that the labels from and to lie in the same nucleus at level k.
type hook struct{ from, k, to int64 }

// shortcuts is the record of all that one block has for another, beside its border.
type shortcuts struct {
	hooks   []hook
	queries []int64
	jumps   pairs[int64] // from a label to a better one
}

func (m *shortcuts) columns(c *coder) {
	list(c, &m.hooks)
	var last hook
	for i, h := range m.hooks {
		last = hook{last.from + c.number(h.from-last.from), c.number(h.k), last.to + c.number(h.to-last.to)}
		m.hooks[i] = last
	}
	column(c, &m.queries)
	m.jumps.columns(c)
}

func home(label int64) int32 { return int32(label >> nodeBits & (MaxBlocks - 1)) }

func nodeOf(label int64) hierarchy.Node { return hierarchy.Node(label & (1<<nodeBits - 1)) }

// takeShortcuts lowers the next labels by the hooks and jumps that have come in, and
// returns the queries by sender.
func (s *step) takeShortcuts(g *grove, next []int64) (map[int][]int64, error) {
	queries, jumps := make(map[int][]int64), make(map[int64]int64)
	var m shortcuts
	err := s.receiveOn(shortcutTopic, &m, func(from int) {
		for _, h := range m.hooks {
			n := nodeOf(h.from)
			for g.nodes.k[n] > h.k {
				n = g.nodes.parent[n]
			}
			if n != hierarchy.Root {
				next[n] = min(next[n], h.to)
			}
		}
		for i, label := range m.jumps.left {
			jumps[label] = m.jumps.right[i]
		}
		queries[from] = slices.Clone(m.queries)
	})
	for n, label := range g.labels.ofNode {
		if better, ok := jumps[label]; ok {
			next[n] = min(next[n], better)
		}
	}
	return queries, err
}

// sendShortcuts answers the queries, asks about each label that a node now has, and
// hooks each that one has given up.
func (s *step) sendShortcuts(g *grove, old []int64, queries map[int][]int64) {
	bag, now := mailbag[shortcuts]{}, g.labels.ofNode
	for from, labels := range queries {
		for _, label := range labels {
			if better := now[nodeOf(label)]; better < label {
				bag.to(int32(from)).jumps.add(label, better)
			}
		}
	}
	for n := 1; n < len(now); n++ {
		m := bag.to(home(now[n]))
		m.queries = append(m.queries, now[n])
		if old[n] != now[n] && old[n] != noLabel {
			m := bag.to(home(old[n]))
			m.hooks = append(m.hooks, hook{old[n], g.nodes.k[n], now[n]})
		}
	}
	for _, m := range bag {
		slices.Sort(m.queries)
		slices.SortFunc(m.hooks, func(a, b hook) int {
			return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.k, b.k), cmp.Compare(a.to, b.to))
		})
		m.queries = slices.Compact(m.queries)
		m.hooks = slices.CompactFunc(m.hooks, func(a, b hook) bool { return a.from == b.from && a.k == b.k })
	}
	post(s, shortcutTopic, bag)
}
