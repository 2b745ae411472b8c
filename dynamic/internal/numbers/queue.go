package numbers

import "github.com/nucleus/nucleus/dynamic/internal/order"

type turn struct {
	rank order.Rank
	item uint32
}

// A queue is a binary heap, the lowest rank first. With container/heap each turn
// would be allocated.
type queue []turn

func (q *queue) push(t turn) {
	*q = append(*q, t)
	q.siftUp(len(*q)-1, t)
}

// pop moves the hole at the top down to a leaf, which takes no branch on the ranks,
// and fills it with the last turn.
func (q *queue) pop() uint32 {
	heap := *q
	top, last, hole := heap[0], len(heap)-1, 0
	for child := 1; child < last; child = 2*hole + 1 {
		child += int(one(heap[child+1].rank < heap[child].rank))
		heap[hole], hole = heap[child], child
	}
	if *q = heap[:last]; hole < last {
		q.siftUp(hole, heap[last])
	}
	return top.item
}

func (q queue) siftUp(hole int, t turn) {
	for hole > 0 && t.rank < q[(hole-1)/2].rank {
		q[hole], hole = q[(hole-1)/2], (hole-1)/2
	}
	q[hole] = t
}
