package table

import (
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/choose"
)

// bindRows finds the columns of the conditions and of the weight, if there are any.
func (t *Table) bindRows(s tableSample) error {
	if len(t.top.body) > 0 {
		kind, at := s.konect(), findName(t.top.names, "type")
		t.SayUndirected(kind != nil && kind[1] == "sym" || at >= 0 && strings.EqualFold(t.top.body[0].Field(at), "undirected"))
	}
	if !t.File.Rows.ReadsCells() {
		return nil
	}
	t.Rows = t.File.Rows
	_, width := t.top.body.Widths()
	warnings, err := t.Rows.Bind(choose.Table{
		Names: t.top.names, Width: max(width, len(t.top.names)), Ends: t.Columns, Body: t.top.body, Attributes: s.Attributes != "",
	})
	if err != nil {
		return t.top.errorf("%v", err).SettledBy(err.Option)
	}
	t.Summary.Warnings = append(t.Summary.Warnings, warnings...)
	return nil
}

// numRows returns how many rows were edges, whether they have passed the conditions or not.
func (t *Table) numRows() uint64 { return uint64(t.Sink.NumEdges() + t.File.Rows.NumRejected()) }
