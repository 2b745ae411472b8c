package page

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nucleus/nucleus/explore/internal/overview"
	"github.com/nucleus/nucleus/internal/job"
)

const (
	// bytesPerNucleus of the limit allow one nucleus, which is 100,000 in 15 MB. The
	// tree itself takes a tenth of that, but a browser redraws no more without a lag.
	bytesPerNucleus = 150
	// maxDrawn is the most vertices in a drawing: each row of its matrix has two pixels.
	maxDrawn = 160
	// maxDrawnIfTight makes a drawing cost no more than the names in it.
	maxDrawnIfTight = 32
)

var errTooLarge = errors.New("the page is too large")

// A part is as much of an overview as goes into a page.
type part struct {
	*overview.Overview
	pruned   int     // how many nuclei it lacks
	levels   []int64 // the distinct k, in increasing order
	named    int     // nodes have members from this level up
	maxDrawn int     // and edges, if they also have at most this many vertices
}

// fit returns the fullest page within maxBytes. After the least of the nuclei it gives
// up the larger drawings, and then members, from the lowest k up.
func fit(ctx context.Context, whole *overview.Overview, maxBytes int64) ([]byte, error) {
	nuclei := min(maxBytes/bytesPerNucleus, int64(len(whole.Nodes)))
	p := part{Overview: whole.Pruned(int(nuclei) + 1), maxDrawn: maxDrawn}
	p.pruned = len(whole.Nodes) - len(p.Nodes)
	for _, node := range p.Nodes {
		p.levels = append(p.levels, node.K)
	}
	slices.Sort(p.levels)
	p.levels = slices.Compact(p.levels)

	if page, err := render(ctx, whole, p, maxBytes); !errors.Is(err, errTooLarge) {
		return page, err
	}
	p.maxDrawn = maxDrawnIfTight
	var best []byte
	for lo, hi := 0, len(p.levels); lo <= hi; {
		p.named = (lo + hi) / 2
		switch page, err := render(ctx, whole, p, maxBytes); {
		case err == nil:
			best, hi = page, p.named-1
		case errors.Is(err, errTooLarge):
			lo = p.named + 1
		default:
			return nil, err
		}
	}
	if best == nil {
		return nil, job.BadArgument("no page fits in %d bytes", maxBytes)
	}
	return best, nil
}

func (p part) hasMembers(node overview.Node) bool {
	return p.named < len(p.levels) && node.K >= p.levels[p.named]
}

func (p part) hasEdges(node overview.Node) bool {
	return p.hasMembers(node) && node.Vertices <= p.maxDrawn
}

// leftOut names what the part lacks.
func (p part) leftOut() []string {
	var lacks []string
	if p.pruned > 0 {
		lacks = append(lacks, overview.Noun{"small nucleus", "small nuclei"}.Count(p.pruned)+" of low k")
	}
	switch {
	case p.named == len(p.levels):
		return append(lacks, "all members and drawings")
	case p.named == 1:
		lacks = append(lacks, "the vertices that are in no nucleus shown")
	case p.named > 1:
		lacks = append(lacks, "the members of nuclei with k below "+p.K(p.levels[p.named]))
	}
	if p.maxDrawn < maxDrawn {
		lacks = append(lacks, fmt.Sprintf("drawings of more than %d vertices", p.maxDrawn))
	}
	return lacks
}
