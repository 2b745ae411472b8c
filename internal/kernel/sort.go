package kernel

import "slices"

// mostRanked is the longest list whose square costs less than a comparison sort.
const mostRanked = 512

// SortInto writes distinct keys to dst in increasing order. The keys need Slack spare
// capacity. With vectors it counts the keys below each, which has no branch to mispredict.
func SortInto(dst, keys []uint32) {
	if dst = dst[:len(keys)]; len(keys) < 2 || len(keys) > mostRanked || !vectored[uint32]() {
		copy(dst, keys)
		slices.Sort(dst)
		return
	}
	sortAVX2(start(dst), start(keys[:len(keys)+Slack]), len(keys))
}
