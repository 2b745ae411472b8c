package model

import (
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/nucfile"
	"github.com/nucleus/nucleus/model/internal/peeling"
)

// A Score is a score of your own, for the vertices of one graph. It must depend only on which of
// a vertex's neighbours are left, and must not rise when one leaves. It is from 0 to 2⁶² − 1.
// Its functions are called one at a time, on the goroutine of the decomposition.
type Score struct {
	// Start returns the score of v in the whole graph. It is called once for each vertex, first.
	Start func(v graph.Vertex) int64
	// Lose tells that a neighbour of v has left, and returns the new score of v. It is called at
	// most once for each edge, and not for a vertex whose k is known.
	Lose func(v, neighbor graph.Vertex) int64
	// Decimals is the scale of the scores, as in [nucleus.Model].
	Decimals int
}

// Own returns a model with a score of your own, which newScore makes for a graph of some kind.
// The items are the vertices, connected through edges. A score that rises or is out of range
// ends the decomposition with an error.
func Own[L comparable](name string, kind Kind, newScore func(*Graph[L]) Score) Model {
	m := ofVertices(name, kind, 0, func(t *task, q *peeling.Queue) peeling.Model {
		g, ok := t.whole.(*Graph[L])
		if !ok {
			t.Abort(job.BadArgument("the model %s is for a %T, and the graph is a %T", name, g, t.whole))
		}
		m := own{q, t.simple, newScore(g)}
		if m.Start == nil || m.Lose == nil || m.Decimals < -nucfile.MaxDecimals || m.Decimals > nucfile.MaxDecimals {
			t.Abort(job.BadArgument("the score of the model %s needs Start, Lose, and at most %d decimals", name, nucfile.MaxDecimals))
		}
		t.Model.Decimals = m.Decimals
		for v := graph.Vertex(0); int(v) < len(q.Score) && t.Err() == nil; v++ {
			q.Score[v] = m.checked(v, m.Start(v), peeling.MaxScore)
		}
		return m
	})
	if name == "" || newScore == nil {
		m.err = job.BadArgument("a model of your own needs a name and a score")
	}
	return m
}

type own struct {
	queue *peeling.Queue
	graph *graph.Graph
	Score
}

func (m own) Remove(round []graph.Vertex) {
	q := m.queue
	for _, u := range q.Each(round) {
		for _, v := range m.graph.Neighbors(u) {
			if !q.Fallen(v) && q.Err() == nil {
				q.Set(v, m.checked(v, m.Lose(v, u), q.Score[v]))
			}
		}
	}
}

func (m own) checked(v graph.Vertex, score, most int64) int64 {
	if score < 0 || score > most {
		m.queue.Abort(job.BadArgument("the score of vertex %d must be from 0 to %d, as it cannot rise, and is %d", v, most, score))
	}
	return score
}
