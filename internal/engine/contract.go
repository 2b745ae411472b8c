package engine

import (
	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// A Space is a clique.CliqueSpace that the engine can peel.
type Space[ID constraints.Integer] interface {
	Len() int
	Width() int
	// Index returns a new Index, for one job.
	Index(j *job.Job) (Index[ID], error)
}

// A Listed space has width 1, and holds its s-cliques in lists, which one worker may peel directly.
type Listed interface{ Lists() Lists }

// Lists are the adjacency arrays of a graph.
type Lists interface {
	NumVertices() int
	NumEdges() int
	Neighbors(u uint32) []uint32
}

// An Index finds the s-cliques of a space. The engine trusts it and checks nothing.
type Index[ID constraints.Integer] interface {
	// Count finds how many s-cliques each r-clique lies in. It passes the counts
	// of consecutive ids to store, from any worker, and may leave out those of 0.
	Count(j *job.Job, store func(first int, counts []int64)) error
	// BeforeRound lets the index forget what is gone, and remove a part of the frontier
	// at once. It moves that part to the front, and otherwise leaves the frontier alone.
	BeforeRound(j *job.Job, round Round[ID]) (Collapse[ID], error)
	// Remover returns a new Remover, for one worker.
	Remover() Remover[ID]
	// Cursor returns a cursor as the space's own, but faster. It serves the builders that
	// traverse, and is valid as long as there has been no round.
	Cursor() func(u ID) []ID
}

// A Grouped index removes r-cliques faster if those with one key come in a row.
type Grouped[ID constraints.Integer] interface {
	// NumKeys is above every key.
	NumKeys() int
	// Keys writes the key of each r-clique.
	Keys(keys []uint32, cliques []ID)
}

// A Remover removes the r-cliques of a batch in turn. Each is added to gone, and
// destroys those of its s-cliques that have no other member there.
// Their other members are appended to out, with exactly one cause for each r-clique.
type Remover[ID constraints.Integer] func(batch []ID, gone kernel.Bits, out *Losses[ID])

// A Round is about to remove a frontier at level K.
type Round[ID constraints.Integer] struct {
	Frontier []ID
	K        int64
	Gone     kernel.Bits
	Left     int // how many r-cliques are not gone
}

// A Collapse removes the first Len r-cliques of a frontier, which may be none, in
// independent tasks and without visiting their s-cliques one by one. Its losses need not
// tell which s-clique was whose: it is enough that each survivor's amounts add up, and
// that victims and causes connect the same r-cliques as the destroyed s-cliques do.
type Collapse[ID constraints.Integer] struct {
	Len, Tasks int
	Worker     func() func(task int, out *Losses[ID])
	Heavy      bool // some tasks have so many losses that they are best taken one at a time
}

// NoCollapse gives an Index a BeforeRound that does nothing.
type NoCollapse[ID constraints.Integer] struct{}

// BeforeRound implements part of Index.
func (NoCollapse[ID]) BeforeRound(*job.Job, Round[ID]) (Collapse[ID], error) {
	return Collapse[ID]{}, nil
}

// Losses lists r-cliques that have lost s-cliques, and to which removed r-clique.
type Losses[ID constraints.Integer] struct {
	Victims []ID
	// Amounts is how many each victim lost. It is empty if each lost one.
	Amounts []int64
	Causes  []Cause[ID]
}

// A Cause is the r-clique that the victims from the previous End to its own have lost to.
type Cause[ID constraints.Integer] struct {
	By  ID
	End int
}

// Add appends a victim with its amount.
func (l *Losses[ID]) Add(victim ID, amount int64) {
	l.Victims = append(grow(l.Victims, 1), victim)
	l.Amounts = append(grow(l.Amounts, 1), amount)
}

// Room returns space for n more victims and a kernel's slack,
// which the caller fills and hands to Keep.
func (l *Losses[ID]) Room(n int) []ID {
	l.Victims = grow(l.Victims, n+kernel.Slack)
	return l.Victims[len(l.Victims):][:n+kernel.Slack]
}

// Keep appends the first n victims of the last Room, with u as their cause.
func (l *Losses[ID]) Keep(n int, u ID) {
	l.Victims = l.Victims[:len(l.Victims)+n]
	l.CausedBy(u)
}

// CausedBy makes u the cause of the victims that have none yet.
func (l *Losses[ID]) CausedBy(u ID) {
	l.Causes = append(grow(l.Causes, 1), Cause[ID]{u, len(l.Victims)})
}

// Reset empties the list.
func (l *Losses[ID]) Reset() {
	l.Victims, l.Amounts, l.Causes = l.Victims[:0], l.Amounts[:0], l.Causes[:0]
}
