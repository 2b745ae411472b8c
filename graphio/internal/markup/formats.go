// Package markup reads the formats of nested elements: GML, GraphML and GEXF.
package markup

import (
	"regexp"

	"github.com/nucleus/nucleus/graphio/internal/format"
)

func init() {
	format.Register(format.Format{Name: format.GML, Title: "GML", Extensions: ".gml", HasNodes: true, Opens: opensGML, Read: readGML})
	// Any XML opens as GraphML, and its reader hands over if the root is GEXF's.
	format.Register(format.Format{Name: format.GraphML, Title: "GraphML", Extensions: ".graphml", HasNodes: true, Opens: opensXML, Read: readXML})
	format.Register(format.Format{Name: format.GEXF, Title: "GEXF", Extensions: ".gexf", HasNodes: true, Read: readXML})
}

// The marks keep a file that lacks its format's opening, but has its name, from being read as a table.
var (
	xmlOpening = regexp.MustCompile(`(?i)^\s*<(\?xml|!--|!doctype|(\w+:)?(graphml|gexf)[\s>])`)
	xmlMark    = regexp.MustCompile(`<(graph|node|edge)\s`)
	gmlOpening = regexp.MustCompile(`^(\s|#[^\r\n]*[\r\n])*((?i:creator|version|comment)\s+("[^"]*"|[\d.]+)(\s|#[^\r\n]*[\r\n])*)*graph\s*\[`)
	gmlMark    = regexp.MustCompile(`(?m)^\s*(graph|node|edge)\s*\[`)
)

func opensGML(f *format.File) bool {
	head := f.Head()
	return format.Begins(head, gmlOpening) || f.Hint == format.GML && gmlMark.Match(head) && !format.Begins(head, xmlOpening)
}

func opensXML(f *format.File) bool {
	head := f.Head()
	return !format.Begins(head, format.WebPage) &&
		(format.Begins(head, xmlOpening) || (f.Hint == format.GraphML || f.Hint == format.GEXF) && xmlMark.Match(head))
}
