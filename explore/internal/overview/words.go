package overview

import (
	"fmt"
	"strconv"
)

// A Noun has its singular and its plural.
type Noun [2]string

// Clique returns the everyday word for a clique of a size.
func Clique(size int) Noun {
	switch size {
	case 1:
		return Noun{"vertex", "vertices"}
	case 2:
		return Noun{"edge", "edges"}
	case 3:
		return Noun{"triangle", "triangles"}
	}
	return Noun{fmt.Sprintf("%d-clique", size), fmt.Sprintf("%d-cliques", size)}
}

// Count returns, say, "1 edge" or "1,024 edges".
func (noun Noun) Count(n int) string {
	if n == 1 {
		return "1 " + noun[0]
	}
	return Number(int64(n)) + " " + noun[1]
}

// Number writes n ≥ 0 with commas between the thousands.
func Number(n int64) string {
	digits := strconv.FormatInt(n, 10)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Heading returns the title, or a general one if there is none.
func (o *Overview) Heading() string {
	if o.Title == "" {
		return "Nuclei of a graph"
	}
	return o.Title
}

// Summary gives the sizes of the graph and of its tree, in a line.
func (o *Overview) Summary() string {
	return fmt.Sprintf("%s at (r,s) = (%d,%d), in a graph of %s and %s",
		Noun{"nucleus", "nuclei"}.Count(len(o.Nodes)-1), o.R, o.S, Clique(1).Count(o.Graph.NumVertices()), Clique(2).Count(o.Graph.NumEdges()))
}

// Definition says in a sentence what a nucleus is at this (r,s).
func (o *Overview) Definition() string {
	r, s := Clique(o.R), Clique(o.S)
	if o.S == 2 {
		return "A nucleus is a dense part of the graph: a connected group in which every vertex has at least k neighbours."
	}
	return fmt.Sprintf("A nucleus is a dense part of the graph: a group of %s, linked by %s, in which every %s lies in at least k %s.",
		r[1], s[1], r[0], s[1])
}

// WhyEmpty says why the tree has only its root, or returns "" if it has more.
func (o *Overview) WhyEmpty() string {
	switch {
	case len(o.Nodes) > 1:
		return ""
	case o.Graph.NumVertices() == 0:
		return "The graph is empty, so it has no nuclei."
	}
	return fmt.Sprintf("The graph has no %s, so it has no (%d,%d) nuclei.", Clique(o.S)[1], o.R, o.S)
}
