package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/model"
)

// modelsHelp is the help topic for --model and the flags that choose rows.
const modelsHelp = `--model gives the tree for a graph with more than plain edges. In a nucleus:

  weighted    the weights of each vertex's edges add up to k
  in, out     each vertex has k arcs in, or out, and --min-other the other way
  uncertain   with probability --eta, each vertex has k edges (-r 1), or each
              edge exists and is in k triangles (-r 2)
  two-mode    each left vertex has k neighbours, and each right --min-other
  tip, wing   each left vertex, or each edge, is in k butterflies (2x2 bicliques)

The first column is the left side. A weight or probability is in the column
named so, or else in the third, or in the one that --weight names.

With any model or none, --where and --min-repeats choose the rows:

  nucleus top --model weighted --weight amount --by k payments.csv
  nucleus tree --where 'score>=0.7' --where 'type=physical' proteins.tsv
  nucleus tree --where 'time>=2024-03-01' --min-repeats 3 calls.csv`

// A modelChoice is what the flags say about the model.
type modelChoice struct {
	name     string
	eta      float64
	minOther int
	where    []string
}

// A namedModel is a value of --model.
type namedModel struct {
	name  string
	r, s  int      // or 0 if -r chooses
	flags []string // those of modelFlags that it takes
	make  func(j *job) model.Model
}

var (
	// modelFlags have a meaning only with some models, and rowFlags only with a file of rows.
	modelFlags = []string{"weight", "repeats", "eta", "min-other"}
	rowFlags   = []string{"where", "min-repeats", "weight", "repeats"}

	namedModels = []namedModel{
		{"weighted", 1, 2, []string{"weight", "repeats"}, func(*job) model.Model { return model.Weighted() }},
		{"in", 1, 2, []string{"min-other"}, func(j *job) model.Model { return model.In(j.choice.minOther) }},
		{"out", 1, 2, []string{"min-other"}, func(j *job) model.Model { return model.Out(j.choice.minOther) }},
		{"uncertain", 0, 0, []string{"weight", "repeats", "eta"}, func(j *job) model.Model { return model.Uncertain(j.r, j.choice.eta) }},
		{"two-mode", 1, 2, []string{"min-other"}, func(j *job) model.Model {
			if !j.cmd.Flags().Changed("min-other") {
				return model.TwoMode(1)
			}
			return model.TwoMode(j.choice.minOther)
		}},
		{"tip", 1, 4, nil, func(*job) model.Model { return model.Tip() }},
		{"wing", 2, 4, nil, func(*job) model.Model { return model.Wing() }},
	}
)

// modelNames lists the models that pass.
func modelNames(pass func(namedModel) bool) string {
	var names []string
	for _, m := range namedModels {
		if pass(m) {
			names = append(names, m.name)
		}
	}
	return strings.Join(names, ", ")
}

// addModelFlags adds the flags that choose a model, and the rows.
func (j *job) addModelFlags() {
	flags, all := j.cmd.Flags(), modelNames(func(namedModel) bool { return true })
	flags.Func("model", "`name` of another score: "+all+" (see 'nucleus help models')", func(name string) error {
		j.choice.name = strings.ToLower(name)
		if !slices.ContainsFunc(namedModels, func(m namedModel) bool { return m.name == j.choice.name }) {
			return errors.New("choose from " + all)
		}
		return nil
	})
	flags.Float64Var(&j.choice.eta, "eta", 0, "for uncertain, the least `probability` that counts")
	flags.IntVar(&j.choice.minOther, "min-other", 0, "the least `degree` the other way for in and out, and on the right for two-mode")
	flags.StringVar(&j.read.Weight, "weight", "", "the `column` of the weights or probabilities (default: detected)")
	flags.StringVar((*string)(&j.read.Repeats), "repeats", "",
		"`how` those combine for a repeated pair: sum, max, min, first, last or any (default: sum, and max for probabilities)")
	flags.Func("where", "keep the rows that meet a `condition`, such as 'score>=0.7'; repeat it for more", func(condition string) (err error) {
		j.choice.where = append(j.choice.where, condition)
		j.read.Where, err = graphio.NewFilter(j.choice.where...)
		return err
	})
	flags.Func("min-repeats", "keep the pairs that are listed so many `times` or more", func(text string) error {
		var times natural[int]
		err := times.Set(text)
		j.read.MinRepeats = times.value
		return err
	})
}

