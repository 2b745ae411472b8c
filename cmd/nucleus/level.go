package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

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

// A level is the value of -k: a whole number, or under a model any decimal one.
type level struct {
	text     string
	given    bool
	notWhole error
}

func (l *level) Type() string   { return "number" }
func (l *level) String() string { return cmp.Or(l.text, "0") }

func (l *level) Set(text string) error {
	l.text, l.given, l.notWhole = text, true, new(natural[int64]).Set(text)
	if _, err := (nucleus.Model{}).ParseK(text); err != nil {
		return cmp.Or(l.notWhole, err)
	}
	return nil
}

// check refuses a fraction at once, if FILE cannot give a model's result.
func (l *level) check(cmd *cobra.Command, args []string) error {
	if cmd.Flags().Changed("model") || args[0] == "-" || strings.EqualFold(filepath.Ext(args[0]), savedExtension) {
		return nil
	}
	return l.fits(nucleus.Model{})
}

// fits refuses a fraction unless there is a model.
func (l *level) fits(m nucleus.Model) error {
	if l.notWhole != nil && m.Name == "" {
		return fmt.Errorf("invalid argument %q for -k: %w", l.text, l.notWhole)
	}
	return nil
}

// in returns the level in the units of a result.
func (l *level) in(result *nucleus.Result[string]) int64 {
	k, _ := result.Model().ParseK(l.String()) // Set has tried it
	return k
}

// note tells why the answer for a k above the largest is empty.
func (l *level) note(cmd *cobra.Command, result *nucleus.Result[string]) {
	which := fmt.Sprintf("(%d,%d) ", result.R(), result.S())
	if result.Model().Name != "" {
		which = ""
	}
	if l.in(result) > result.MaxK() {
		cmd.PrintErrf("no %snucleus reaches k = %s: the largest k is %s\n", which, l.text, result.Model().FormatK(result.MaxK()))
	}
}

// A choice is the nuclei that -k or --id names.
type choice struct {
	cmd *cobra.Command
	k   level
	id  natural[int]
}

// newChoice adds -k and --id to cmd, which then needs a FILE and one of the two.
func newChoice(cmd *cobra.Command) *choice {
	c := &choice{cmd: cmd}
	cmd.Flags().VarP(&c.k, "k", "k", "the nuclei at this `level`; a trussness is 2 more")
	cmd.Flags().Var(&c.id, "id", "the one nucleus with this `id`, as tree, find and top print it")
	cmd.Args = cobra.MatchAll(oneFile, c.k.check, func(*cobra.Command, []string) error {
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
	if err := c.k.fits(result.Model()); err != nil {
		return nil, err
	}
	c.k.note(c.cmd, result)
	return result.Cut(c.k.in(result))
}
