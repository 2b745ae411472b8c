package graphio

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/unpack"
	"github.com/nucleus/nucleus/internal/emit"
	"github.com/nucleus/nucleus/internal/job"
)

// ErrNoTable is wrapped by the error of [Annotate] for a file that has no row for each edge,
// such as GraphML or a matrix. [Export] writes any graph with the same two attributes.
var ErrNoTable = format.ErrNoTable

// An Annotation says what [Annotate] wrote.
type Annotation struct {
	Rows     int
	Answered int       // the rows that have a k and a nucleus
	Columns  [2]string // the names of those two
}

// Annotate writes a table back as [TSV], [CSV], [JSONLines] or [Parquet]: every row, in its
// order, and on the right the columns k and nucleus of that row's edge, as [Export] defines
// them. Those are empty for a loop, for a row that the options drop, and for a pair that is no
// edge of the result. If the table has one of the two names, ours gets a number, as in k_2.
//
// The table is an edge list, CSV, TSV, Parquet, a workbook, or JSON with a record for each
// edge. It is read from its start, as [Read] would with the same options, which may be nil.
// Memory follows the result and not the table. Parquet keeps its types in Parquet, and what was
// text stays text.
func Annotate(ctx context.Context, w io.Writer, to Format, table io.ReadSeeker, result *nucleus.Result[string], opts *ReadOptions) (Annotation, error) {
	switch {
	case result == nil:
		return Annotation{}, job.BadArgument("the result is nil")
	case to != Parquet || format.NewParquetRows == nil:
		if err := emit.NewTable(ctx, io.Discard, string(to)).Flush(); err != nil {
			return Annotation{}, err
		}
	}
	if err := result.Prepare(ctx, nucleus.EdgeIndex); err != nil {
		return Annotation{}, err
	}
	options := opts.orZero()
	if result.Model().TwoSided {
		options.Bipartite = Yes
	}
	a := &annotator{ctx: ctx, w: w, to: to, result: result, id: noNucleus}
	a.copy = format.Copy{Begin: a.begin, Edge: a.edge, Row: a.row}
	err := job.Do(ctx, &job.Options{Workers: 1, MemoryLimit: options.MemoryLimit}, func(j *job.Job) error {
		a.edges = newEdgeNuclei(j, result)
		for a.rows == nil { // the first time may be a survey
			if err := a.read(j, table, &options); err != nil {
				return err
			}
		}
		return nil
	})
	switch {
	case err == nil:
		return a.Annotation, a.rows.Close()
	case ctx.Err() != nil || a.unwritten != nil:
		return Annotation{}, cmp.Or(ctx.Err(), a.unwritten)
	}
	located := asError(err)
	located.Name = options.Name
	return Annotation{}, located
}

const noNucleus = -1

// An annotator takes the rows of a table, and writes each with its answer.
type annotator struct {
	Annotation
	ctx    context.Context
	w      io.Writer
	to     Format
	result *nucleus.Result[string]
	edges  edgeNuclei

	copy      format.Copy
	rows      format.RowWriter
	id        int   // of the nucleus for the next row
	unwritten error // which a reader would take for a fault of the table
}

func (a *annotator) read(j *job.Job, table io.ReadSeeker, options *ReadOptions) error {
	if _, err := table.Seek(0, io.SeekStart); err != nil {
		return err
	}
	rules, err := (&ReadOptions{Where: options.Where}).rules(nil) // the result shows what became of the rest
	if err != nil {
		return err
	}
	_, err = unpack.Read(j, table, options.Name, options.Member, func(raw unpack.File) (*format.File, error) {
		settings := options.internal()
		settings.Copy = &a.copy
		f, _, err := format.Read(j, raw, settings, rules)
		return f, err
	})
	return err
}

