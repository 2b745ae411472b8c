package engine

import (
	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// mail is the losses that one worker has for one owner.
type mail[ID constraints.Integer] struct {
	victims []ID
	amounts []int64 // empty if all are one
	causes  []pieceCause
	_       [56]byte // fills two cache lines
}

// A pieceCause is a Cause for which only the piece is kept. Neighbours in the order are
// mostly of one piece, and then become one cause.
type pieceCause struct{ piece, end uint32 }

// reset empties the mail. If another core has read it, a write to each cache line
// takes them back many at a time, where filling them would wait for each in turn.
func (m *mail[ID]) reset(shared bool) {
	if shared {
		job.Claim(m.victims)
		job.Claim(m.amounts)
		job.Claim(m.causes)
	}
	m.victims, m.amounts, m.causes = m.victims[:0], m.amounts[:0], m.causes[:0]
}

// post moves a worker's losses to an outbox, which has mail for each of the team.
func (r *run[ID, C]) post(w *worker[ID, C], outbox []mail[ID]) {
	l, team := &w.losses, len(outbox)
	if r.goal != Pieces {
		l.Causes, w.causePieces = append(l.Causes[:0], Cause[ID]{End: len(l.Victims)}), append(w.causePieces[:0], r.pieces.level)
	}
	causes := w.causes[:0]
	last := pieceCause{}
	for i, cause := range l.Causes {
		if end := uint32(cause.End); end > last.end {
			piece := r.pieces.find(w.causePieces[i])
			causes = causes[:len(causes)-kernel.One(len(causes) > 0 && piece == last.piece)]
			last = pieceCause{piece, end}
			causes = append(causes, last)
		}
	}
	w.causes = causes

	if team == 1 { // there is nobody to wait for
		r.apply(w, &mail[ID]{victims: l.Victims, amounts: l.Amounts, causes: causes})
		return
	}
	start := uint32(0)
	for _, s := range causes {
		deal(outbox, l.Victims[start:s.end], r.ownerBits)
		for i := range outbox {
			outbox[i].causes = append(outbox[i].causes, pieceCause{s.piece, uint32(len(outbox[i].victims))})
		}
		start = s.end
	}
	for i, amount := range l.Amounts {
		m := &outbox[kernel.Owner(uint(l.Victims[i]), r.ownerBits, uint(team))]
		m.amounts = append(m.amounts, amount)
	}
}

// deal appends each victim to the mail for its owner.
func deal[ID constraints.Integer](outbox []mail[ID], victims []ID, ownerBits uint) {
	if len(outbox) == 2 { // the appends below would nearly all wait for the one before
		first, second := grow(outbox[0].victims, len(victims)+kernel.Slack), grow(outbox[1].victims, len(victims)+kernel.Slack)
		n := kernel.Split(first[len(first):], second[len(second):], victims, ownerBits)
		outbox[0].victims, outbox[1].victims = first[:len(first)+n], second[:len(second)+len(victims)-n]
		return
	}
	for _, v := range victims {
		m := &outbox[kernel.Owner(uint(v), ownerBits, uint(len(outbox)))]
		m.victims = append(m.victims, v)
	}
}
