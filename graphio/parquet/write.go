package parquet

import (
	"fmt"
	"io"
	"reflect"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/parquet-go/parquet-go"

	"github.com/nucleus/nucleus/internal/emit"
)

const (
	// groupRows is the size of a row group, which is held in memory: that of pyarrow's.
	groupRows = 1 << 20
	// batchCells is how many cells go to the library at once.
	batchCells = 1 << 13
)

// A writer keeps to what every reader knows: Snappy, pages of version 1, plain
// numbers, and a dictionary for text.
type writer struct {
	w      io.Writer
	file   *parquet.GenericWriter[any]
	kinds  []emit.Kind
	values []parquet.Value // of rows
	rows   []parquet.Row
}

func newWriter(w io.Writer) emit.Columnar { return &writer{w: w} }

func (w *writer) Begin(names []string, kinds []emit.Kind) {
	// The schema comes from a struct, as a parquet.Group would sort the columns by name.
	fields := make([]reflect.StructField, len(names))
	for i, name := range names {
		typ := reflect.TypeFor[int64]()
		switch kinds[i] {
		case emit.Real:
			typ = reflect.TypeFor[float64]()
		case emit.String:
			typ, name = reflect.TypeFor[string](), name+",dict"
		}
		fields[i] = reflect.StructField{Name: "F" + strconv.Itoa(i), Type: typ, Tag: reflect.StructTag("parquet:" + strconv.Quote(name))}
	}
	schema := parquet.NewSchema("nucleus", parquet.SchemaOf(reflect.New(reflect.StructOf(fields)).Interface()))
	w.file = parquet.NewGenericWriter[any](w.w, schema, parquet.Compression(&parquet.Snappy), parquet.DataPageVersion(1), parquet.MaxRowsPerRowGroup(groupRows))
	w.kinds, w.values = kinds, make([]parquet.Value, 0, batchCells+len(names))
}

func (w *writer) Row(cells []emit.Cell) error {
	start := len(w.values)
	for i, cell := range cells {
		if cell.Kind != w.kinds[i] {
			return fmt.Errorf("column %d has cells of two types", i+1)
		}
		w.values = append(w.values, valueOf(cell).Level(0, 0, i))
	}
	if w.rows = append(w.rows, w.values[start:]); len(w.values) < batchCells {
		return nil
	}
	return w.flush()
}

func valueOf(cell emit.Cell) parquet.Value {
	switch {
	case cell.Kind == emit.Integer:
		return parquet.Int64Value(cell.Int)
	case cell.Kind == emit.Real:
		return parquet.DoubleValue(cell.Float)
	case !utf8.ValidString(cell.Text): // for which readers would refuse the file
		cell.Text = strings.Map(func(r rune) rune { return r }, cell.Text)
	}
	return parquet.ByteArrayValue([]byte(cell.Text))
}

func (w *writer) flush() error {
	_, err := w.file.WriteRows(w.rows)
	w.rows, w.values = w.rows[:0], w.values[:0]
	return err
}

func (w *writer) End() error {
	if err := w.flush(); err != nil {
		return err
	}
	return w.file.Close()
}
