package interaction

import (
	"github.com/nucleus/nucleus/graphio/internal/choose"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// An lglLine is "# hub", or a neighbour of the last hub and perhaps a weight.
// With weights, that is also an edge list with comments of one word.
type lglLine struct {
	isHub        bool
	name, weight []byte
}

// parseLGL divides a line that is not blank.
func parseLGL(line []byte) (l lglLine, ok bool) {
	if l.isHub = line[0] == '#'; l.isHub {
		line = line[1:]
	}
	l.name, line = text.CutWord(line)
	l.weight, line = text.CutWord(line)
	return l, len(l.name) > 0 && len(text.SkipBlanks(line)) == 0 &&
		(len(l.weight) == 0 || !l.isHub && isWeight(string(l.weight)))
}

// isWeight also takes what igraph writes for weights that are not finite.
func isWeight(word string) bool {
	return text.IsNumeric(word) || word == "NaN" || word == "Inf" || word == "-Inf"
}

// lglSigns are what the first lines of a file show, if they are LGL.
type lglSigns struct {
	hubs, neighbors map[string]bool
	lines, weights  int  // below hubs
	fractions       bool // a weight is no whole number, and so hardly a vertex
	repeats         bool // a hub has a neighbour twice, as the sources in an edge list recur
}

func findLGLSigns(in *text.Scanner) (signs lglSigns, ok bool) {
	signs.hubs, signs.neighbors = make(map[string]bool), make(map[string]bool)
	ofHub := make(map[string]bool)
	for in.Rewind(); in.Offset() < sample.MaxBytes && in.Scan(); {
		line := text.SkipBlanks(in.Bytes())
		if len(line) == 0 {
			continue
		}
		l, ok := parseLGL(line)
		if !ok || !l.isHub && len(signs.hubs) == 0 {
			return signs, false
		}
		name := string(l.name)
		if l.isHub {
			signs.hubs[name], ofHub = true, make(map[string]bool)
			continue
		}
		signs.repeats = signs.repeats || ofHub[name]
		signs.neighbors[name], ofHub[name] = true, true
		if signs.lines++; len(l.weight) > 0 {
			signs.weights++
			signs.fractions = signs.fractions || !text.IsDigits(string(l.weight))
		}
		if signs.lines > sample.MaxRows && signs.repeats && signs.weights == signs.lines {
			break // so that an edge list costs little
		}
	}
	return signs, len(signs.hubs) > 0
}

func fitsLGL(f *format.File, _ *sample.Sample) guess.Evidence {
	signs, ok := findLGLSigns(f.In)
	if !ok {
		return guess.None
	}
	recurring := 0
	for hub := range signs.hubs {
		if signs.neighbors[hub] {
			recurring++
		}
	}
	switch several := len(signs.hubs) > 1; {
	case f.Hint == lglName, several && 2*signs.weights < signs.lines, several && signs.fractions:
		return guess.Certain
	case !several, signs.lines == 0, signs.repeats && recurring == 0:
		return guess.None
	case signs.repeats, recurring == 0:
		return guess.Possible
	case len(signs.hubs) >= sample.MinTelling && 2*recurring >= len(signs.hubs):
		return guess.Certain
	}
	return guess.Likely
}

func readLGL(f *format.File) ([]string, error) {
	n := newNetwork(f, "1", "2")
	f.SayUndirected(true)
	var hub []byte
	for line := f.NextLine(""); line != nil; line = f.NextLine("") {
		l, ok := parseLGL(line)
		switch {
		case !ok:
			return nil, f.Errorf(`expected "# name", or a name and perhaps a weight, but found %s`, report.Quote(line))
		case l.isHub:
			hub = append(hub[:0], l.name...)
			n.addVertex(hub)
		case hub == nil:
			return nil, f.Errorf(`%s comes before the first "# name"`, report.Quote(l.name)).SettledBy("Format")
		default:
			f.Summary.Weighted = f.Summary.Weighted || len(l.weight) > 0
			n.show(func(*choose.Attributes) { f.Weighing(l.weight) })
			if err := n.AddEdge(f.In.Line(), hub, l.name); err != nil {
				return nil, err
			}
		}
	}
	return n.finish(), nil
}
