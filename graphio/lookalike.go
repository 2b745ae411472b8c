package graphio

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// maxLookalikeLabels bounds the search for lookalikes. They are slips of typing,
// and no one types a larger graph.
const maxLookalikeLabels = 100_000

// noteLookalikes points out labels that a reader would take for one, such as
// "Ann" and "ANN", or an accent in two Unicode forms. They stay two vertices.
func (r *reader) noteLookalikes(labels []string) {
	if len(labels) > maxLookalikeLabels || !slices.ContainsFunc(labels, func(l string) bool { return !isDigits(l) }) {
		return
	}
	seen := make(map[string]string, len(labels))
	for _, label := range labels {
		key := strings.ToLower(norm.NFKC.String(strings.TrimSpace(label)))
		if other, found := seen[key]; found {
			r.notef("%s and %s look alike, but are different vertices", quote(other), quote(label))
			return
		}
		seen[key] = label
	}
}