// chooseModel sets the model with its r and s, if one is named. It refuses flags that contradict each other.
func (j *job) chooseModel() error {
	flags := j.cmd.Flags()
	var named namedModel
	if at := slices.IndexFunc(namedModels, func(m namedModel) bool { return m.name == j.choice.name }); at >= 0 {
		named = namedModels[at]
	}
	for _, flag := range modelFlags {
		if flags.Changed(flag) && !slices.Contains(named.flags, flag) {
			return fmt.Errorf("--%s needs one of these as its --model: %s", flag, modelNames(func(m namedModel) bool { return slices.Contains(m.flags, flag) }))
		}
	}
	if named.name == "" {
		return nil
	}
	if named.r == 0 {
		named.r, named.s = j.r, j.r+1
	}
	m := named.make(j)
	switch {
	case flags.Changed("r") && j.r != named.r:
		return fmt.Errorf("--model %s has r = %d, and cannot be used with -r %d", named.name, named.r, j.r)
	case flags.Changed("s") && j.s != named.s:
		return fmt.Errorf("--model %s has s = %d here, and cannot be used with -s %d", named.name, named.s, j.s)
	case slices.Contains(named.flags, "eta") && !flags.Changed("eta"):
		return fmt.Errorf("--model %s needs the least probability that counts, such as --eta 0.5", named.name)
	case m.Kind() == model.TwoSides && j.read.Bipartite == graphio.No:
		return fmt.Errorf("--model %s needs two sides, and cannot be used with --bipartite=no", named.name)
	}
	j.model, j.kind, j.r, j.s = &m, m.Kind(), named.r, named.s
	return errors.Join(m.Check(), j.read.Repeats.Check(j.kind))
}

// refuseModel hides the flags of a model in a subcommand that has none, and refuses them.
func (j *job) refuseModel(why string, flags ...string) {
	args := j.cmd.Args
	for _, flag := range flags {
		j.cmd.Flags().Lookup(flag).Hidden = true
	}
	j.cmd.Args = func(cmd *cobra.Command, given []string) error {
		if at := slices.IndexFunc(flags, cmd.Flags().Changed); at >= 0 {
			return usageError(cmd, fmt.Errorf("%s takes no %s: %s", cmd.Name(), "--"[:min(len(flags[at]), 2)]+flags[at], why))
		}
		return args(cmd, given)
	}
}

// checkSaved refuses the flags that a saved result cannot follow, as it has neither rows nor weights.
func (j *job) checkSaved(saved *nucleus.Result[string]) error {
	flags, m := j.cmd.Flags(), saved.Model()
	if at := slices.IndexFunc(rowFlags, flags.Changed); at >= 0 && !j.hasTable {
		return fmt.Errorf("%s is a saved result, which has no rows for --%s: give the file that it was made from", j.read.Name, rowFlags[at])
	}
	otherSizes := flags.Changed("r") && j.r != saved.R() || flags.Changed("s") && j.s != saved.S()
	if j.model != nil && j.model.String() != m.String() || m.Name != "" && otherSizes {
		return fmt.Errorf("%s is a saved result %s, and keeps too little for any other: give the file that it was made from", j.read.Name, describeResult(saved))
	}
	if m.Name != "" {
		j.r, j.s = saved.R(), saved.S()
	}
	return nil
}

// describeResult says what the nuclei of a result are.
func describeResult(result *nucleus.Result[string]) string {
	if m := result.Model(); m.Name != "" {
		return fmt.Sprintf("of the model %s, with r = %d", m, result.R())
	}
	return fmt.Sprintf("at (%d,%d)", result.R(), result.S())
}
