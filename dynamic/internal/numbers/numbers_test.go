package numbers

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/internal/graphtest"
)

const vertices = 12

// A matrix is a small graph as a space. An item is a vertex, or the edge u < v as u*vertices+v.
type matrix struct {
	r   int
	has [vertices][vertices]bool
}

func edge(u, v uint32) uint32 { return min(u, v)*vertices + max(u, v) }

func (*matrix) Prefetch(uint32) {}

func (m *matrix) Groups(x uint32) (groups Groups) {
	for w := range uint32(vertices) {
		if u, v := x/vertices, x%vertices; m.r == 1 && m.has[x][w] {
			groups.A = append(groups.A, w)
			groups.B = groups.A
		} else if m.r == 2 && m.has[u][w] && m.has[v][w] {
			groups.A, groups.B = append(groups.A, edge(u, w)), append(groups.B, edge(v, w))
		}
	}
	return groups
}

func (m *matrix) toggle(p *Keeper, u, v uint32) {
	there := !m.has[u][v]
	m.has[u][v], m.has[v][u] = there, there
	switch other, x := []uint32{v}, edge(u, v); {
	case m.r == 1 && there:
		p.Link(u, Groups{other, other})
	case m.r == 1:
		p.Unlink(u, Groups{other, other}, false)
	case there:
		p.Add(x, m.Groups(x))
		p.Link(x, m.Groups(x))
	default:
		p.Unlink(x, m.Groups(x), true)
		p.Remove(x)
	}
}

func (m *matrix) items() (items []uint32) {
	for x := range uint32(vertices * vertices) {
		if u, v := x/vertices, x%vertices; m.r == 1 && u == 0 || m.r == 2 && u < v && m.has[u][v] {
			items = append(items, x)
		}
	}
	return items
}

// TestProof recounts the two counts that prove each k, whether a rise remembers all
// its offers, forgets them on the way, or has none.
func TestProof(t *testing.T) {
	defer func(usual int) { maxOffers = usual }(maxOffers)
	for _, maxOffers = range []int{0, 6, maxOffers} {
		t.Run(fmt.Sprint("offers=", maxOffers), rapid.MakeCheck(func(t *rapid.T) {
			m := &matrix{r: rapid.IntRange(1, 2).Draw(t, "r")}
			p, err := New(t.Context(), m, m.items())
			if err != nil {
				t.Fatal(err)
			}
			toggles := slices.Concat(graphtest.AnyEdges(vertices).Draw(t, "edges"), graphtest.Random(rapid.Uint64().Draw(t, "seed"), vertices, 0.7))
			for _, e := range toggles {
				if e[0] != e[1] {
					m.toggle(p, e[0], e[1])
					checkProof(t, m, p)
				}
			}
		}))
	}
}

func checkProof(t *rapid.T, m *matrix, p *Keeper) {
	for _, x := range m.items() {
		var want item
		groups := m.Groups(x)
		for i, a := range groups.A {
			first := p.first(a, groups.B[i])
			want.support += one(p.K(first) >= p.K(x))
			want.owned += one(p.first(first, x) == x)
		}
		if k := p.K(x); p.items[x] != want || want.support < k || want.owned > k {
			t.Fatalf("item %d has k = %d and %+v, and a recount gives %+v", x, k, p.items[x], want)
		}
	}
}
