// Package interaction reads the formats in which biologists keep networks of
// interactions: SIF, PSI-MI TAB and LGL.
package interaction

import (
	"github.com/nucleus/nucleus/graphio/internal/bulk"
	"github.com/nucleus/nucleus/graphio/internal/choose"
	"github.com/nucleus/nucleus/graphio/internal/format"
)

const (
	sifName = "sif"
	lglName = "lgl"
)

func init() {
	format.Register(format.Format{Name: sifName, Title: "SIF", Extensions: ".sif", Fits: fitsSIF, Read: readSIF})
	format.Register(format.Format{Name: lglName, Title: "LGL", Extensions: ".lgl", Fits: fitsLGL, Read: readLGL})
	format.Register(format.Format{
		Name: "mitab", Title: "PSI-MI TAB", Extensions: ".mitab .mitab25 .mitab26 .mitab27 .mitab28",
		HasColumns: true, Opens: opensMITAB, Read: readMITAB,
	})
}

// A network takes the edges of a file as a table would, with the same options.
type network struct {
	*format.File
	*bulk.Reader
}

// newNetwork takes what messages call the columns of the two ends.
func newNetwork(f *format.File, first, second string) network {
	return network{f, f.NewEdges(first, second)}
}

// addVertex adds a vertex that need not have an edge.
func (n network) addVertex(name []byte) { n.Sink.Vertex(append([]byte(n.Sides[0]), name...)) }

// show tells the conditions and the weight, if there are any, the values of the next edge.
func (n network) show(values func(*choose.Attributes)) {
	if rows := n.Reader.Rows; rows != nil {
		n.Attributes.Truncate(0)
		values(&n.Attributes)
		rows.Meet(&n.Attributes)
	}
}

func (n network) finish() []string {
	n.Summary.Incomplete = n.Tally.Incomplete
	labels, _ := n.Sink.Finish()
	return labels
}
