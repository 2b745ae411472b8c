package parquet

import (
	"encoding/json"
	"strings"

	"github.com/parquet-go/parquet-go"

	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/graphio/internal/table"
	"github.com/nucleus/nucleus/internal/emit"
)

// A copier hands the rows to a [format.Copy], both as text and as they are stored.
type copier struct {
	*reader
	table  *table.Table
	values parquet.Row
	fields split.Fields
	row    format.Row
	text   []byte
	paths  [][]string // of each column in the schema
}

func (r *reader) copyRows(t *table.Table) error {
	to := r.Options.Copy
	for i := range r.columns {
		to.Names = append(to.Names, strings.TrimSuffix(r.columns[i].name, ".list.element"))
	}
	t.Top, t.Header, t.Width, t.Divert = firstLine-1, [2]string{}, len(r.columns), to.Edge // every row is one of the table's
	if err := to.Begin(r.file); err != nil {
		return err
	}
	c, line := copier{reader: r, table: t, paths: r.file.Schema().Columns()}, firstLine
	c.row = format.Row{Cells: make([]format.Cell, len(r.columns)), Typed: &c.values}
	for group, described := range r.file.RowGroups() {
		if rows := int(described.NumRows()); rows > 0 {
			if err := c.copyGroup(group, line, line+rows); err != nil {
				return err
			}
			line += rows
		}
	}
	return nil
}

// copyGroup copies a row group, whose rows are the lines from line up to end.
func (c *copier) copyGroup(group, line, end int) error {
	streams := make([]*stream, len(c.columns))
	for i := range streams {
		opened, err := c.stream(&c.columns[i], group)
		if err != nil {
			return damaged(err)
		}
		defer opened.close()
		streams[i] = opened
	}
	for ; line < end; line++ {
		c.values = c.values[:0]
		c.fields.Set(nil)
		for i, column := range streams {
			start := len(c.values)
			var err error
			if c.values, err = column.appendRow(c.values); err != nil {
				return damaged(err)
			}
			c.row.Cells[i] = c.cell(column.column, c.values[start:])
		}
		if err := c.table.AddRow(line, &c.fields); err != nil {
			return err
		}
		if err := c.Options.Copy.Row(&c.row); err != nil {
			return err
		}
	}
	return nil
}

// cell spells a column's values in a row, and adds them to the fields.
func (c *copier) cell(column *column, values []parquet.Value) format.Cell {
	if !column.isList {
		c.text = column.appendLabel(c.text[:0], values[0])
		c.fields.Append(c.text)
		return format.Cell{Text: string(c.text), Kind: kindOf(values[0], c.text)}
	}
	if c.fields.Append(nil); len(values) == 1 && values[0].IsNull() { // its level tells what is missing
		path, level := c.paths[column.index], values[0].DefinitionLevel()
		switch leaf, _ := c.file.Schema().Lookup(path...); {
		case level == 0 && c.file.Root().Column(path[0]).Optional():
			return format.Cell{}
		case level < leaf.MaxDefinitionLevel-1 || !leaf.Node.Optional():
			values = nil
		}
	}
	c.text = append(appendItems(append(c.text[:0], '['), column, values), ']')
	return format.Cell{Text: string(c.text), Kind: format.Literal}
}

// kindOf tells numbers and truth values from text, and from dates and the like.
func kindOf(v parquet.Value, spelled []byte) format.CellKind {
	switch isBytes := v.Kind() == parquet.ByteArray || v.Kind() == parquet.FixedLenByteArray; {
	case v.IsNull(), !isBytes && len(spelled) == 0:
		return format.Null
	case !isBytes && json.Valid(spelled):
		return format.Literal
	}
	return format.Text
}

// appendItems spells a list as JSON does, without its brackets.
func appendItems(dst []byte, column *column, values []parquet.Value) []byte {
	for i, v := range values {
		if i > 0 {
			dst = append(dst, ',')
		}
		switch item := column.appendLabel(nil, v); kindOf(v, item) {
		case format.Null:
			dst = append(dst, "null"...)
		case format.Literal:
			dst = append(dst, item...)
		case format.Text:
			dst = emit.JSON(dst, string(item))
		}
	}
	return dst
}
