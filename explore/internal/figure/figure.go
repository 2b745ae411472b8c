// Package figure draws a tree of nuclei as SVG. It uses attributes and no style sheet,
// so that editors and converters show what a browser does.
package figure

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/explore/internal/overview"
	"github.com/nucleus/nucleus/internal/emit"
)

// Lengths, in pixels.
const (
	width      = 960.0
	margin     = 24.0
	treeTop    = 96.0
	rootHeight = 26.0
	maxRows    = 420.0 // the height of all rows below the root
	maxRow     = 60.0
	minTip     = 14.0 // the least height of a cell with nothing below it
	fontSize   = 12.0
	lineHeight = 15.0
	padding    = 7.0
)

const (
	ink   = "#1c2530"
	muted = "#5a6675"
	rule  = "#e3e7ec"
)

type figure struct {
	bytes.Buffer
	*overview.Overview
	levels    []int64 // the k of each row
	left, row float64 // where the tree begins, and the height of a row
}

// Write writes the figure of an overview.
func Write(w io.Writer, o *overview.Overview) error {
	f := &figure{Overview: o}
	if why := o.WhyEmpty(); why != "" {
		f.begin(treeTop + 2*margin)
		f.text(margin, treeTop+lineHeight, ink, `font-size="15"`, why)
	} else {
		f.tree()
	}
	f.WriteString("</svg>\n")
	_, err := f.WriteTo(w)
	return err
}

func (f *figure) printf(format string, args ...any) { fmt.Fprintf(f, format+"\n", args...) }

func (f *figure) text(x, y float64, fill, attributes, text string) {
	f.printf(`<text x="%.1f" y="%.1f" %s>%s</text>`, x, y, strings.TrimSpace(`fill="`+fill+`" `+attributes), escaped(text))
}

func escaped(text string) []byte { return emit.XML(nil, text) }

func (f *figure) begin(height float64) {
	f.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" role="img" `+
		`font-family="Helvetica, Arial, sans-serif" font-size="%.0f">`, width, height, fontSize)
	f.printf(`<title>%s: %s</title>`, escaped(f.Heading()), f.Summary())
	f.printf(`<rect width="100%%" height="100%%" rx="8" fill="#fff"/>`)
	const headingSize = 20
	f.text(margin, 38, ink, fmt.Sprintf(`font-size="%d" font-weight="bold"`, headingSize),
		shorten(f.Heading(), (width-2*margin)*fontSize/headingSize))
	f.text(margin, 59, ink, `font-size="13"`, f.Summary())
	f.text(margin, 78, muted, `font-size="13"`, f.Definition())
}

func (f *figure) tree() {
	var maxK int64
	for _, node := range f.Nodes {
		maxK = max(maxK, node.K)
	}
	f.left = margin + textWidth("k = "+overview.Number(maxK)) + padding
	cells := layout(f.Overview, width-margin-f.left).all()
	hidden := 0
	for _, c := range cells {
		f.levels = append(f.levels, f.Nodes[c.node].K)
		hidden += c.hidden
	}
	slices.Sort(f.levels)
	f.levels = slices.Compact(f.levels)
	f.row = min(maxRow, maxRows/float64(len(f.levels)-1))

	bottom := f.bottom(maxK) + minTip
	f.begin(bottom + 2*margin + lineHeight)
	f.axis()
	for _, c := range cells {
		if c.hidden > 0 {
			f.stub(c)
		} else {
			f.nucleus(c)
		}
	}
	f.legend(bottom+margin, hidden)
}

// bottom returns where the row of k ends.
func (f *figure) bottom(k int64) float64 {
	level, _ := slices.BinarySearch(f.levels, k)
	return treeTop + rootHeight + float64(level)*f.row
}

func (f *figure) axis() {
	step := int(math.Ceil(2 * lineHeight / f.row))
	for level := len(f.levels) - 1; level > 0; level -= step {
		y := f.bottom(f.levels[level])
		f.printf(`<path d="M%.0f %.1fH%.0f" stroke="%s"/>`, margin, y, width-margin, rule)
		f.text(margin, y-4, muted, "", "k = "+overview.Number(f.levels[level]))
	}
}

// box draws a rectangle with a hint, and as many of the lines as it has room for.
func (f *figure) box(c *cell, top, height float64, fill colour, hint string, lines []string) {
	x := f.left + c.x
	f.printf(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="2" fill="%s" stroke="#fff" stroke-width="%.1f"><title>%s</title></rect>`,
		x, top, c.width, height, fill, min(1.5, f.row/6, c.width/4), escaped(hint))
	for i, line := range lines[:min(len(lines), int((height-padding/2)/lineHeight))] {
		f.text(x+padding, top+min(17, height/2+4)+float64(i)*lineHeight, fill.ink(), "", line)
	}
}

func (f *figure) stub(c *cell) {
	hint := overview.Number(int64(c.hidden)) + " more"
	f.box(c, f.bottom(f.Nodes[c.node].K), min(max(f.row, minTip+padding), rootHeight), grey, hint, firstFit(c.width-2*padding, hint))
}

func (f *figure) nucleus(c *cell) {
	node, room := f.Nodes[c.node], c.width-2*padding
	vertices := overview.Clique(1).Count(node.Vertices)
	top, name := treeTop, "Whole graph"
	if c.node > 0 {
		top, name = f.bottom(f.Nodes[node.Parent].K), "k = "+overview.Number(node.K)
	}
	height := f.bottom(node.K) - top
	hint := fmt.Sprintf("%s · %s · density %s", name, vertices, percent(node.Density))
	lines := firstFit(room, hint, name+" · "+vertices, name)
	if len(c.children) == 0 {
		height = max(height, minTip)
		if lines != nil {
			var names []string
			for _, v := range f.Members(c.node) {
				names = append(names, f.Name(v))
			}
			lines = append(lines, wrap(names, room, int((height-padding)/lineHeight)-1)...)
		}
	}
	f.box(c, top, height, shade(node.Density), hint, lines)
}

func (f *figure) legend(y float64, hidden int) {
	const barLeft, barWidth = margin + 72, 140
	f.printf(`<linearGradient id="density">`)
	for i, stop := range ramp {
		f.printf(`<stop offset="%.2f" stop-color="%s"/>`, float64(i)/float64(len(ramp)-1), stop)
	}
	f.printf(`</linearGradient>`)
	f.text(margin, y, muted, "", "Density 0%")
	f.printf(`<rect x="%.0f" y="%.1f" width="%d" height="10" rx="2" fill="url(#density)"/>`, barLeft, y-9, barWidth)
	f.text(barLeft+barWidth+padding, y, muted, "", "100%")
	f.text(width-margin, y, muted, `text-anchor="end"`,
		fmt.Sprintf("Each nucleus lies inside the one above it. Width shows %s; small nuclei are widened.", overview.Clique(f.R)[1]))
	if hidden > 0 {
		f.text(width-margin, y+lineHeight, muted, `text-anchor="end"`,
			fmt.Sprintf("The largest and those with the highest k are drawn. Grey boxes stand for %s more.", overview.Number(int64(hidden))))
	}
}
