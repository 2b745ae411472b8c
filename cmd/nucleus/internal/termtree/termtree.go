// Package termtree draws the main nuclei of a result as a short tree for a terminal, and some nuclei as a list.
package termtree

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/rivo/uniseg"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/internal/emit"
)

const (
	// maxRows lets the drawing and its notes fit on a screen of 24 lines.
	maxRows = 18
	// maxMembers is how many vertices a row names, if there is room.
	maxMembers = 6
)

// A row is a nucleus that is shown.
type row struct {
	nucleus  nucleus.Nucleus[string]
	children []*row
	indirect bool // nuclei are left out between it and the row that it hangs from
}

// Write draws the main nuclei in lines of the given width, and says what it left out.
func Write(w io.Writer, result *nucleus.Result[string], width int) error {
	root, shown, between := arrange(result)
	lines := root.appendLines([]line{heading}, "", "")
	var text strings.Builder
	align(&text, lines, width)
	which := fmt.Sprintf("(%d,%d) nuclei", result.R(), result.S())
	if result.Model().Name != "" {
		which = "nuclei"
	}
	switch total := result.Len() - 1; {
	case total == 0 && result.Model().Name != "":
		fmt.Fprintln(&text, "No nuclei: nothing reaches a k above 0 under this model.")
	case total == 0:
		fmt.Fprintf(&text, "No (%d,%d) nuclei: the graph has no clique of %[2]d vertices.\n", result.R(), result.S())
	case shown < total:
		fmt.Fprintf(&text, "Shown: %d of %s %s. A pipe or -o FILE gets them all.\n", shown, commas(total), which)
		fmt.Fprintf(&text, "Left out: %s in between (┄), and %s in lesser branches.\n", commas(between), commas(total-shown-between))
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// WriteList writes a line of the given width for each nucleus, as in the drawing.
func WriteList(w io.Writer, nuclei []nucleus.Nucleus[string], width int) error {
	lines := []line{heading}
	for _, n := range nuclei {
		lines = append(lines, lineOf(n, ""))
	}
	var text strings.Builder
	align(&text, lines, width)
	_, err := io.WriteString(w, text.String())
	return err
}

// arrange returns the tree of rows, how many it has below the root, and how
// many nuclei that it leaves out lie above some row.
func arrange(result *nucleus.Result[string]) (root *row, shown, between int) {
	nodes := make([]node, 0, result.Len())
	for n := range result.All() {
		// A nucleus matters by its size, and by the range of k over which it lasts.
		if parent, ok := n.Parent(); ok {
			nodes = append(nodes, node{parent.ID(), float64(n.K()-parent.K()) * float64(n.NumVertices())})
		} else {
			nodes = append(nodes, node{parent: -1})
		}
	}
	chosen, passed := choose(nodes, maxRows), make([]bool, len(nodes))
	rows := make(map[int]*row)
	for n := range result.All() {
		if !chosen[n.ID()] {
			continue
		}
		r := &row{nucleus: n}
		rows[n.ID()] = r
		above := nodes[n.ID()].parent
		for ; above >= 0 && !chosen[above]; above = nodes[above].parent {
			if r.indirect = true; !passed[above] {
				passed[above] = true
				between++
			}
		}
		if above >= 0 {
			rows[above].children = append(rows[above].children, r)
		}
	}
	return rows[0], len(rows) - 1, between
}

type line struct {
	cells   []string
	members []string
	more    bool // there are further members
}

var heading = line{cells: []string{"nucleus", "k", "vertices", "edges", "density"}, members: []string{"members"}}

// lineOf describes a nucleus after a branch.
func lineOf(n nucleus.Nucleus[string], branch string) line {
	m, vertices := n.Result().Model(), commas(n.NumVertices())
	k := humanize.Comma(n.K())
	if m.Decimals != 0 {
		k = m.FormatK(n.K())
	}
	if m.TwoSided {
		vertices = commas(n.NumLeft()) + " + " + commas(n.NumVertices()-n.NumLeft())
	}
	l := line{cells: []string{
		branch + strconv.Itoa(n.ID()), k, vertices, commas(n.NumEdges()),
		strconv.FormatFloat(n.Density(), 'f', 3, 64),
	}}
	if l.members = []string{"the whole graph"}; n.ID() != 0 {
		l.members = someMembers(n)
		l.more = len(l.members) < n.NumVertices()
	}
	return l
}

// appendLines draws r after the branch, and its children after the indent.
func (r *row) appendLines(lines []line, branch, indent string) []line {
	lines = append(lines, lineOf(r.nucleus, branch))
	for i, child := range r.children {
		corner, below, dash := "├", "│ ", "─"
		if i == len(r.children)-1 {
			corner, below = "└", "  "
		}
		if child.indirect {
			dash = "┄"
		}
		lines = child.appendLines(lines, indent+corner+dash, indent+below)
	}
	return lines
}

// someMembers returns labels from the first few r-cliques, made safe for a terminal.
func someMembers(n nucleus.Nucleus[string]) (members []string) {
	for vertices := range n.Cliques() {
		for _, label := range vertices {
			if label = emit.Terminal(label); !slices.Contains(members, label) {
				members = append(members, label)
			}
		}
		if len(members) >= maxMembers {
			return members[:maxMembers]
		}
	}
	return members
}

// align writes the first cells to the left, the others to the right, and as many members as fit.
func align(text *strings.Builder, lines []line, width int) {
	widths, used := make([]int, len(lines[0].cells)), 0
	for i := range widths {
		for _, l := range lines {
			widths[i] = max(widths[i], uniseg.StringWidth(l.cells[i]))
		}
		used += widths[i] + len("  ")
	}
	for _, l := range lines {
		fmt.Fprintf(text, "%-*s", widths[0], l.cells[0])
		for i := 1; i < len(widths); i++ {
			fmt.Fprintf(text, "  %*s", widths[i], l.cells[i])
		}
		for members, more := l.members, l.more; len(members) > 0; members, more = members[:len(members)-1], true {
			list := strings.Join(members, ", ")
			if more {
				list += ", …"
			}
			if used+uniseg.StringWidth(list) <= width {
				text.WriteString("  " + list)
				break
			}
		}
		text.WriteByte('\n')
	}
}

func commas(n int) string { return humanize.Comma(int64(n)) }
