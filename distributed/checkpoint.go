package distributed

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/nucleus/nucleus/distributed/internal/block"
)

const (
	checkpointName = "checkpoint.json"
	// stateVersion must change whenever a checkpoint or a block's records do.
	stateVersion = 1
)

// A checkpoint is all that the driver knows between two rounds. Writing it is what
// finishes a round.
type checkpoint struct {
	Version int
	Input   fingerprint
	Plan    block.Plan
	Stage   block.Stage // of the next round
	Summary Summary
	// Files has the name of each part that each block has saved, and Outboxes that of
	// the packets that it sent in the last round, if any.
	Files    []map[block.Part]string
	Outboxes []string
}

// A fingerprint tells one input from another, whatever the order of its edges.
type fingerprint struct {
	Edges, Loops int64
	Digest       uint64
	Unsigned     bool
}

func newCheckpoint(found surveyReport) *checkpoint {
	blocks := found.Plan.Blocks()
	return &checkpoint{
		Version: stateVersion, Input: found.Input, Plan: found.Plan, Stage: block.Deal,
		Files: make([]map[block.Part]string, blocks), Outboxes: make([]string, blocks),
	}
}

// after returns the checkpoint that follows a round, and the round's description.
func (c *checkpoint) after(receipts []receipt) (*checkpoint, Round, error) {
	next := *c
	next.Files, next.Outboxes = slices.Clone(c.Files), make([]string, len(c.Files))
	round := Round{Number: c.Summary.Rounds + 1, Stage: string(c.Stage)}
	var tally block.Tally
	for _, r := range receipts {
		if r.Idle {
			continue
		}
		round.Blocks++
		files := make(map[block.Part]string)
		maps.Copy(files, c.Files[r.Block])
		maps.Copy(files, r.Files)
		next.Files[r.Block], next.Outboxes[r.Block] = files, r.Outbox
		tally.Add(r.Tally)
		round.ShuffledBytes += r.ShuffledBytes
		round.FileBytes += r.FileBytes
	}
	round.Changed, next.Stage = tally.Changed, c.Plan.Next(c.Stage, tally)

	sum := &next.Summary
	switch c.Stage {
	case block.Deal:
		if tally.Digest != c.Input.Digest {
			return nil, Round{}, errors.New("the input changed while it was being read")
		}
		sum.Vertices, sum.Edges = tally.Vertices, tally.Edges
		sum.Loops, sum.Repeats = c.Input.Loops, c.Input.Edges-c.Input.Loops-tally.Edges
	case block.Start:
		sum.Cliques, sum.BlockEdges, sum.BlockCliques = tally.Cliques, tally.HeldEdges, tally.HeldCliques
	case block.Merge:
		sum.Nuclei, sum.Merged = tally.Nuclei, tally.Forest
	}
	sum.Rounds++
	sum.ShuffledBytes += round.ShuffledBytes
	sum.FileBytes += round.FileBytes
	return &next, round, nil
}

func (d *driver) saveCheckpoint(ctx context.Context, c *checkpoint) error {
	data, err := json.Marshal(c)
	if err != nil {
		return err
	}
	return d.store.Replace(ctx, checkpointName, data)
}

// sweep removes the files that a checkpoint does not name, or all if it is nil.
func (d *driver) sweep(ctx context.Context, c *checkpoint) error {
	if c == nil {
		return d.store.Sweep(ctx, nil)
	}
	keep := make(map[string]bool)
	for b, files := range c.Files {
		keep[c.Outboxes[b]] = true
		for _, name := range files {
			keep[name] = true
		}
	}
	return d.store.Sweep(ctx, keep)
}

// loadCheckpoint returns that of an earlier run with the same options, or nil if no
// run has left one.
func (d *driver) loadCheckpoint(ctx context.Context) (*checkpoint, error) {
	names, err := d.store.List(ctx, d.store.Work)
	if err != nil || !slices.Contains(names, checkpointName) {
		return nil, err
	}
	data, err := d.store.Read(ctx, checkpointName)
	if err != nil {
		return nil, err
	}
	c := new(checkpoint)
	switch err := json.Unmarshal(data, c); {
	case err != nil, c.Version != stateVersion, len(c.Files) != c.Plan.Blocks(), len(c.Outboxes) != len(c.Files):
		return nil, d.otherRun("is damaged, or is from another release")
	case c.Plan.R != d.R:
		return nil, d.otherRun(fmt.Sprintf("is for (%d,%d)", c.Plan.R, c.Plan.R+1))
	case c.Plan.Blocks() != d.Blocks:
		return nil, d.otherRun(fmt.Sprintf("has %d blocks", c.Plan.Blocks()))
	}
	return c, nil
}

func (d *driver) otherRun(difference string) error {
	return fmt.Errorf("%w: the one in %s %s; remove that directory, or choose another output", ErrOtherRun, d.store.Work, difference)
}
