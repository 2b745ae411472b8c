package live

import (
	"cmp"
	"slices"

	"github.com/nucleus/nucleus/dynamic/internal/lean"
)

// A Move is a change in the k of an r-clique.
type Move struct {
	Clique        Clique
	Before, After int32
	position      int // in the log
}

// A Log collects moves until they are taken.
type Log struct{ moves []Move }

// Add notes a move.
func (l *Log) Add(c Clique, before, after int32) {
	l.moves = append(l.moves, Move{c, before, after, len(l.moves)})
}

// Len returns the number of moves.
func (l *Log) Len() int { return len(l.moves) }

// Truncate drops all moves but the first n.
func (l *Log) Truncate(n int) { l.moves = l.moves[:n] }

// Take empties the log, and returns the net move of each r-clique that has one, in the
// order of the cliques. They are good until the next is added.
func (l *Log) Take() []Move {
	slices.SortFunc(l.moves, func(a, b Move) int {
		if a.Clique == b.Clique {
			return a.position - b.position
		}
		return cmp.Compare(a.Clique.key(), b.Clique.key())
	})
	net := l.moves[:0]
	for _, move := range l.moves {
		if last := len(net) - 1; last >= 0 && net[last].Clique == move.Clique {
			net[last].After = move.After
		} else {
			net = append(net, move)
		}
	}
	l.moves = lean.Empty(l.moves)
	return slices.DeleteFunc(net, func(move Move) bool { return move.Before == move.After })
}
