package table

import (
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/sample"
)

// candidatesByValue weighs the columns of a table without a header. By custom
// the first two are the endpoints, and any other pair needs signs that it is.
func candidatesByValue(body sample.Rows, columns []*profile) []candidate {
	if len(columns) > 2 && (columns[0].kind != fractions || columns[1].kind != fractions) { // or else they are ids, as arXiv's
		columns = slices.DeleteFunc(columns, func(c *profile) bool { return c.kind == fractions || c.kind == times })
	}
	if len(columns) > 2 && isArrow(columns[1]) {
		columns = slices.Delete(columns, 1, 2)
	}
	if len(columns) < 2 {
		return nil
	}
	first := pairOf(body, columns[0], columns[1])
	if len(columns) == 2 {
		return []candidate{{pair: first, evidence: guess.Plausible}}
	}
	custom := customEvidence(first, columns[2])
	evidence := map[[2]int]guess.Evidence{first.columns(): custom}
	all := []pair{first}
	offer := func(p pair, e guess.Evidence) {
		if _, found := evidence[p.columns()]; !found {
			all = append(all, p)
		}
		evidence[p.columns()] = max(evidence[p.columns()], e)
	}
	// If the first two are in doubt, one of them may be an id or a relation.
	if custom < guess.Plausible && columns[1].kind == columns[2].kind && !isRelation(columns[1], first) {
		offer(pairOf(body, columns[1], columns[2]), guess.Possible)
	}
	if isRelation(columns[1], first) && (columns[2].kind == columns[0].kind || columns[2].kind == words) {
		offer(pairOf(body, columns[0], columns[2]), guess.Possible)
	}
	sharing := sharingPairs(body, columns)
	for _, p := range sharing {
		switch {
		case p.columns() == first.columns():
		case p.isOf(wholeNumbers):
			offer(p, numberEvidence(p, first, custom, sharing))
		case custom == guess.Likely: // its labels recur just as well
			offer(p, guess.Possible)
		case p.recurs():
			offer(p, guess.Likely)
		case custom == guess.Plausible:
			offer(p, guess.Possible)
		default:
			offer(p, guess.Plausible)
		}
	}
	var candidates []candidate
	for _, p := range withoutClasses(slices.DeleteFunc(all, func(p pair) bool { return evidence[p.columns()] == guess.None })) {
		candidates = append(candidates, candidate{pair: p, evidence: evidence[p.columns()]})
	}
	return candidates
}

// isArrow reports whether a column has only signs such as "->" and "--".
func isArrow(c *profile) bool {
	for value := range c.Values {
		if strings.Trim(value, "<->=|~+→↔—–") != "" {
			return false
		}
	}
	return true
}

// isRelation reports whether the second column may only say how the ends are joined, as in "a knows b".
func isRelation(second *profile, first pair) bool {
	return second.kind == words && len(second.Values) == 1 && first.shared == 0 && (len(first.body) > 1 || first.a.kind != words)
}

// customEvidence weighs the first two columns, in a table that has a third.
func customEvidence(first pair, third *profile) guess.Evidence {
	a, b, rows := first.a, first.b, len(first.body)
	next := pairOf(first.body, b, third)
	isID := a.Counter || a.Rising
	switch {
	case first.isOf(words) && first.shared > 0:
		return guess.Likely
	case isRelation(b, first) && a.Shared(third.Column) > 0:
		return guess.None
	case isID && next.isOf(words):
		return guess.None
	case a.kind == words && next.isOf(wholeNumbers) && next.shared > 0 && (len(a.Values) == 1 || len(a.Values) == rows):
		return guess.None // an id, or a letter that marks edges
	case a.kind != b.kind, first.isOf(words) && third.kind == words:
		return guess.Possible
	case !isID || !third.Integers || len(third.Values) == 1:
		return guess.Plausible
	case a.Counter && first.loops() > 0 && next.loops() == 0 && 2*next.shared >= len(b.Values):
		return guess.None // row numbers, which as endpoints would make loops
	case first.loops() > 0, len(b.Values) < rows, 2*first.shared < rows-1:
		return guess.Possible // ids, unless this is a tree with weights
	}
	return guess.Plausible // a path or a cycle
}

// numberEvidence weighs two columns of numbers against the first two, where a
// time or a layer may stand. Small numbers recur by chance, so it counts signs.
func numberEvidence(p, first pair, custom guess.Evidence, others []pair) guess.Evidence {
	const rareLoops = 50 // one row in so many
	rows, loops, firstLoops := len(p.body), p.loops(), first.loops()
	alike := p.overlaps(first) && p.isSpreadAlike() && !first.isSpreadAlike()
	if !p.recurs() && !alike || len(p.a.Values) == 1 && len(p.b.Values) == 1 || rareLoops*loops > rows && 2*loops >= firstLoops {
		return guess.None
	}
	hasClasses := func(p pair) bool { return slices.ContainsFunc(others, func(q pair) bool { return q.isClassOf(p) }) }
	mingles, signs := p.mingles(), 0
	apart := len(first.a.Values) > 1 && 10*first.shared < min(len(first.a.Values), len(first.b.Values))
	for _, sign := range []struct {
		weight int
		holds  bool
	}{
		{1, mingles && loops == 0 && firstLoops > 0},
		{1, mingles && p.isOrdered()},
		{1, alike},
		{1, apart && mingles && 4*p.shared > max(len(p.a.Values), len(p.b.Values))},
		{1, apart && p.a.at == first.b.at && 4*p.shared > len(p.a.Values)},
		{1, p.a.at == first.b.at && first.a.sorted && 5*first.repeats() > rows},
		{1, (mingles && loops == 0 || alike) && custom < guess.Plausible},
		{3, first.a.isClock() && first.shared == 0 && p.a != first.a},
		{2, hasClasses(p) && !hasClasses(first)},
		{-1, first.shared > 0 && first.isOrdered()},
		{-2, p.b.sorted}, // a time comes last
		{-2, custom == guess.Likely},
	} {
		if sign.holds {
			signs += sign.weight
		}
	}
	if signs > int(guess.Likely) {
		return guess.Certain
	}
	return guess.Evidence(max(signs, 0))
}
