package nucfile

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
	"github.com/nucleus/nucleus/internal/label"
	"github.com/nucleus/nucleus/internal/query"
)

// Read reads and checks a file. Listing the r-cliques would take longer than all the
// rest, and many questions need none, so that is left to the first use of Cliques.
func Read[L comparable](ctx context.Context, r io.Reader, opts job.Options) (Contents[L], error) {
	return job.Run(ctx, &opts, func(j *job.Job) (c Contents[L], err error) {
		f := &file[L]{job: j}
		if f.parse, err = label.Parser[L](); err != nil {
			return c, err
		}
		if err := j.Report(job.StageLoad, 0, 0); err != nil {
			return c, err
		}
		if f.version, f.rest, err = ReadFrame(j, r); err != nil {
			return c, err
		}
		f.size = len(f.rest)
		for _, step := range []func() error{
			f.readCounts, f.readModel, f.readLabels, f.readEdges, f.readNuclei, f.readSides, f.readOrder, f.readCliques, f.checkCount, f.prepareCliques,
		} {
			if err := step(); err != nil {
				return c, err
			}
		}
		return f.Contents, j.Report(job.StageLoad, f.size, f.size)
	})
}

// report tells how much is decoded, for every so many items. The end is left to Read.
func (f *file[L]) report(item int) error {
	if item%pollEvery != 0 {
		return nil
	}
	return f.job.Report(job.StageLoad, min(f.size-len(f.rest), f.size-1), f.size)
}

// A file is the state of one Read.
type file[L comparable] struct {
	decoder
	Contents[L]
	job     *job.Job
	parse   func(*L, string) error
	size    int // of the body
	version uint32

	vertices, edges, nodes, cliques int

	labels []L
	parent []hierarchy.Node
	k      []int64
	order  []graph.Vertex
	places []byte // the last section: the nucleus of each r-clique
}

func (f *file[L]) readCounts() error {
	f.R = f.int("r", 1, math.MaxInt-1)
	f.S = f.int("s", f.R+1, math.MaxInt)
	f.vertices = f.count("the number of vertices", 0, math.MaxInt32)
	f.edges = f.count("the number of edges", 0, math.MaxInt)
	f.nodes = f.count("the number of nuclei", 1, math.MaxInt32)
	f.cliques = f.count("the number of r-cliques", f.nodes-1, math.MaxUint32+1)
	return f.err
}

func (f *file[L]) readLabels() error {
	f.labels = job.Make[L](f.job, f.vertices)
	for v := range f.labels {
		text := f.bytes("the length of a label")
		if err := cmp.Or(f.err, f.report(v)); err != nil {
			return err
		}
		if err := f.parse(&f.labels[v], string(text)); err != nil {
			return fmt.Errorf("%w: cannot load the label %.100q: %w", label.Err, text, err)
		}
	}
	return nil
}

func (f *file[L]) readEdges() error {
	edges := job.Scratch[[2]graph.Vertex](f.job, f.edges)[:0]
	for u := 0; u < f.vertices && f.err == nil; u++ {
		if err := f.report(u); err != nil {
			return err
		}
		v := u
		for range f.int("the number of later neighbours", 0, f.edges-len(edges)) {
			v += f.int("the step to a neighbour", 1, f.vertices-1-v)
			edges = append(edges, [2]graph.Vertex{graph.Vertex(u), graph.Vertex(v)})
		}
	}
	if len(edges) < f.edges {
		f.fail("it has %d of its %d edges", len(edges), f.edges)
	}
	if f.err != nil {
		return f.err
	}
	g, err := graph.New(f.job.Context(), f.vertices, edges)
	if err != nil {
		return err
	}
	f.Graph, err = graph.WithLabels(g, f.labels)
	return err
}

