package clique

import (
	"fmt"
	"math"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/clique/internal/pivot"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
)

// A shape is what a GraphSpace is made from.
type shape struct {
	graph *graph.Graph
	r, s  int
}

func (s shape) Graph() *graph.Graph { return s.graph }
func (s shape) R() int              { return s.r }
func (s shape) S() int              { return s.s }
func (s shape) sealed()             {}

// Width stops at a number that no batch could reach.
func (s shape) Width() int { return int(min(pivot.Binomial(s.s, s.r)-1, math.MaxInt32)) }

// admit returns an error if ID cannot number n r-cliques, or if the decomposition
// would not fit in memory when the space takes bytesEach for each of them.
func admit[ID constraints.Integer](j *job.Job, s shape, n int64, bytesEach float64) error {
	noun := fmt.Sprintf("%d-cliques", s.r)
	if names := []string{1: "vertices", 2: "edges", 3: "triangles"}; s.r < len(names) {
		noun = names[s.r]
	}
	if err := job.CheckIDs[ID](n, noun); err != nil {
		return err
	}
	perVertex, perEdge := 8.0, 8.0 // the graph
	if s.s > 2 {
		// Its orientation, and the scratch of the workers.
		perVertex += 44 + 12*float64(j.Workers())
		perEdge += 4
	}
	if s.r > 2 {
		perEdge += 32 + 8*float64(j.Workers()) // where each edge's cliques are
	}
	bytes := perVertex*float64(s.graph.NumVertices()) + perEdge*float64(s.graph.NumEdges()) +
		bytesEach*float64(n) + engine.Footprint[ID](j, n)
	if err := j.Afford(n, noun, max(0, bytes-float64(j.Held()))); err != nil {
		return advise(err, s.r)
	}
	return nil
}

// advise adds to the error for too many r-cliques what to try instead.
func advise(err error, r int) error {
	if r == 1 {
		return err
	}
	return fmt.Errorf("%w; try a smaller r, or only the part of the graph that you need", err)
}
