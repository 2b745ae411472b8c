// Package parquet lets package graphio read and write Apache Parquet. Import it
// for that effect:
//
//	import _ "github.com/nucleus/nucleus/graphio/parquet"
//
// [graphio.Read] then takes a Parquet file for a table with a header, and reads
// only the two columns of the endpoints, a page at a time. In errors the names of
// the columns count as line 1, as in CSV. [graphio.WriteNuclei] and
// [graphio.WriteNumbers] take the format [graphio.Parquet].
package parquet

import (
	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/internal/emit"
)

func init() {
	format.Register(format.Format{
		Name: string(graphio.Parquet), Title: "Parquet", Extensions: ".parquet .pq", HasColumns: true, HasRows: true, Magic: format.ParquetMagic, Read: read,
	})
	emit.NewParquet, format.NewParquetRows = newWriter, newRowWriter
}
