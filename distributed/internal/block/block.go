// Package block is what one block of a partitioned graph does in one round. It knows
// nothing of Beam or of files: [Step] turns what a block has saved, and the packets
// that others sent it, into new things to save and to send. It is deterministic, so
// a step may be run any number of times.
//
// # Who holds what
//
// A block owns a range of vertex ids, and the r-cliques whose lead is among them.
// The lead is the vertex of lowest degree, so that a hub leads little. The block
// holds the edges that list the s-cliques of what it owns (gather.go). The other
// members of those s-cliques are its copies, and their owners keep it told of one
// number for each (border.go).
//
// That number is first an upper bound on k, which falls until it is exact (lower.go).
// Then each block builds the tree of what it holds, and the number is a label by
// which blocks find that their nodes are the same nucleus (grove.go). What is left
// to join is small, and one block does it (merge.go).
package block

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
)

// MaxBlocks is the most blocks that a label has room for.
const MaxBlocks = 1 << blockBits

// A Plan is what all blocks of a run agree on.
type Plan struct {
	R int
	// Cuts rises, and has the lowest vertex id of each block but the first.
	Cuts []int64
	// Unsigned says that the ids are the bits of a uint64.
	Unsigned bool
}

// Blocks returns the number of blocks.
func (p Plan) Blocks() int { return len(p.Cuts) + 1 }

func (p Plan) owner(id int64) int {
	b, _ := slices.BinarySearchFunc(p.Cuts, id, func(cut, id int64) int { return cmp.Or(cmp.Compare(cut, id), -1) })
	return b
}

// A Stage is the kind of a round.
type Stage string

// The stages, in order.
const (
	Deal   Stage = "deal"   // takes the block's edges, and tells others its degrees
	Ask    Stage = "ask"    // asks for the edges among each lead's neighbours
	Answer Stage = "answer" // sends them
	Start  Stage = "start"  // finds the borders, and peels for the first time
	Lower  Stage = "lower"  // peels again under lower bounds; repeats
	Grow   Stage = "grow"   // builds the block's own tree
	Spread Stage = "spread" // passes labels on; repeats
	Offer  Stage = "offer"  // sends the block's forest to be merged
	Merge  Stage = "merge"  // builds the whole tree
	Write  Stage = "write"  // lists the block's r-cliques
	Done   Stage = "done"
)

var stages = map[Stage]struct {
	run  func(*step) error
	next Stage
}{
	Deal:   {(*step).deal, Ask},
	Ask:    {(*step).ask, Answer},
	Answer: {(*step).answer, Start},
	Start:  {(*step).start, Lower},
	Lower:  {(*step).lower, Lower},
	Grow:   {(*step).grow, Spread},
	Spread: {(*step).spread, Spread},
	Offer:  {(*step).offer, Merge},
	Merge:  {(*step).merge, Write},
	Write:  {(*step).write, Done},
}

// Next returns the stage that follows a round of s, given the tally of all blocks.
func (p Plan) Next(s Stage, t Tally) Stage {
	switch next := stages[s].next; {
	case next == Ask && p.R == 1:
		return Start // the s-cliques of a vertex are its own edges
	case next == Lower && t.Packets == 0:
		return Grow
	case s == Spread && (t.Changed == 0 || t.Forest <= t.HeldCliques):
		return Offer // the forests will get no smaller, or are no larger than a block
	default:
		return next
	}
}

// MostLeft returns the most rounds that a run can have left, one of s included.
func (s Stage) MostLeft() int {
	if n := slices.Index([]Stage{Done, Write, Merge, Offer}, s); n >= 0 {
		return n
	}
	return math.MaxInt
}

// NeedsAll reports whether every block takes a step, or only those with packets.
func (s Stage) NeedsAll() bool { return s != Lower && s != Merge }

// A Part names something that a block saves.
type Part string

const (
	graphPart   Part = "graph"
	bordersPart Part = "borders"
	boundsPart  Part = "bounds"
	nodesPart   Part = "nodes"
	labelsPart  Part = "labels"

	// TreeTable is the text of the whole tree, which block 0 saves in [Merge].
	TreeTable Part = "tree"
	// CliqueTable is the text of a block's r-cliques, which it saves in [Write].
	CliqueTable Part = "cliques"
)

// A Packet is all that one block has for another on one topic, in one round.
type Packet struct {
	From, To, Topic int
	Data            []byte
}

const (
	mainTopic = iota // whatever the stage is about
	shortcutTopic
	// Topics is the most packets that one block sends another in a round.
	Topics
)

// A Task is the input of a step.
type Task struct {
	Plan
	Stage Stage
	Block int
	Inbox []Packet // in any order
	// Load returns a part as the block last saved it.
	Load func(Part) ([]byte, error)
}

// An Outcome is the output of a step.
type Outcome struct {
	Saved  map[Part][]byte
	Outbox []Packet
	Tally  Tally
}

// A Tally counts what one or more blocks did in a round. A stage leaves at zero
// what it does not look at.
type Tally struct {
	Vertices, Edges, Cliques int64  // owned
	Digest                   uint64 // of the edges dealt, as in [Survey]
	Changed                  int64  // bounds or labels that fell
	Forest                   int64  // pieces and links that would have to be merged
	Nuclei                   int64
	Packets                  int64 // sent
	HeldEdges, HeldCliques   int64 // the most in one block, its copies included
}

// Add adds the tally of other blocks.
func (t *Tally) Add(other Tally) {
	t.Vertices += other.Vertices
	t.Edges += other.Edges
	t.Cliques += other.Cliques
	t.Digest += other.Digest
	t.Changed += other.Changed
	t.Forest += other.Forest
	t.Nuclei += other.Nuclei
	t.Packets += other.Packets
	t.HeldEdges = max(t.HeldEdges, other.HeldEdges)
	t.HeldCliques = max(t.HeldCliques, other.HeldCliques)
}

// Step does one block's share of a round. It reorders the inbox.
func Step(ctx context.Context, task Task) (Outcome, error) {
	stage, ok := stages[task.Stage]
	if !ok {
		return Outcome{}, fmt.Errorf("unknown stage %q", task.Stage)
	}
	slices.SortFunc(task.Inbox, func(a, b Packet) int { return cmp.Compare(a.From, b.From) })
	s := &step{ctx: ctx, Task: task, Outcome: Outcome{Saved: make(map[Part][]byte)}}
	if err := stage.run(s); err != nil {
		return Outcome{}, fmt.Errorf("block %d, stage %s: %w", task.Block, task.Stage, err)
	}
	s.Tally.Packets = int64(len(s.Outbox))
	return s.Outcome, nil
}