func (a *annotator) begin(schema any) error {
	names := columnNames(a.copy.Names, a.to == JSONLines || a.to == Parquet)
	a.Columns = [2]string(names[len(names)-2:])
	if decimals := a.result.Model().Decimals; a.to == Parquet {
		a.rows = format.NewParquetRows(a.w, names, schema, decimals)
	} else {
		t := emit.NewTable(a.ctx, a.w, string(a.to))
		t.Decimals = decimals
		t.Header(names...)
		a.rows = textRows{t, len(a.copy.Names)}
	}
	return nil
}

func (a *annotator) edge(u, v []byte) { a.id = a.edges.find(string(u), string(v)) }

func (a *annotator) row(row *format.Row) error {
	var k int64
	if a.Rows++; a.id != noNucleus {
		n, _ := a.result.Nucleus(a.id) // which has come from it
		k = n.K()
		a.Answered++
	}
	a.unwritten, a.id = a.rows.Write(row, k, a.id), noNucleus
	return cmp.Or(a.unwritten, a.ctx.Err())
}

// columnNames returns the table's names and our two. Case is ignored, as SQL does. If distinct
// is set, the table's own names are changed too where they are empty or repeated.
func columnNames(own []string, distinct bool) []string {
	taken, seen := map[string]bool{}, map[string]bool{}
	for _, name := range own {
		outer, _, _ := strings.Cut(name, ".") // as a struct of Parquet has a column for each field
		taken[strings.ToLower(name)], taken[strings.ToLower(outer)] = true, true
	}
	free := func(stem string) string {
		name := stem
		for i := 2; taken[strings.ToLower(name)]; i++ {
			name = stem + "_" + strconv.Itoa(i)
		}
		taken[strings.ToLower(name)] = true
		return name
	}
	names := slices.Clone(own)
	for i, name := range own {
		if distinct && (name == "" || seen[name]) {
			names[i] = free(cmp.Or(name, "column"+strconv.Itoa(i+1)))
		}
		seen[name] = true
	}
	return append(names, free("k"), free("nucleus"))
}

// textRows is a [format.RowWriter] for the formats of text.
type textRows struct {
	*emit.Table
	width int
}

func (t textRows) Write(row *format.Row, k int64, id int) error {
	for i := range t.width {
		switch {
		case i >= len(row.Cells) || row.Cells[i].Kind == format.Null:
			t.Null()
		case row.Cells[i].Kind == format.Literal:
			t.Literal(row.Cells[i].Text)
		default:
			t.Text(row.Cells[i].Text)
		}
	}
	if id == noNucleus {
		t.Null()
		t.Null()
	} else {
		t.K(k)
		t.Int(id)
	}
	return t.EndRow()
}

func (t textRows) Close() error { return t.Flush() }

// edgeNuclei has the id of each edge's nucleus, in the graph's order.
type edgeNuclei struct {
	graph *graph.Labeled[string]
	ids   []int32
	shift []int // from the position of a higher neighbour in a vertex's list to that of their edge
}

func newEdgeNuclei(j *job.Job, result *nucleus.Result[string]) edgeNuclei {
	g := result.Graph()
	e := edgeNuclei{g, job.Make[int32](j, g.NumEdges())[:0], job.Make[int](j, g.NumVertices())}
	for _, n := range result.Edges() {
		e.ids = append(e.ids, int32(n.ID()))
	}
	next := 0
	for u := range graph.Vertex(len(e.shift)) {
		lower, _ := slices.BinarySearch(g.Neighbors(u), u)
		e.shift[u], next = next-lower, next+g.Degree(u)-lower
	}
	return e
}

func (e edgeNuclei) find(a, b string) int {
	u, errU := e.graph.Lookup(a)
	v, errV := e.graph.Lookup(b)
	if errU == nil && errV == nil {
		if at, found := slices.BinarySearch(e.graph.Neighbors(min(u, v)), max(u, v)); found {
			return int(e.ids[e.shift[min(u, v)]+at])
		}
	}
	return noNucleus
}
