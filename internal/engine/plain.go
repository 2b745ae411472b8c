package engine

import (
	"cmp"
	"fmt"
	"math/bits"
	"sync/atomic"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// countGrain is how many r-cliques a worker counts at a time.
const countGrain = 256

// Plain is the Erosion of any space, through its cursors alone.
type Plain[ID constraints.Integer] struct{ Space Space[ID] }

// Count also checks every batch, so that no later stage meets a bad id, and that
// r-cliques list each other equally often, so that no wrong tree comes of it.
func (p Plain[ID]) Count(j *job.Job, store func(first int, counts []int64)) error {
	n, width := p.Space.Len(), p.Space.Width()
	type audit struct {
		fault   error
		balance uint64
		_       [104]byte // keeps workers off each other's cache lines
	}
	audits := make([]audit, j.Workers())
	var started atomic.Int32
	err := CountEach(j, n, store, func() func(u int) int64 {
		cursor, a := p.Space.Cursor(), &audits[started.Add(1)-1]
		return func(u int) int64 {
			batch := cursor(ID(u))
			if a.fault == nil {
				a.fault = CheckBatch(u, batch, n, width)
			}
			a.balance += balance(ID(u), batch)
			return int64(len(batch) / width)
		}
	})
	sum := uint64(0)
	for _, a := range audits {
		err, sum = cmp.Or(err, a.fault), sum+a.balance
	}
	if err == nil && sum != 0 {
		return fmt.Errorf("%w: an s-clique is not listed by all its members; cliquetest.TestSpace tells which", ErrContract)
	}
	return err
}

// balance hashes the pairs of u with each of others so that swapping a pair negates
// its hash. Over a whole space they cancel.
func balance[ID constraints.Integer](u ID, others []ID) uint64 {
	mix := func(v ID) (uint64, uint64) {
		high, low := bits.Mul64(uint64(v)+0x9E3779B97F4A7C15, uint64(v)^0xD1B54A32D192ED03)
		return high ^ low, low
	}
	var firsts, seconds uint64
	for _, v := range others {
		first, second := mix(v)
		firsts, seconds = firsts+first, seconds+second
	}
	first, second := mix(u)
	return first*seconds - second*firsts
}

// CountEach implements Erosion.Count with a function for one r-clique, which
// setup makes for each worker.
func CountEach(j *job.Job, n int, store func(first int, counts []int64), setup func() func(u int) int64) error {
	return j.For(StageCount, n, countGrain, func() func(lo, hi int) {
		count, counts := setup(), make([]int64, countGrain)
		return func(lo, hi int) {
			for u := lo; u < hi && j.Err() == nil; u++ {
				counts[u-lo] = count(u)
			}
			store(lo, counts[:hi-lo])
		}
	})
}

// Remover implements Erosion.
func (p Plain[ID]) Remover() Remover[ID] {
	cursor, width := p.Space.Cursor(), p.Space.Width()
	return func(batch []ID, gone kernel.Bits, out *Losses[ID]) {
		for _, u := range batch {
			others := cursor(u)
			out.Keep(sift(out.Room(len(others)), others, width, gone), u)
			gone.Add(uint(u)) // only now, as u may pad its own groups
		}
	}
}

// sift copies to room the groups that have no member in gone, and returns how
// many ids that is.
func sift[ID constraints.Integer](room, groups []ID, width int, gone kernel.Bits) int {
	if width == 1 {
		return kernel.Sift(room, groups, gone)
	}
	n := 0
	for ; len(groups) >= width; groups = groups[width:] {
		dead := 0
		for i, v := range groups[:width] {
			room[n+i] = v
			dead |= gone.Bit(uint(v))
		}
		n += width & (dead - 1)
	}
	return n
}
