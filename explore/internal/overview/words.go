package overview

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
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
func Number(n int64) string { return withCommas(strconv.FormatInt(n, 10)) }

// K writes a level as [Number] does, with its decimals.
func (o *Overview) K(k int64) string { return withCommas(o.Model.FormatK(k)) }

func withCommas(digits string) string {
	whole, _, _ := strings.Cut(digits, ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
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
	which, vertices := fmt.Sprintf("at (r,s) = (%d,%d)", o.R, o.S), Clique(1).Count(o.Graph.NumVertices())
	if o.Model.Name != "" {
		which = "of the model " + o.Model.String()
	}
	if o.Model.TwoSided {
		vertices += fmt.Sprintf(" (%s left, %s right)", Number(int64(o.Model.Left)), Number(int64(o.Graph.NumVertices()-o.Model.Left)))
	}
	return fmt.Sprintf("%s %s, in a graph of %s and %s",
		Noun{"nucleus", "nuclei"}.Count(len(o.Nodes)-1), which, vertices, Clique(2).Count(o.Graph.NumEdges()))
}

// modelRules say what holds in a nucleus of each model that has words, by its name and r.
var modelRules = map[string]string{
	"weighted 1":  "the weights of every vertex's edges add up to at least k",
	"in 1":        "every vertex has at least k arcs in",
	"out 1":       "every vertex has at least k arcs out",
	"uncertain 1": "every vertex has at least k neighbours, with probability eta or more",
	"uncertain 2": "every edge exists and lies in at least k triangles, with probability eta or more",
	"two-mode 1":  "every left vertex has at least k neighbours",
	"tip 1":       "every left vertex lies in at least k butterflies, which are 2×2 bicliques",
	"wing 2":      "every edge lies in at least k butterflies, which are 2×2 bicliques",
}

// Definition says in a sentence what a nucleus is at this (r,s), or under this model.
func (o *Overview) Definition() string {
	r, s := Clique(o.R), Clique(o.S)
	if o.Model.Name != "" {
		rule := cmp.Or(modelRules[fmt.Sprint(o.Model.Name, " ", o.R)], "every "+r[0]+" has a score of at least k")
		return "A nucleus is a dense part of the graph: a connected group in which " + rule + "."
	}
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
	case o.Model.Name != "":
		return fmt.Sprintf("No %s reaches a k above 0, so there are no nuclei.", Clique(o.R)[0])
	}
	return fmt.Sprintf("The graph has no %s, so it has no (%d,%d) nuclei.", Clique(o.S)[1], o.R, o.S)
}
