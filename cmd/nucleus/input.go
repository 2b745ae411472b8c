package main

import (
	"encoding/csv"
	"errors"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graphio"
	_ "github.com/nucleus/nucleus/graphio/parquet" // the command has every format
	_ "github.com/nucleus/nucleus/graphio/xlsx"
	"github.com/nucleus/nucleus/internal/emit"
)

// addInputFlags adds the flags that settle what a file does not show.
func (j *job) addInputFlags() {
	flags := j.cmd.Flags()
	flags.Func("format", "`name` of the input's format, such as csv or mtx (default: detected)", j.setFormat)
	flags.Func("columns", "endpoints `A,B` of a table, by name or position", j.setColumns)
	flags.Func("header", "whether the first row is a header: `yes|no` (default: detected)", j.setHeader)
	flags.BoolFunc("bipartite", "the two columns are different vertices, as users and items are", answer(&j.read.Bipartite))
	flags.BoolVar(&j.read.SkipIncomplete, "skip-incomplete", false, "drop and count the rows that lack an endpoint")
	flags.Func("comments", "whether lines that begin with # or % are comments: `yes|no` (default: detected)", answer(&j.read.Comments))
	flags.Func("quotes", "whether double quotes enclose fields: `yes|no` (default: detected)", answer(&j.read.Quotes))
	flags.StringVar(&j.read.Encoding, "encoding", "", "`name` of the input's encoding (default: detected)")
	flags.StringVar(&j.read.Member, "member", "", "`name` of the file to read in an archive (default: detected)")
	flags.StringVar(&j.read.Sheet, "sheet", "", "`name` or position of the sheet to read in a workbook (default: detected)")
}

func inputFormatNames() string {
	var names []string
	for _, format := range graphio.Formats() {
		names = append(names, string(format))
	}
	return strings.Join(names, ", ")
}

func (j *job) setFormat(name string) error {
	j.read.Format = graphio.Format(strings.ToLower(name))
	if !slices.Contains(graphio.Formats(), j.read.Format) {
		return errors.New("the input's format is one of " + inputFormatNames() + "; for the output's, use --output-format")
	}
	return nil
}

func (j *job) setColumns(pair string) error {
	columns, err := csv.NewReader(strings.NewReader(pair)).Read()
	if err != nil || len(columns) != 2 || slices.Contains(columns, "") {
		return errors.New("expected two names or positions, such as source,target or 2,3")
	}
	j.read.Columns = [2]string{strings.TrimSpace(columns[0]), strings.TrimSpace(columns[1])}
	return nil
}

func (j *job) setHeader(word string) error {
	var said graphio.Answer
	err := answer(&said)(word)
	j.read.Header = map[graphio.Answer]graphio.Header{graphio.Yes: graphio.WithHeader, graphio.No: graphio.NoHeader}[said]
	return err
}

// answer returns the setter of a flag that takes yes or no.
func answer(option *graphio.Answer) func(string) error {
	return func(word string) error {
		switch strings.ToLower(word) {
		case "yes", "true":
			*option = graphio.Yes
		case "no", "false":
			*option = graphio.No
		default:
			return errors.New("expected yes or no")
		}
		return nil
	}
}

// warn shows a doubt about the input, and the flag that chooses.
func (j *job) warn(w graphio.Warning) {
	line := "nucleus: warning: " + j.read.Name + ": " + w.String()
	switch {
	case w.Option == "Bipartite":
		line += ". Say which with --bipartite or --bipartite=no."
	case w.Option == "SkipIncomplete":
		line += ". Drop such rows with --skip-incomplete."
	case w.Option == "Where":
		line += ". Choose the rows with a condition, such as --where " + w.Other
	case w.Option != "":
		line += ". For that, use --" + strings.ToLower(w.Option) + " " + w.Other
	}
	j.cmd.PrintErrln(emit.Terminal(line))
}

// advice names the flag that may cure an error.
func advice(err error) string {
	if errors.Is(err, clique.ErrMemoryLimit) {
		return "\nIf there is more memory than that, say so with --memory-limit."
	}
	if unread, ok := errors.AsType[*graphio.Error](err); ok {
		return map[string]string{
			"Columns":        "\nChoose the endpoints with --columns A,B, by name or by position.",
			"Header":         "\nSay which with --header yes (drop the row) or --header no (it is an edge).",
			"Bipartite":      "\nSay which with --bipartite or --bipartite=no.",
			"SkipIncomplete": "\nDrop and count such rows with --skip-incomplete.",
			"Comments":       "\nSay which with --comments yes or --comments no.",
			"Quotes":         "\nIf quotes are ordinary text in this file, use --quotes no.",
			"Encoding":       "\nName it with --encoding, such as windows-1252, windows-1251 or gbk.",
			"Member":         "\nChoose one with --member NAME.",
			"Weight":         "\nChoose the column with --weight, by name or by position.",
			"Sheet":          "\nChoose one with --sheet NAME.",
			"Format":         "\nIf the input's format was mistaken, name it with --format: " + inputFormatNames() + ".",
		}[unread.Option]
	}
	return ""
}
