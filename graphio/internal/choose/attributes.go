package choose

import (
	"bytes"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/report"
)

// Attributes are the values of an edge, in a format that names them. Of several with one name
// the last counts, so defaults come first.
type Attributes struct {
	names  []string
	values [][]byte

	// Own is the name of the format's own weight, and OwnDefault what that is if it is left out.
	Own, OwnDefault string
}

// Len returns the number of values.
func (a *Attributes) Len() int { return len(a.names) }

// Truncate keeps the first n values.
func (a *Attributes) Truncate(n int) { a.names, a.values = a.names[:n], a.values[:n] }

// Add adds a value, which must not change while the edge is taken.
func (a *Attributes) Add(name string, value []byte) {
	a.names, a.values = append(a.names, name), append(a.values, bytes.TrimSpace(value))
}

// Cell implements [Cells].
func (a *Attributes) Cell(c *Column) []byte {
	for at, name := range slices.Backward(a.names) {
		if strings.EqualFold(name, c.Name) {
			c.seen = true
			return a.values[at]
		}
	}
	if a.OwnDefault != "" && (strings.EqualFold(c.Name, a.Own) || c.Name == "3") {
		return []byte(a.OwnDefault)
	}
	return nil
}

// Take is [Taker.Passes] and then [Taker.Weigh] for an edge with attributes. The first edge
// shows which of them is the weight.
func (t *Taker) Take(line int, a *Attributes) (bool, error) {
	t.Meet(a)
	passes, err := t.Passes(line, a.Cell)
	if !passes {
		return false, err
	}
	return true, t.Weigh(line, a.Cell)
}

// Meet must be called with the attributes of each edge, by a reader that does not call [Taker.Take].
func (t *Taker) Meet(a *Attributes) {
	if weight := t.WeightColumn(); weight != nil && weight.Name == "" {
		if weight.Name = a.Own; len(t.usual(a.names)) > 0 {
			weight.Name = a.names[t.usual(a.names)[0]]
		}
	}
	t.edges++
	for i := range t.Columns {
		if c := &t.Columns[i]; !c.seen {
			a.Cell(c)
		}
	}
}

// Finish returns an error if the edges had attributes, and none had one that the rules name.
func (t *Taker) Finish() error {
	for _, c := range t.Columns {
		if t.edges > 0 && c.At < 0 && !c.seen {
			return report.ErrorAt(0, "no edge has a value for %s", report.QuoteName(c.Name)).SettledBy(c.option)
		}
	}
	return nil
}

// SetDictionary sets the values to those of a flat dictionary in Python, such as {'weight': 2}.
func (a *Attributes) SetDictionary(dictionary []byte) {
	a.Truncate(0)
	rest := bytes.TrimPrefix(dictionary, []byte("{"))
	for {
		name, after := cutPython(rest, ":")
		value, after := cutPython(after, ",}")
		if rest = after; len(name) == 0 {
			return
		}
		if inner, isNumPy := bytes.CutPrefix(value, []byte("np.")); isNumPy { // np.float64(0.5)
			_, inner, _ = bytes.Cut(inner, []byte("("))
			value = bytes.TrimSuffix(inner, []byte(")"))
		}
		a.Add(string(name), value)
	}
}

// cutPython returns a value without its quotes, and what follows the next of some marks.
func cutPython(text []byte, marks string) (value, rest []byte) {
	if text = bytes.TrimSpace(text); len(text) > 0 && (text[0] == '\'' || text[0] == '"') {
		value, text, _ = bytes.Cut(text[1:], text[:1])
		return value, text[bytes.IndexAny(text, marks)+1:]
	}
	depth := 0
	for i, c := range text {
		if depth == 0 && strings.IndexByte(marks, c) >= 0 {
			return text[:i], text[i+1:]
		}
		depth += strings.Count("([{", string(c)) - strings.Count(")]}", string(c))
	}
	return nil, nil
}
