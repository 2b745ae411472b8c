package parquet

import (
	"io"
	"reflect"
	"strconv"
	"strings"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/parquet-go/parquet-go/encoding"
	meta "github.com/parquet-go/parquet-go/format"

	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/internal/emit"
)

// groupBytes bounds a row group of a user's rows, which may be of any width.
const groupBytes = 16 << 20

// A rowWriter writes a user's rows with k and the nucleus. Those from Parquet keep their
// schema, and all others are text.
type rowWriter struct {
	file     *parquet.GenericWriter[any]
	width    int // in leaves, without the last two
	decimals int
	row      [1]parquet.Row
	held     int // about the bytes of the row group
}

func newRowWriter(w io.Writer, names []string, schema any, decimals int) format.RowWriter {
	width := len(names) - 2
	root := field{Node: parquet.Group{}}
	options := []parquet.WriterOption{parquet.Compression(&parquet.Snappy), parquet.DataPageVersion(1), parquet.MaxRowsPerRowGroup(groupRows)}
	if source, ok := schema.(*parquet.File); ok {
		root.fields = like(source.Root()).fields
		if index, ok := source.Lookup("pandas"); ok { // which columns are the index, and time zones
			options = append(options, parquet.KeyValueMetadata("pandas", index))
		}
	} else {
		for _, name := range names[:width] {
			root.add(name, parquet.String())
		}
	}
	level := parquet.Int(64)
	if decimals != 0 {
		level = parquet.Leaf(parquet.DoubleType)
	}
	root.add(names[width], level)
	root.add(names[width+1], parquet.Int(64))
	return &rowWriter{file: parquet.NewGenericWriter[any](w, append(options, parquet.NewSchema("nucleus", root))...), width: width, decimals: decimals}
}

func (w *rowWriter) Write(row *format.Row, k int64, id int) error {
	values := w.row[0][:0]
	add := func(column int, v parquet.Value) {
		present := 1
		if v.IsNull() {
			present = 0
		}
		values = append(values, v.Level(0, present, column))
	}
	if typed, ok := row.Typed.(*parquet.Row); ok {
		values = append(values, *typed...)
	} else {
		for column := range w.width {
			var v parquet.Value
			if column < len(row.Cells) && row.Cells[column].Kind != format.Null {
				v = parquet.ByteArrayValue([]byte(strings.ToValidUTF8(row.Cells[column].Text, "\ufffd")))
			}
			add(column, v)
		}
	}
	var level, nucleus parquet.Value
	if id >= 0 {
		level, nucleus = w.level(k), parquet.Int64Value(int64(id))
	}
	add(w.width, level)
	add(w.width+1, nucleus)

	w.row[0], w.held = values, w.held+8*len(values)
	for _, cell := range row.Cells {
		w.held += len(cell.Text)
	}
	if _, err := w.file.WriteRows(w.row[:]); err != nil || w.held < groupBytes {
		return err
	}
	w.held = 0
	return w.file.Flush()
}

// level is an integer, or the nearest float if k has decimals.
func (w *rowWriter) level(k int64) parquet.Value {
	if w.decimals == 0 {
		return parquet.Int64Value(k)
	}
	x, _ := strconv.ParseFloat(string(emit.AppendDecimal(nil, k, w.decimals)), 64) // at worst an infinity
	return parquet.DoubleValue(x)
}

func (w *rowWriter) Close() error { return w.file.Close() }

// A field is a node of a schema with its children in our order, which [parquet.Group]
// would sort, and with the encoding that every reader knows.
type field struct {
	parquet.Node
	name   string
	fields []parquet.Field
}

// like returns a field with the names and types of a file's column.
func like(column *parquet.Column) field {
	f := field{Node: column, name: column.Name()}
	if logical := column.Type().LogicalType(); logical != nil && column.Leaf() && column.Optional() {
		if _, isNull := logical.Value.(*meta.NullType); isNull {
			f.Node = parquet.Optional(parquet.Leaf(onlyNulls{parquet.Int32Type, logical}))
		}
	}
	for _, child := range column.Columns() {
		f.fields = append(f.fields, like(child))
	}
	return f
}

// onlyNulls is the type of a column with no value. For the library's own, it writes a
// physical type that does not exist, and DuckDB refuses the file.
type onlyNulls struct {
	parquet.Type
	logical *meta.LogicalType
}

func (t onlyNulls) LogicalType() *meta.LogicalType { return t.logical }

// add adds a column that may have nulls.
func (f *field) add(name string, leaf parquet.Node) {
	f.fields = append(f.fields, field{Node: parquet.Optional(leaf), name: name})
}

func (f field) Name() string                      { return f.name }
func (f field) Fields() []parquet.Field           { return f.fields }
func (f field) Compression() compress.Codec       { return nil }
func (f field) Encoding() encoding.Encoding       { return &parquet.Plain }
func (f field) Value(reflect.Value) reflect.Value { return reflect.Value{} } // only rows are written, and no Go values
