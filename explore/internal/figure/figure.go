// Package figure draws a tree of nuclei as SVG: the tree, beside it size against density,
// and below both a list of the leading nuclei, whose letters mark them in each. It uses
// attributes and no style sheet, so that editors and converters show what a browser does.
package figure

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"github.com/nucleus/nucleus/explore/internal/overview"
	"github.com/nucleus/nucleus/internal/emit"
)

// Lengths, in pixels.
const (
	width      = 960.0
	margin     = 24.0
	panelTop   = 124.0
	panelEnd   = 470.0
	treeRight  = 590.0
	plotLeft   = 660.0
	fontSize   = 12.0
	lineHeight = 15.0
	padding    = 7.0
)

const (
	ink    = "#1c2530"
	muted  = "#5a6675"
	faint  = "#e3e7ec"
	accent = "#c2410c"
)

type figure struct {
	bytes.Buffer
	*overview.Overview
	leaders []int // nodes
}

// Write writes the figure of an overview.
func Write(w io.Writer, o *overview.Overview) error {
	f := &figure{Overview: o}
	if why := o.WhyEmpty(); why != "" {
		f.begin(panelTop + margin)
		f.text(margin, panelTop-lineHeight, ink, `font-size="15"`, why)
	} else {
		const listTop = panelEnd + 100
		f.leaders = leaders(o)
		f.begin(listTop + listHeight(len(f.leaders)) + margin)
		f.legend(panelEnd+32, f.tree())
		f.plot()
		f.list(listTop)
	}
	f.WriteString("</svg>\n")
	_, err := f.WriteTo(w)
	return err
}

func (f *figure) printf(format string, args ...any) { fmt.Fprintf(f, format+"\n", args...) }

func (f *figure) text(x, y float64, fill, attributes, text string) {
	f.printf(`<text x="%.1f" y="%.1f" %s>%s</text>`, x, y, strings.TrimSpace(`fill="`+fill+`" `+attributes), escaped(text))
}

func (f *figure) caption(x, y float64, text string) {
	f.text(x, y, ink, `font-size="13" font-weight="bold"`, text)
}

// rule draws a line across, from left to right.
func (f *figure) rule(left, right, y float64) {
	f.printf(`<path d="M%.1f %.1fH%.1f" stroke="%s"/>`, left, y, right, faint)
}

// level writes a k.
func (f *figure) level(k int64) string { return f.K(k) }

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
	f.text(margin, y+20, muted, "",
		fmt.Sprintf("Each nucleus lies inside the one above it. Width shows %s; small nuclei are widened.", overview.Clique(f.R)[1]))
	if hidden > 0 {
		f.text(margin, y+20+lineHeight, muted, "",
			fmt.Sprintf("The largest and those with the highest k are drawn. Grey boxes stand for %s more.", overview.Number(int64(hidden))))
	}
}
