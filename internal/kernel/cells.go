package kernel

import (
	"golang.org/x/exp/constraints"
)

// A Counter is the type of a count. The narrow one halves the memory that peeling
// touches at random.
type Counter interface{ uint32 | uint64 }

// A Cell is what peeling keeps for each r-clique.
type Cell[C Counter] struct {
	Count C
	Piece uint32
}

// A Pair is two pieces.
type Pair struct{ Low, High uint32 }

// Lowest returns the lowest count from floor up, or the largest C if there is none.
// It subtracts floor, so that lower counts wrap around to the top.
func Lowest[C Counter](cells []Cell[C], floor C) C {
	none := ^C(0) - floor
	if vectored[C]() {
		return min(none, C(lowestVector(start(cells), len(cells), uint32(floor)))) + floor
	}
	a, b := none, none
	for ; len(cells) >= 4; cells = cells[4:] {
		a = min(a, min(cells[0].Count-floor, cells[1].Count-floor))
		b = min(b, min(cells[2].Count-floor, cells[3].Count-floor))
	}
	for _, c := range cells {
		a = min(a, c.Count-floor)
	}
	return min(a, b) + floor
}

// Select copies to room the ids whose cell has the count, and returns how many they
// are. Room must hold them all plus Slack.
func Select[ID constraints.Integer, C Counter](room, ids []ID, cells []Cell[C], count C) int {
	if room, cells = room[:len(ids)+Slack], cells[:len(ids)]; vectored[ID]() && vectored[C]() {
		return selectVector(start(room), start(ids), start(cells), len(ids), uint32(count))
	}
	n := 0
	for i, id := range ids {
		room[n] = id
		n += One(cells[i].Count == count)
	}
	return n
}

// Changes writes to room the pair of each cell's piece and pieces[i], where the two
// differ, and returns how many. Room must hold one for each cell plus Slack.
func Changes[C Counter](room []Pair, cells []Cell[C], pieces []uint32) int {
	if room, cells = room[:len(pieces)+Slack], cells[:len(pieces)]; vectored[C]() {
		return changesVector(start(room), start(cells), start(pieces), len(pieces))
	}
	n := 0
	for i, piece := range pieces {
		room[n] = Pair{cells[i].Piece, piece}
		n += One(cells[i].Piece != piece)
	}
	return n
}
