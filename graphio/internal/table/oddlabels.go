package table

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// maxLookalikeLabels bounds the search for lookalikes. They are slips of typing,
// and no one types a larger graph.
const maxLookalikeLabels = 100_000

// noteLookalikes points out labels that a reader would take for one, such as
// "Ann" and "ANN", or an accent in two Unicode forms. They stay two vertices.
func (r reader) noteLookalikes(labels []string) {
	if len(labels) > maxLookalikeLabels || !slices.ContainsFunc(labels, func(l string) bool { return !text.IsDigits(l) }) {
		return
	}
	seen := make(map[string]string, len(labels))
	for _, label := range labels {
		key := strings.ToLower(norm.NFKC.String(strings.TrimSpace(label)))
		if other, found := seen[key]; found {
			r.Notef("%s and %s look alike, but are different vertices", report.Quote(other), report.Quote(label))
			return
		}
		seen[key] = label
	}
}

// noteWordsAmongNumbers points out a word such as NA or Total in a graph of
// numbered vertices. The others are those of all labels that are not plain numbers.
func (r reader) noteWordsAmongNumbers(others []string, all int) {
	const fewWords = 2 // as in one row
	if len(others) > fewWords || all <= 2*len(others) {
		return
	}
	for _, label := range others {
		if !text.IsNumeric(label) {
			r.Notef("%s was taken for a vertex, though the others are numbers", report.Quote(label))
		}
	}
}
