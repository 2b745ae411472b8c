package fan

import "github.com/nucleus/nucleus/internal/job"

var (
	// The fans shrink when one in shrinkPasses of the r-cliques that they list is gone.
	// All shrinking together then costs that many passes.
	shrinkPasses = job.NewThreshold("passes of shrinking", 3, 1, 20)
	// packFrom is the fewest r-cliques whose fans are worth packing.
	packFrom = job.NewThreshold("r-cliques for packing", 1<<18, 0, 8)

	// searchCost is how many apexes can be marked, or looked up, for the cost of searching a
	// long fan for one.
	searchCost = job.NewThreshold("cost of a search", 16, 0, 3)

	// denseFace is how many of the frontier each face of a leaving r-clique has.
	denseFace = job.NewThreshold("dense face", 8, 1, 3)
	// hubFace is how many times longer than k a fan may be. An entry of a longer
	// one would cost more words than it has s-cliques.
	hubFace = job.NewThreshold("hub face", 16, 2, 4)
	// entryCost is, by r, the cost of one entry of a fan in a collapse over that of one
	// s-clique in a plain removal. With less for r = 2, collapses slow web graphs down.
	entryCost = [...]*job.Threshold{
		2: job.NewThreshold("cost of an edge's entry", 20, 0, 0),
		3: job.NewThreshold("cost of a triangle's entry", 8, 0, 0),
	}
	// segmentColumns is how many of a segment's 64 columns are used.
	segmentColumns = job.NewThreshold("columns in a segment", 64, 1, 3)
)

// sizes are the thresholds that hold for one index.
type sizes struct {
	shrinkPasses, packFrom, segmentColumns int
	denseFace                              uint8
	searchCost, hubFace, entryCost         int64
}

func sizesIn(j *job.Job, r int) sizes {
	return sizes{
		shrinkPasses: shrinkPasses.In(j), packFrom: packFrom.In(j), segmentColumns: segmentColumns.In(j),
		denseFace:  uint8(denseFace.In(j)),
		searchCost: int64(searchCost.In(j)), hubFace: int64(hubFace.In(j)), entryCost: int64(entryCost[r].In(j)),
	}
}
