// Package cliquetest checks implementations of [clique.CliqueSpace].
package cliquetest

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/internal/engine/plain"
)

// maxFaults is how many faults TestSpace reports before it stops.
const maxFaults = 10

// TestSpace checks that a space keeps the contract of [clique.CliqueSpace], and
// returns an error that describes the first few faults. It checks that
//
//   - Len and Width are valid, and ID can number the r-cliques;
//   - each batch is whole groups of valid ids, with no other member twice in a group;
//   - every member of an s-clique lists it, and equally often;
//   - the answers are the same in any order, and from cursors that run at once.
//
// It holds all s-cliques in memory, so give it a small space. Run it under the race
// detector to find scratch space that cursors share. A typical use is
//
//	if err := cliquetest.TestSpace(space); err != nil {
//		t.Fatal(err)
//	}
func TestSpace[ID constraints.Integer](space clique.CliqueSpace[ID]) error {
	if err := guard(func() error { return plain.CheckShape[ID](space) }); err != nil {
		return err
	}
	first, err := list(space, false)
	if err != nil {
		return err
	}
	if err := checkSymmetry(first); err != nil {
		return err
	}
	var faults [2]error
	var readers sync.WaitGroup
	for i := range faults {
		readers.Go(func() {
			again, err := list(space, i == 1)
			for u := 0; err == nil && u < len(first); u++ {
				if len(again) != len(first) || !slices.EqualFunc(again[u], first[u], slices.Equal) {
					err = fault("r-clique %d has other s-cliques from another cursor", u)
				}
			}
			faults[i] = err
		})
	}
	readers.Wait()
	return errors.Join(faults[:]...)
}

func fault(format string, args ...any) error {
	return fmt.Errorf("%w: %s", clique.ErrContract, fmt.Sprintf(format, args...))
}

// guard turns a panic of the space into an error.
func guard(do func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fault("it panicked: %v", cause)
		}
	}()
	return do()
}

// list returns the s-cliques of each r-clique, each with all its members, all sorted.
func list[ID constraints.Integer](space clique.CliqueSpace[ID], backward bool) (all [][][]ID, err error) {
	err = guard(func() error {
		n, width, cursor := space.Len(), space.Width(), space.Cursor()
		all = make([][][]ID, n)
		for u := range n {
			if backward {
				u = n - 1 - u
			}
			batch := cursor(ID(u))
			if err := plain.CheckBatch(u, batch, n, width); err != nil {
				return err
			}
			for group := range slices.Chunk(batch, width) {
				members := slices.DeleteFunc(slices.Clone(group), func(v ID) bool { return v == ID(u) })
				members = append(members, ID(u))
				slices.Sort(members)
				if len(slices.Compact(slices.Clone(members))) != len(members) {
					return fault("r-clique %d lists a member twice in %v", u, group)
				}
				all[u] = append(all[u], members)
			}
			slices.SortFunc(all[u], slices.Compare)
		}
		return nil
	})
	return all, err
}

func checkSymmetry[ID constraints.Integer](all [][][]ID) error {
	times := func(u ID, members []ID) (n int) {
		at, _ := slices.BinarySearchFunc(all[u], members, slices.Compare)
		for at+n < len(all[u]) && slices.Equal(all[u][at+n], members) {
			n++
		}
		return n
	}
	faults := map[string]error{}
	for u, groups := range all {
		for _, members := range groups {
			for _, v := range members {
				if mine, theirs := times(ID(u), members), times(v, members); mine > theirs && len(faults) < maxFaults {
					faults[fmt.Sprint(members)] = fault("the s-clique %v is listed %d times by %d, but %d times by %d", members, mine, u, theirs, v)
				}
			}
		}
	}
	var sorted []error
	for _, key := range slices.Sorted(maps.Keys(faults)) {
		sorted = append(sorted, faults[key])
	}
	return errors.Join(sorted...)
}
