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

// Lower takes one from the count of each id's cell, down to floor, and gives it pieces[i]. It
// writes the old cell to before[i], and sets touched[id>>shift]. The ids must be in range.
func Lower[ID constraints.Integer, C Counter](cells []Cell[C], ids []ID, pieces []uint32, floor C, before []Cell[C], touched []bool, shift uint) {
	if before, pieces = before[:len(ids)], pieces[:len(ids)]; vectored[ID]() && vectored[C]() {
		lowerScalar(start(cells), start(ids), start(pieces), start(before), len(ids), uint32(floor), start(touched), shift)
		return
	}
	for i, id := range ids {
		c := &cells[id]
		before[i] = *c
		c.Count, c.Piece = c.Count-C(One(c.Count > floor)), pieces[i]
		touched[uint(id)>>(shift%32)] = true
	}
}

// Lowest returns the lowest count from floor up, or the largest C if there is none.
// It subtracts floor, so that lower counts wrap around to the top.
func Lowest[C Counter](cells []Cell[C], floor C) C {
	a, b := ^C(0)-floor, ^C(0)
	if done := inVectors[C](len(cells)); done > 0 {
		b, cells = C(lowestVector(start(cells), done, uint32(floor))), cells[done:]
	}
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
func Select[ID constraints.Integer, C Counter](room, ids []ID, cells []Cell[C], count C) (n int) {
	room, cells = room[:len(ids)+Slack], cells[:len(ids)]
	if done := inVectors[C](len(ids)); done > 0 && vectored[ID]() {
		n = selectVector(start(room), start(ids), start(cells), done, uint32(count))
		ids, cells = ids[done:], cells[done:]
	}
	for i, id := range ids {
		room[n] = id
		n += One(cells[i].Count == count)
	}
	return n
}

// Changes writes to room the pair of each cell's piece and pieces[i], where the two
// differ, and returns how many. Room must hold one for each cell plus Slack.
func Changes[C Counter](room []Pair, cells []Cell[C], pieces []uint32) (n int) {
	room, cells = room[:len(pieces)+Slack], cells[:len(pieces)]
	if done := inVectors[C](len(pieces)); done > 0 {
		n = changesVector(start(room), start(cells), start(pieces), done)
		cells, pieces = cells[done:], pieces[done:]
	}
	for i, piece := range pieces {
		room[n] = Pair{cells[i].Piece, piece}
		n += One(cells[i].Piece != piece)
	}
	return n
}
