package main

import (
	"errors"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus"
)

// A natural is the value of a flag that takes a whole number from 0 up. It refuses any
// other at once, and not after the decomposition.
type natural[N int | int64] struct {
	value N
	given bool
}

func (n *natural[N]) Type() string   { return "int" }
func (n *natural[N]) String() string { return strconv.FormatInt(int64(n.value), 10) }

func (n *natural[N]) Set(text string) error {
	value, err := strconv.ParseInt(text, 10, 64)
	switch {
	case value < 0:
		return errors.New("it must not be negative")
	case errors.Is(err, strconv.ErrRange) || int64(N(value)) != value:
		return errors.New("it is too large")
	case err != nil:
		return errors.New("expected a whole number")
	}
	n.value, n.given = N(value), true
	return nil
}

// noteLevel tells why the answer for a k above the largest is empty.
func noteLevel(cmd *cobra.Command, result *nucleus.Result[string], k int64) {
	if k > result.MaxK() {
		cmd.PrintErrf("no (%d,%d) nucleus reaches k = %d: the largest k is %d\n", result.R(), result.S(), k, result.MaxK())
	}
}

// A choice is the nuclei that -k or --id names.
type choice struct {
	cmd *cobra.Command
	k   natural[int64]
	id  natural[int]
}

// newChoice adds -k and --id to cmd, which then needs a FILE and one of the two.
func newChoice(cmd *cobra.Command) *choice {
	c := &choice{cmd: cmd}
	cmd.Flags().VarP(&c.k, "k", "k", "the nuclei at this `level`; a trussness is 2 more")
	cmd.Flags().Var(&c.id, "id", "the one nucleus with this `id`, as tree, find and top print it")
	cmd.Args = cobra.MatchAll(oneFile, func(*cobra.Command, []string) error {
		if c.k.given == c.id.given {
			return usageError(cmd, errors.New("choose the nuclei with either -k or --id"))
		}
		return nil
	})
	return c
}

func (c *choice) nuclei(result *nucleus.Result[string]) ([]nucleus.Nucleus[string], error) {
	if c.id.given {
		n, err := result.Nucleus(c.id.value)
		return []nucleus.Nucleus[string]{n}, err
	}
	noteLevel(c.cmd, result, c.k.value)
	return result.Cut(c.k.value)
}
