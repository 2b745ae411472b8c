package nucleus

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/hierarchy"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/lcps"
)

// Options tune a decomposition, and never change its result.
// A nil *Options is the same as the zero value.
type Options struct {
	// Builder is the algorithm that builds the tree.
	Builder Builder
	// Workers is how many goroutines may work at once. Zero means one for each core that
	// GOMAXPROCS allows.
	Workers int
	// MemoryLimit is how many bytes the decomposition may need, with its graph, labels and
	// tree. Zero means what the process can have, by its resource limits, its control groups
	// and the machine, and [NoMemoryLimit] turns the check off. Work that needs more fails
	// with [clique.ErrMemoryLimit], and does so at once where an estimate can tell.
	MemoryLimit int64
	// Progress, if not nil, is called now and then, on the caller's goroutine, with
	// the name of a stage and how much of it is done.
	Progress func(stage string, done, total int64)
}

// NoMemoryLimit is the [Options.MemoryLimit] for work that may take all there is.
const NoMemoryLimit = clique.NoMemoryLimit

func (o *Options) work() *clique.Options {
	return &clique.Options{Workers: o.Workers, MemoryLimit: o.MemoryLimit, Progress: o.Progress}
}

// job returns the options, which may be nil, as package job takes them.
func (o *Options) job() *job.Options {
	if o == nil {
		return new(job.Options)
	}
	return (*job.Options)(o.work())
}

// A Builder names an algorithm that builds the tree, as the paper does. All give the
// same tree. As text it is "auto", "naive", "dft", "fnd" or "lcps".
type Builder int

// The builders.
const (
	Auto  Builder = iota // the fastest for the (r,s), which at present is always FND
	Naive                // traverses each nucleus in full
	DFT                  // traverses once, with a disjoint-set forest
	FND                  // builds the tree while it peels
	LCPS                 // traverses once, by priority
)

var builderNames = []string{Auto: "auto", Naive: "naive", DFT: "dft", FND: "fnd", LCPS: "lcps"}

func (b Builder) implementation() (hierarchy.Builder[uint32], error) {
	switch b {
	case Naive:
		return hierarchy.Naive[uint32]{}, nil
	case DFT:
		return hierarchy.DFT[uint32]{}, nil
	case Auto, FND:
		return hierarchy.FND[uint32]{}, nil
	case LCPS:
		return lcps.Builder[uint32]{}, nil
	default:
		return nil, job.BadArgument("unknown builder %d", int(b))
	}
}

// String returns the builder's name.
func (b Builder) String() string {
	if b < 0 || int(b) >= len(builderNames) {
		return fmt.Sprintf("Builder(%d)", int(b))
	}
	return builderNames[b]
}

// MarshalText implements [encoding.TextMarshaler].
func (b Builder) MarshalText() ([]byte, error) { return []byte(b.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler]. It ignores letter case.
func (b *Builder) UnmarshalText(text []byte) error {
	i := slices.Index(builderNames, strings.ToLower(string(text)))
	if i < 0 {
		return job.BadArgument("unknown builder %q: choose from %s", text, strings.Join(builderNames, ", "))
	}
	*b = Builder(i)
	return nil
}
