package nucleus

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/query"
)

// TopOptions say which nuclei [Result.Top] looks for.
// A nil *TopOptions is the same as the zero value.
type TopOptions struct {
	// By is what makes one nucleus better than another.
	By Rank
	// MinVertices and MaxVertices, if not zero, bound the size of a nucleus. Small
	// cliques have density 1, so a ranking by density mostly wants a lower bound.
	MinVertices, MaxVertices int
	// Nested allows a nucleus inside or around a better one in the answer.
	Nested bool
}

// Top returns the n best nuclei, the best first, or all there are if those are fewer.
// For n = 0 it returns none, and for all of them takes [Result.Len].
// The root is never among them. Unless the options allow nesting, it passes over a
// nucleus that is inside or around one that it has taken, at a small cost for each. For
// r ≥ 2 those that it takes may still share vertices.
func (res *Result[L]) Top(n int, opts *TopOptions) ([]Nucleus[L], error) {
	if opts == nil {
		opts = new(TopOptions)
	}
	least, most := opts.MinVertices, cmp.Or(opts.MaxVertices, math.MaxInt)
	switch {
	case n < 0:
		return nil, job.BadArgument("the number of nuclei must not be negative, and is %d", n)
	case !opts.By.valid():
		return nil, job.BadArgument("unknown rank %d", int(opts.By))
	case min(least, most) < 0:
		return nil, job.BadArgument("a bound on the vertices must not be negative, and is %d", min(least, most))
	case most < least:
		return nil, job.BadArgument("no nucleus can have at least %d and at most %d vertices", least, most)
	}
	return res.list(res.rankings[opts.By]().Top(n, least, most, opts.Nested)), nil
}

// A Rank orders nuclei, the highest value first. Ties go to the one with more
// vertices, then the higher k, then the lower ID.
// As text it is "density", "k" or "size".
type Rank int

// The ranks.
const (
	ByDensity Rank = iota // [Nucleus.Density]
	ByK                   // [Nucleus.K]
	BySize                // [Nucleus.NumVertices]
)

var rankNames = [...]string{ByDensity: "density", ByK: "k", BySize: "size"}

func (by Rank) valid() bool { return 0 <= by && int(by) < len(rankNames) }

func (by Rank) rank(outline *query.Outline, sizes []hierarchy.Size, density func(hierarchy.Node) float64) *query.Ranking {
	return query.NewRanking(outline, sizes, func(a, b hierarchy.Node) int {
		size, k := cmp.Compare(sizes[b].Vertices, sizes[a].Vertices), cmp.Compare(outline.K[b], outline.K[a])
		switch by {
		case ByDensity:
			return cmp.Or(cmp.Compare(density(b), density(a)), size, k)
		case ByK:
			return cmp.Or(k, size)
		default:
			return cmp.Or(size, k)
		}
	})
}

// String returns the rank's name.
func (by Rank) String() string {
	if !by.valid() {
		return fmt.Sprintf("Rank(%d)", int(by))
	}
	return rankNames[by]
}

// MarshalText implements [encoding.TextMarshaler].
func (by Rank) MarshalText() ([]byte, error) { return []byte(by.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler]. It ignores letter case.
func (by *Rank) UnmarshalText(text []byte) error {
	if i := slices.Index(rankNames[:], strings.ToLower(string(text))); i >= 0 {
		*by = Rank(i)
		return nil
	}
	return job.BadArgument("cannot rank by %q: choose from %s", text, strings.Join(rankNames[:], ", "))
}
