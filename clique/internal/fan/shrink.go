package fan

import (
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// shrink drops what is gone from the fans, if there is enough of it.
func (x *Index[ID]) shrink(j *job.Job, gone kernel.Bits, left int) error {
	enough := x.listed / x.shrinkPasses
	if x.listed == x.n && left >= x.packFrom { // memory is at its peak until the first packing
		enough /= 2
	}
	if dead := x.listed - left; dead < enough || dead < len(x.spans)/8 {
		return nil
	}
	x.listed = left
	err := j.For("", len(x.spans), faceGrain, func() func(lo, hi int) {
		return func(lo, hi int) {
			x.dropGone(x.spans[lo:hi], gone)
		}
	})
	if err != nil || left < max(x.packFrom, x.n/4) {
		return err
	}
	return x.pack(j)
}

// dropGone writes only to fans that change, which leaves the others in every core's cache.
func (x *Index[ID]) dropGone(spans []span, gone kernel.Bits) {
	for i, s := range spans {
		if s.lo == s.hi {
			continue
		}
		old, n := x.list(s), 0
		keys, ids := old.Keys, old.Values[:len(old.Keys)]
		for n < len(ids) && !gone.Has(uint(ids[n])) {
			n++
		}
		if n == len(ids) {
			continue
		}
		for at := n + 1; at < len(ids); at++ {
			keys[n], ids[n] = keys[at], ids[at]
			n += 1 - gone.Bit(uint(ids[at]))
		}
		if spans[i].hi = s.lo + n; n > 0 {
			copy(x.list(spans[i]).Values, ids)
		}
	}
}

// pack closes the gaps between the fans, and gives back the memory behind them. The engine's
// order and pieces grow as the fans shrink, and so take their place.
func (x *Index[ID]) pack(j *job.Job) error {
	n := 0
	for lo, hi := range j.Chunks(len(x.spans)) {
		for face := lo; face < hi; face++ {
			size := copy(x.entries[n:], x.room(x.spans[face]))
			x.spans[face] = span{n, n + size}
			n += size
		}
	}
	if j.Err() == nil {
		job.Trim(j, x.entries, n)
	}
	return j.Err()
}