func (f *file[L]) readNuclei() error {
	const nodeBytes = 48 // here and in the outline
	f.job.Charge(int64(f.nodes) * nodeBytes)
	f.parent, f.k, f.Sizes = make([]hierarchy.Node, f.nodes), make([]int64, f.nodes), make([]hierarchy.Size, f.nodes)
	f.parent[0], f.Sizes[0] = hierarchy.None, hierarchy.Size{Vertices: f.vertices, Edges: f.edges}
	for n := 1; n < f.nodes && f.err == nil; n++ {
		parent := hierarchy.Node(f.int("the parent of a nucleus", 0, n-1))
		above := hierarchy.Node(n - 1)
		for above > parent { // no node is climbed twice, as none can be a parent again
			above = f.parent[above]
		}
		if above != parent {
			f.fail("nucleus %d is not in preorder", n)
		}
		f.parent[n], f.k[n] = parent, f.int64("the k of a nucleus", f.k[parent]+1, math.MaxInt64-1)
		outer := f.Sizes[parent]
		vertices := f.int64("the number of vertices of a nucleus", int64(f.leastVertices()), int64(outer.Vertices))
		edges := f.int64("the number of edges of a nucleus", vertices-1, min(vertices*(vertices-1)/2, int64(outer.Edges)))
		f.Sizes[n] = hierarchy.Size{Vertices: int(vertices), Edges: int(edges)}
	}
	return f.err
}

func (f *file[L]) readOrder() error {
	if f.R == 1 {
		return nil
	}
	f.order = make([]graph.Vertex, f.vertices)
	seen := kernel.NewBits(f.vertices)
	for i := range f.order {
		v := uint(f.int("a vertex of the order", 0, f.vertices-1))
		if seen.Has(v) {
			f.fail("vertex %d is twice in the order", v)
		}
		seen.Add(v)
		f.order[i] = graph.Vertex(v)
	}
	return f.err
}

func (f *file[L]) readCliques() error {
	f.places = f.rest
	own := make([]int, f.nodes)
	for i := range f.cliques {
		if err := f.report(i); err != nil {
			return err
		}
		own[f.node(f.nodes)]++
	}
	if len(f.rest) > 0 {
		f.fail("%d bytes follow the last r-clique", len(f.rest))
	}
	if empty := slices.Index(own[1:], 0); empty >= 0 {
		f.fail("nucleus %d has no r-clique of its own", empty+1)
	}
	f.Outline = query.NewOutline(f.parent, f.k, func(n hierarchy.Node) int { return own[n] })
	return f.err
}

// checkCount makes sure that the graph has just the r-cliques that the file places.
func (f *file[L]) checkCount() error {
	count, err := clique.Count(f.job.Context(), f.Graph.Graph, f.R, nil)
	if f.Model.TwoSided && f.R == 1 && f.S == query.Butterfly {
		count = int64(f.Model.Left)
	}
	if err == nil && count != int64(f.cliques) {
		return damaged("it has %d r-cliques, and its graph has %d", f.cliques, count)
	}
	return err
}

// prepareCliques sets Cliques. A later call has no way to return an error, so the work
// is put off only if an estimate well above that of any space fits in memory.
func (f *file[L]) prepareCliques() error {
	const generous = 256 // bytes for each vertex, edge and r-clique
	items := float64(f.vertices) + float64(f.edges) + float64(f.cliques)
	estimate := items*float64(generous+16*f.job.Workers()) + 8*float64(f.R)*float64(f.cliques)
	if f.job.Afford(int64(f.cliques), "r-cliques", estimate) != nil {
		cliques, err := f.listCliques(f.job)
		f.Cliques = query.Ready(cliques)
		return err
	}
	f.Cliques = query.NewLazy(f.job.Workers(), f.listCliques)
	return nil
}

func (f *file[L]) listCliques(j *job.Job) (query.Cliques, error) {
	space, err := f.Model.Items(j, f.Graph.Graph, f.R, f.S)
	if err != nil {
		return query.Cliques{}, err
	}
	id, places := idsInOrder(j, space, f.order), decoder{rest: f.places}
	nodeOf := job.Make[hierarchy.Node](j, f.cliques)
	for lo, hi := range j.Chunks(len(nodeOf)) {
		for i := lo; i < hi; i++ {
			nodeOf[id(i)] = hierarchy.Node(places.node(f.nodes))
		}
	}
	return query.Cliques{Space: space, Owner: f.Outline.Assign(j, nodeOf)}, j.Err()
}
