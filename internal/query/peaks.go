package query

import (
	"math"
	"math/bits"
)

// peaks finds the next value in a list that is at least some floor, in logarithmic
// time. It is a complete binary tree of maxima, with its root at 1 and the values
// as leaves. At least one leaf is padding, so that the list's end has a place.
type peaks struct {
	highest []int64
	len     int
}

func newPeaks(n int, value func(i int) int64) peaks {
	leaves := 1 << bits.Len(uint(n))
	highest := make([]int64, 2*leaves)
	for i := range leaves {
		highest[leaves+i] = math.MaxInt64 // padding stops every search
		if i < n {
			highest[leaves+i] = value(i)
		}
	}
	for i := leaves - 1; i > 0; i-- {
		highest[i] = max(highest[2*i], highest[2*i+1])
	}
	return peaks{highest, n}
}

// next returns the first position, from on, whose value is at least floor, or the
// length of the list if there is none.
func (p peaks) next(from int, floor int64) int {
	leaves := len(p.highest) / 2
	i := leaves + from
	for p.highest[i] < floor {
		i++
		i >>= bits.TrailingZeros(uint(i)) // the largest range that starts here
	}
	for i < leaves {
		if i *= 2; p.highest[i] < floor {
			i++
		}
	}
	return i - leaves
}

// Levels cuts a tree at any k.
type Levels struct {
	outline *Outline
	k       peaks
}

// NewLevels indexes the values of k, in time linear in the nodes.
func NewLevels(o *Outline) *Levels {
	return &Levels{o, newPeaks(o.Len(), func(n int) int64 { return o.K[n] })}
}

// Cut returns the nuclei at level k ≥ 0, in order. The first node to reach k is one,
// as its parent came earlier; the search goes on behind its subtree.
func (l *Levels) Cut(k int64) []Node {
	var cut []Node
	for n := l.k.next(0, k); n < l.k.len; n = l.k.next(int(l.outline.end[n]), k) {
		cut = append(cut, Node(n))
	}
	return cut
}
