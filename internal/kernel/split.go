package kernel

import "golang.org/x/exp/constraints"

// golden spreads consecutive numbers evenly over 32 bits.
const golden = 0x9E3779B1

// Owner deals the ids out to some workers by a multiplicative hash, so that every
// region of a graph is shared evenly. Ids that differ only in their lowest shift bits
// stay together.
func Owner(id, shift, workers uint) uint {
	return uint(uint64(uint32(id>>(shift%32))*golden) * uint64(workers) >> 32)
}

// Split copies each id to the room of its Owner among two, and returns how many the
// first gets. Each room must hold them all plus Slack.
func Split[ID constraints.Integer](first, second, ids []ID, shift uint) int {
	if first, second = first[:len(ids)+Slack], second[:len(ids)+Slack]; vectored[ID]() {
		return splitVector(start(first), start(second), start(ids), len(ids), shift)
	}
	n := 0
	for i, id := range ids {
		first[n], second[i-n] = id, id
		n += 1 - int(Owner(uint(id), shift, 2))
	}
	return n
}
