package table

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/split"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// A Copier hands the rows of a table to the file's [format.Copy].
type Copier struct {
	table     *Table
	to        *format.Copy
	surveying bool
	width     int // the most cells of a row in the survey
	row       format.Row
}

// Copier begins to copy the table, or to survey it if no header sets its width.
func (t *Table) Copier() (*Copier, error) {
	c := &Copier{table: t, to: t.Options.Copy}
	if c.surveying = !c.to.Surveyed && (!t.Ruled || t.Width != len(t.top.names)); c.surveying {
		return c, nil
	}
	if !c.to.Surveyed {
		c.to.Names, c.to.Top = t.top.names, t.Top
	}
	t.Top, t.Divert = c.to.Top, c.to.Edge
	return c, c.to.Begin(nil)
}

// Add takes a row's fields as they are read, and as they are written.
func (c *Copier) Add(line int, row, written *split.Fields) error {
	t := c.table
	switch {
	case c.surveying && t.sizeLike: // which is settled by the edges
		c.width = max(c.width, written.Width())
		return t.AddRow(line, row)
	case line <= cmp.Or(t.top.namesLine, t.Top): // a row of units is no edge, but is the table's
		return nil
	case c.surveying:
		c.width = max(c.width, written.Width())
		return nil
	}
	if err := t.AddRow(line, row); err != nil {
		return err
	}
	c.row.Cells = c.row.Cells[:0]
	for i, cell := range written.Strings(written.Width()) {
		switch {
		case cell == "":
			c.row.Cells = append(c.row.Cells, format.Cell{})
		case i < len(c.to.Names):
			c.row.Cells = append(c.row.Cells, format.Cell{Text: cell, Kind: format.Text})
		case strings.TrimSpace(cell) != "":
			return report.ErrorAt(line, "the row has %d fields, and the table only %d", written.Width(), len(c.to.Names))
		}
	}
	return c.to.Row(&c.row)
}

// Finish ends a survey, by naming the columns that have no name. There are no labels.
func (c *Copier) Finish() ([]string, error) {
	t := c.table
	if !c.surveying {
		return nil, nil
	}
	c.to.Surveyed, c.to.Top, c.to.Names = true, t.Top, t.top.names
	c.nameColumns(max(c.width, t.Columns[0]+1, t.Columns[1]+1))
	if !t.sizeLike {
		return nil, nil
	}
	err := t.settleSizeLine()
	if !t.sized {
		c.to.Top--
	}
	return nil, err
}

// nameColumns makes up names, until there are so many.
func (c *Copier) nameColumns(n int) {
	headless := len(c.to.Names) == 0
	for at := len(c.to.Names); at < n; at++ {
		name := "column" + strconv.Itoa(at+1)
		switch {
		case headless && at == c.table.Columns[0]:
			name = "source"
		case headless && at == c.table.Columns[1]:
			name = "target"
		}
		c.to.Names = append(c.to.Names[:at:at], name)
	}
}

// copyText is [bulk.Reader.ReadText] for the rows.
func (t *Table) copyText(in *text.Scanner) ([]string, error) {
	c, err := t.Copier()
	rows := split.Scanner{Dialect: t.Dialect, In: in, Written: new(split.Fields)}
	for err == nil {
		switch kind := rows.Scan(); {
		case kind == split.NoRow && rows.Err == nil:
			return c.Finish()
		case kind == split.NoRow:
			err = rows.Err
		case kind == split.DataRow, kind == split.BlankRow && rows.Padded(): // separators alone are an empty row
			t.Ready(&rows)
			if rows.Attributes != nil {
				rows.Written.Append(rows.Attributes)
			}
			err = c.Add(rows.Line, &rows.Fields, rows.Written)
		}
	}
	return nil, err
}
