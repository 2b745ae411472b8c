package interaction

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/choose"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// A line of SIF has a source, a type of interaction and one or more targets, or
// else a lone vertex. If the file has tabs, only those separate, and names may
// have spaces.

// typeHeading matches what a header, which SIF does not provide for, has above the types.
var typeHeading = regexp.MustCompile(`(?i)^((interaction|relation(ship)?|edge|link)([ _.]?type)?|type|sign|effect)$`)

func fitsSIF(f *format.File, s *sample.Sample) guess.Evidence {
	named := f.Hint == sifName
	if named {
		s = sample.Source{In: f.In}.Take(sifSeparator(f.Head()))
	}
	// A table of one width is the same graph, and knows more about headers.
	if least, most := s.Rows.Widths(); s.Separator != '\t' && s.Separator != split.Blanks || least == most && !named {
		return guess.None
	}
	linked := slices.DeleteFunc(slices.Clone(s.Rows), func(r sample.Row) bool { return len(r.Fields) < 3 })
	pairs := s.Rows.Count(func(r sample.Row) bool { return len(r.Fields) == 2 })
	if pairs > len(linked) || pairs > 0 && !named {
		return guess.None
	}
	if len(linked) == 0 || hasHeader(linked) {
		return guess.None
	}
	sources, types, targets := linked.Column(0), linked.Column(1), linked.Column(2)
	typesAreNames := types.Shared(sources)+types.Shared(targets) > len(types.Values)/4
	switch {
	case !named && (typesAreNames || !types.IsText() || sources.IsText() && targets.Numeric):
		return guess.None
	case typesAreNames && (types.IsText() || len(types.Values) > 2), // but 1 and -1 may be signs
		sources.IsText() && types.IsText() && targets.Numeric:
		return guess.Possible
	case hasAttributes(linked):
		return guess.None
	case named:
		return guess.Certain
	}
	if types.Values[":"] || types.Values["->"] || 2*len(types.Values) > len(linked) || sources.Shared(targets) == 0 {
		return guess.None
	}
	return guess.Certain
}

func hasHeader(rows sample.Rows) bool {
	first := rows[0].Fields[1]
	return typeHeading.MatchString(first) && rows.Count(func(r sample.Row) bool { return r.Fields[1] == first }) == 1
}

// hasAttributes reports whether what follows the first target is no more targets,
// but the further columns of a table, such as scores and references.
func hasAttributes(rows sample.Rows) bool {
	least, most := rows.Widths()
	if most == 3 {
		return false
	}
	sources, targets, further := rows.Column(0), rows.Column(2), rows.Column(most-1)
	if further.Numeric && targets.IsText() {
		return true
	}
	return least == most && len(rows) >= sample.MinTelling && further.Shared(sources)+further.Shared(targets) == 0
}

// sifSeparator does not count tabs at the end of a line, which editors leave.
func sifSeparator(head []byte) byte {
	for line := range bytes.FieldsFuncSeq(head, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if !split.IsMark(line[0]) && hasInnerTab(line) {
			return '\t'
		}
	}
	return split.Blanks
}

func hasInnerTab(line []byte) bool { return bytes.IndexByte(bytes.Trim(line, " \t"), '\t') >= 0 }

func readSIF(f *format.File) ([]string, error) {
	var (
		n      = newNetwork(f, "1", "3")
		rows   = split.Scanner{In: f.In}
		spaced report.Lines // lone names that would be whole lines if spaces separated
	)
	rows.Separator, rows.Comments = sifSeparator(f.In.Peek(sample.MaxBytes)), f.Sample().Dialect.Comments
	f.Summary.Directed = true
	for kind := rows.Scan(); kind != split.NoRow; kind = rows.Scan() {
		var err error
		switch {
		case kind != split.DataRow:
			f.Summary.DroppedLines++
		case rows.Separator == split.Blanks && hasInnerTab(f.In.Bytes()) && bytes.ContainsRune(bytes.TrimSpace(f.In.Bytes()), ' '):
			err = f.Errorf("the line has both tabs and spaces, and those above only spaces, so it is unclear which separate the names")
		case rows.Width() == 1:
			if n.addVertex(rows.Field(0)); looksLinked(rows.Field(0)) {
				spaced.Add(rows.Line)
			}
		default:
			err = n.addTargets(&rows)
		}
		if err != nil {
			return nil, err
		}
	}
	if spaced.Count > 0 {
		f.Warn(report.Warning{
			Line: spaced.First,
			Text: "the file has tabs, so a line with only spaces was taken for one name: " + report.Count(spaced.Count, "such line", "such lines"),
		})
	}
	return n.finish(), rows.Err
}

// looksLinked reports whether a name has three words or more, the second as short as "pp".
func looksLinked(name []byte) bool {
	words := strings.Fields(string(name))
	return len(words) >= 3 && (len(words[1]) <= 2 || text.HasPrefixFold([]byte(words[1]), "interact"))
}

// addTargets adds an edge to each target. A row without one is incomplete.
func (n network) addTargets(row *split.Scanner) error {
	for i := 2; i < max(row.Width(), 3); i++ {
		if target := row.Field(i); len(target) > 0 || row.Width() == 2 {
			n.show(func(a *choose.Attributes) {
				a.Add("interaction", row.Field(1))
				a.Add("2", row.Field(1))
			})
			if err := n.AddEdge(row.Line, row.Field(0), target); err != nil {
				return err
			}
		}
	}
	return nil
}
