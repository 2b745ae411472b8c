package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/nucleus/nucleus/distributed"
)

// progress writes a line for each round.
type progress struct {
	out  io.Writer
	last int
}

func (p *progress) round(r distributed.Round) {
	if r.Number > p.last+1 {
		fmt.Fprintf(p.out, "resumed after round %d\n", r.Number-1)
	}
	p.last = r.Number
	fmt.Fprintf(p.out, "round %3d %-6s %5d blocks %11s changed %8s shuffled %8s in files %6.1f s\n",
		r.Number, r.Stage, r.Blocks, humanize.Comma(r.Changed), size(r.ShuffledBytes), size(r.FileBytes), r.Duration.Seconds())
}

func writeSummary(out io.Writer, s distributed.Summary, c distributed.Config) {
	n := humanize.Comma
	fmt.Fprintf(out, "graph: %s vertices, %s edges; dropped %s loops, %s repeats\n", n(s.Vertices), n(s.Edges), n(s.Loops), n(s.Repeats))
	fmt.Fprintf(out, "run: %d rounds in %d jobs, %s shuffled, %s in files\n", s.Rounds, s.Jobs, size(s.ShuffledBytes), size(s.FileBytes))
	fmt.Fprintf(out, "largest block: %s edges, %s %d-cliques; merged: %s parts and links\n", n(s.BlockEdges), n(s.BlockCliques), c.R, n(s.Merged))
	fmt.Fprintf(out, "result: %s nuclei of %s %d-cliques, in %s\n", n(s.Nuclei), n(s.Cliques), c.R, printable(c.Output))
}

// writeError keeps the lines of an error, of which a runner's has many.
func writeError(out io.Writer, err error) {
	for line := range strings.Lines("nucleus-beam: " + err.Error()) {
		fmt.Fprintln(out, printable(strings.TrimSpace(line)))
	}
}

// writeFailure tells of a job that failed by the last line of its error, which has the cause.
func writeFailure(out io.Writer, err error) {
	text := strings.TrimSpace(err.Error())
	fmt.Fprintf(out, "a job failed: %.300s\n", printable(strings.TrimSpace(text[strings.LastIndexByte(text, '\n')+1:])))
}

// printable spells out whatever a terminal might obey instead of showing it.
func printable(text string) string {
	var safe strings.Builder
	for _, r := range text {
		if strconv.IsGraphic(r) {
			safe.WriteRune(r)
		} else {
			safe.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return safe.String()
}

func size(bytes int64) string { return humanize.Bytes(uint64(bytes)) }
