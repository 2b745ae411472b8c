package engine

import "github.com/nucleus/nucleus/internal/job"

// Work is counted in s-cliques: removing an r-clique at level k costs about k+overhead.
const overhead = 8

var (
	// Peeling is shared from this many r-cliques on, or from one with this many s-cliques.
	teamCliques = job.NewThreshold("r-cliques for a team", 1<<12, 0, 0)
	teamCount   = job.NewThreshold("count for a team", 1<<10, 0, 4)
	// At width 1 a loss costs less to apply than to send to another core, until the cells
	// outgrow the cache. Lists must also have so much work that the team's start-up pays.
	teamVertices = job.NewThreshold("vertices for a team", 1<<18, 0, 8)
	teamWork     = job.NewThreshold("work in lists for a team", 1<<23, 0, 150)
	// soloBatch is how many lists one worker fetches at a time.
	soloBatch = job.NewThreshold("lists in a batch", maxSoloBatch, 1, 3)

	// A tile has 2^tileBits cells, and 2^groupBits consecutive tiles have one owner. With
	// fewer, a core's prefetcher keeps taking its neighbour's cache lines.
	tileBits  = job.NewThreshold("bits of a tile", maxTileBits, 0, 2)
	groupBits = job.NewThreshold("bits of an owner's tiles", 3, 0, 1)

	// sharedScan is the fewest r-cliques left that the team scans, not the leader.
	sharedScan = job.NewThreshold("shared scan", 1<<14, 0, 8)
	// sharedWork is the least work in a round for which the team gains more than its two
	// barriers cost.
	sharedWork = job.NewThreshold("shared work", 1<<10, 0, 30)
	// batchWork is the most work that a worker claims at once, and batchTasks the same
	// for the tasks of a collapse.
	batchWork  = job.NewThreshold("work in a batch", 1<<11, 1, 60)
	batchTasks = job.NewThreshold("tasks in a batch", 4, 1, 2)
	// groupBlock is how many r-cliques are grouped at a time. They and their fans should stay in the cache.
	groupBlock = job.NewThreshold("r-cliques grouped at a time", 1<<13, 1, 20)
	// stepLosses is how many losses a worker posts before the team applies them. They
	// should still be in its cache.
	stepLosses = job.NewThreshold("losses in a step", 1<<15, 1, 20)
	// passLosses is how many losses are applied at a time. Their scratch fits the
	// first-level cache.
	passLosses = job.NewThreshold("losses in a pass", 1<<10, 1, 12)
	// pruneAt is how many pairs a worker may have for each piece. Real graphs stay below it.
	pruneAt = job.NewThreshold("pairs for a piece", 8, 0, 0)
)

const (
	maxTileBits  = 7
	maxSoloBatch = 32
)

// sizes are the thresholds that hold in one run.
type sizes struct {
	tileBits, ownerBits                           uint
	sharedScan, sharedWork, batchWork, batchTasks int
	stepLosses, passLosses, pruneAt, groupBlock   int
}

func sizesIn(j *job.Job) sizes {
	return sizes{
		tileBits: uint(tileBits.In(j)), ownerBits: uint(tileBits.In(j) + groupBits.In(j)),
		sharedScan: sharedScan.In(j), sharedWork: sharedWork.In(j), batchWork: batchWork.In(j), batchTasks: batchTasks.In(j),
		stepLosses: stepLosses.In(j), passLosses: passLosses.In(j), pruneAt: pruneAt.In(j), groupBlock: groupBlock.In(j),
	}
}

// isSolo reports whether lists are best peeled by one worker.
func isSolo(j *job.Job, lists Lists) bool {
	n := lists.NumVertices()
	return j.Workers() == 1 || n < teamVertices.In(j) || int64(lists.NumEdges())+overhead*int64(n) < int64(teamWork.In(j))
}

// teamFor returns how many workers share the peeling of n r-cliques.
func teamFor(j *job.Job, n, width int, highestCount int64) int {
	worthIt := n >= teamVertices.In(j)
	if width > 1 {
		worthIt = n >= teamCliques.In(j) || highestCount >= int64(teamCount.In(j))
	}
	if worthIt {
		return j.Workers()
	}
	return 1
}
