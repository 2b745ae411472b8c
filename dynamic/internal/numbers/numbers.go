// Package numbers keeps the k of items current as the groups that they lie in come and
// go. The items are vertices in edges, or edges in triangles: one algorithm serves both.
//
// It keeps the items in an order in which peeling could remove them, by rising k. A group
// is owned by its first member in that order, whose k is the group's level. Two counts
// for each item then prove its k:
//
//   - Its support, the number of its groups at its own level, is at least k. So the items
//     from any level on hold each other up, and no k is too high.
//   - It owns at most k groups. So peeling in this order never meets more, and no k is too low.
//
// A lost group can only break the first rule, which fall.go mends, and a new one only the
// second, which rise.go mends. Most updates break neither, and cost a few counts.
//
// The idea is from Zhang, Yu, Zhang and Qin, "A Fast Order-Based Approach for Core
// Maintenance", and Zhang and Yu, "Unboundedness and Efficiency of Truss Maintenance in
// Evolving Graphs".
package numbers

import (
	"context"

	"github.com/nucleus/nucleus/dynamic/internal/lean"
	"github.com/nucleus/nucleus/dynamic/internal/order"
)

// Groups are some groups of one item: the i-th has A[i] and B[i] as its other members.
// Where a group has only one other member, as an edge has, the two are the same.
type Groups struct{ A, B []uint32 }

// A Space has items in groups.
type Space interface {
	// Groups lists the groups of x, as they are now. The list is good until the next call.
	Groups(x uint32) Groups
	// Prefetch says that x may be listed next. A listing mostly waits for memory.
	Prefetch(x uint32)
}

// A Keeper holds the k of the items of a space.
//
// Groups come and go by the edge, and so no item but the edge itself gains or loses
// more than one at a time, and its k moves by at most one. The Keeper relies on that.
type Keeper struct {
	// Work grows by one for each group that is listed, and by [ListingWork] for each list.
	Work int64

	space  Space
	order  order.List
	items  []item
	groups int64

	moved  []uint32 // the answer of the current call
	rise   rise
	chosen []uint32 // scratch for sift
	tally  []int32  // scratch for highestLevel
}

type item struct {
	support, owned int32

	// These are zero except during a rise.
	role   role
	offers uint32 // the first of its list
}

// ListingWork is what it costs to turn to an item at all, in groups listed.
const ListingWork = 32

// New returns the keeper of a space whose items are all in sequence, in an order of peeling.
func New(ctx context.Context, space Space, sequence []uint32) (*Keeper, error) {
	const pollEvery = 256 // items

	p := &Keeper{space: space}
	p.extend(len(sequence))
	position := make([]uint32, len(sequence))
	for i, x := range sequence {
		position[x] = uint32(i)
	}
	// A level begins with an item that owns more groups than any before it.
	level, levelStart := int32(0), uint32(0)
	for i, x := range sequence {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		var support, owned int32
		groups := space.Groups(x)
		for j, a := range groups.A {
			first := min(position[a], position[groups.B[j]])
			support += one(first >= levelStart)
			owned += one(first > uint32(i))
		}
		if owned > level {
			level, levelStart, support = owned, uint32(i), owned
		}
		p.order.Append(level, x)
		p.items[x] = item{support: support, owned: owned}
		p.groups += int64(owned)
	}
	return p, nil
}

// K returns the k of an item.
func (p *Keeper) K(x uint32) int32 { return int32(p.order.Levels[x]) }

// NumGroups returns how many groups there are.
func (p *Keeper) NumGroups() int64 { return p.groups }

// Add enters a new item with the highest k that its groups are sure to give it.
// They do not count until they are passed to [Keeper.Link].
func (p *Keeper) Add(x uint32, groups Groups) {
	p.extend(int(x) + 1)
	p.order.Append(p.highestLevel(groups), x)
}

// Remove takes out an item whose groups have been passed to [Keeper.Unlink].
func (p *Keeper) Remove(x uint32) { p.order.Remove(x) }

func (p *Keeper) extend(n int) {
	p.order.Extend(n)
	p.items = lean.Extend(p.items, n)
}

// highestLevel returns the highest k such that k of the groups have all their other members
// at level k or above. At the end of that level, their item owns no more than k of them.
func (p *Keeper) highestLevel(groups Groups) int32 {
	k := int32(len(groups.A))
	p.tally = lean.Extend(p.tally[:0], int(k)+1)
	for i, a := range groups.A {
		p.tally[min(k, p.K(a), p.K(groups.B[i]))]++
	}
	for above := p.tally[k]; above < k; above += p.tally[k] {
		k--
	}
	return k
}

// count adds change, which is 1 or -1, to the counts that the group of x, a and b is in.
// It returns the group's owner.
func (p *Keeper) count(x, a, b uint32, change int32) uint32 {
	ranks := p.order.Ranks
	owner := p.first(x, p.first(a, b))
	above := order.Floor(ranks[owner].Level() + 1)
	p.items[owner].owned += change
	p.items[x].support += change * one(ranks[x] < above)
	p.items[a].support += change * one(ranks[a] < above)
	p.items[b].support += change * one(ranks[b] < above && b != a)
	p.groups += int64(change)
	return owner
}

// first returns the earlier of two items.
func (p *Keeper) first(a, b uint32) uint32 {
	if p.order.Ranks[b] < p.order.Ranks[a] {
		return b
	}
	return a
}

// list returns the groups of x, and books the work.
func (p *Keeper) list(x uint32) Groups {
	groups := p.space.Groups(x)
	p.Work += ListingWork + int64(len(groups.A))
	return groups
}

// one compiles to no branch, where one would be mispredicted.
func one(b bool) int32 {
	if b {
		return 1
	}
	return 0
}
