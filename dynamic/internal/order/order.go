// Package order keeps items in a sequence that can be edited anywhere, and yet tells
// which of two comes first by one comparison of integers.
//
// The sequence is divided into levels, each a linked list. An item's rank has its level
// in the high bits and a place in the low ones, and ranks increase along the sequence.
// A new item takes a free place between its neighbours. If there is none, the smallest
// aligned range around it that is sparse enough is spread out evenly, at an amortised
// logarithmic cost: the list labelling of Bender, Cole, Demaine, Farach-Colton and Zito.
package order

import "github.com/nucleus/nucleus/dynamic/internal/lean"

const (
	// placeBits leaves 16 bits for the level, and one for a [Floor] above the highest.
	// A k of 2¹⁶ takes more than 2³¹ edges.
	placeBits = 47
	// stride is the gap left at either end of a level, where most items arrive. Halving
	// the room there would use it up in 46 steps, and this takes 2³⁰.
	stride = 1 << 16
	// crowding is how many times as many items a range of twice the size may hold.
	// It must be below 2, and its 47th power is above 2³¹.
	crowding = 1.59

	none = ^uint32(0)
)

// A Rank tells an item's level and its position. An edit may change the ranks of
// other items, but not how they compare.
type Rank uint64

// Level returns the level of the item with this rank.
func (r Rank) Level() int32 { return int32(r >> placeBits) }

// Floor returns the rank that divides the items below a level from all others.
func Floor(level int32) Rank { return Rank(level) << placeBits }

// A List is a sequence of items, which are small numbers. The zero value is empty.
type List struct {
	// These are by item, and to be read only. The levels are in the ranks too, but by
	// themselves four times as many fit in a cache.
	Ranks  []Rank
	Levels []uint16

	links []link // by item
	ends  []link // by level: each closes its list to a ring: next is the first item, and previous the last
}

type link struct{ previous, next uint32 }

// Extend makes room for the items below n.
func (l *List) Extend(n int) {
	l.Ranks, l.Levels, l.links = lean.Extend(l.Ranks, n), lean.Extend(l.Levels, n), lean.Extend(l.links, n)
}

// Prepend makes x, which is not in the list, the first item of a level.
func (l *List) Prepend(level int32, x uint32) { l.insert(level, none, x, l.link(level, none).next) }

// Append makes x, which is not in the list, the last item of a level.
func (l *List) Append(level int32, x uint32) { l.insert(level, l.link(level, none).previous, x, none) }

// InsertAfter puts x, which is not in the list, right after an item and in its level.
func (l *List) InsertAfter(previous, x uint32) {
	l.insert(l.Ranks[previous].Level(), previous, x, l.links[previous].next)
}

// Remove takes x out of the list.
func (l *List) Remove(x uint32) {
	level, around := l.Ranks[x].Level(), l.links[x]
	l.link(level, around.previous).next = around.next
	l.link(level, around.next).previous = around.previous
}

// link returns the link of x, or for none that of the level.
func (l *List) link(level int32, x uint32) *link {
	if x != none {
		return &l.links[x]
	}
	for int(level) >= len(l.ends) {
		l.ends = append(l.ends, link{none, none})
	}
	return &l.ends[level]
}

func (l *List) insert(level int32, previous, x, next uint32) {
	l.Levels[x], l.links[x] = uint16(level), link{previous, next}
	l.link(level, previous).next = x
	l.link(level, next).previous = x

	low, high := Floor(level), Floor(level+1)
	if previous != none {
		low = l.Ranks[previous]
	}
	if next != none {
		high = l.Ranks[next]
	}
	switch half := (high - low) / 2; {
	case half == 0:
		l.Ranks[x] = low
		l.spread(x)
	case previous == none && next == none:
		l.Ranks[x] = low + half
	case previous == none:
		l.Ranks[x] = high - min(half, stride)
	default:
		l.Ranks[x] = low + min(half, stride)
	}
}

// spread gives new ranks to x, which may share its rank, and to the items around it.
func (l *List) spread(x uint32) {
	first, last, count := x, x, 1
	for size, allowed := Rank(2), crowding; ; size, allowed = 2*size, crowding*allowed {
		start := l.Ranks[x] &^ (size - 1)
		for y := l.links[first].previous; y != none && l.Ranks[y] >= start; y = l.links[y].previous {
			first, count = y, count+1
		}
		for y := l.links[last].next; y != none && l.Ranks[y] < start+size; y = l.links[y].next {
			last, count = y, count+1
		}
		if float64(count) <= allowed {
			gap := size / Rank(count)
			for i := range Rank(count) {
				l.Ranks[first] = start + gap/2 + i*gap
				first = l.links[first].next
			}
			return
		}
	}
}
