package kernel

import "golang.org/x/exp/constraints"

// ownedBits makes 1024 consecutive cells have one owner. With fewer, a core's
// prefetcher keeps taking its neighbour's cache lines.
const ownedBits = 10

// golden spreads consecutive numbers evenly over 32 bits.
const golden = 0x9E3779B1

// Owner deals the ids out to some workers by a multiplicative hash, so that every
// region of a graph is shared evenly.
func Owner(id, workers uint) uint {
	return uint(uint64(uint32(id>>ownedBits)*golden) * uint64(workers) >> 32)
}

// Split copies each id to the room of its Owner among two, and returns how many the
// first gets. Each room must hold them all plus Slack.
func Split[ID constraints.Integer](first, second, ids []ID) int {
	if first, second = first[:len(ids)+Slack], second[:len(ids)+Slack]; masked[ID]() {
		return splitAVX512(start(first), start(second), start(ids), len(ids))
	}
	n := 0
	for i, id := range ids {
		first[n], second[i-n] = id, id
		n += 1 - int(Owner(uint(id), 2))
	}
	return n
}
