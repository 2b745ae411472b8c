package table

import (
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/sample"
)

// A candidate is a pair of columns with the evidence that they are the endpoints.
type candidate struct {
	pair
	evidence guess.Evidence
	directed bool
	usual    bool // its names are among the endpointNames
}

// twoPairs is the least width of a table in which a pair can have a rival apart from it.
const twoPairs = 4

// candidatesByName weighs the pairs that a header names as endpoints.
// It returns none if there are none.
func candidatesByName(top tableTop) []candidate {
	var named []candidate
	for _, n := range namedPairs(top.names) {
		p := pairOf(top.body, top.column(n.columns[0]), top.column(n.columns[1]))
		if !p.isOf(times) || len(top.names) < twoPairs { // "from" and "to" are also said of a period
			named = append(named, candidate{pair: p, evidence: guess.Likely, directed: n.directed && !top.commented, usual: n.stem == ""})
		}
	}
	all := slices.Clone(named)
	named = slices.DeleteFunc(named, func(n candidate) bool {
		return !n.usual && (n.isOftenEqual(2) || slices.ContainsFunc(all, func(other candidate) bool { return n.isAttributeBeside(other.pair) }))
	})
	if len(named) == 0 || len(named) > 1 && !named[0].usual {
		return named // which are level
	}

	// The best names win, unless the values speak for another pair.
	for _, p := range sharingPairs(top.body, top.otherColumns(named[0].pair)) {
		if !slices.ContainsFunc(named, func(n candidate) bool { return n.overlaps(p) }) && named[0].isRivalledBy(p) {
			named = append(named, candidate{pair: p})
		}
	}
	first := named[0]
	candidates := []candidate{first}
	for _, rival := range named[1:] {
		richer := rival.shared > 0 && rival.vertices() > first.vertices()
		switch {
		case rival.a.isYears() && rival.b.isYears():
			continue
		case rival.overlaps(first.pair), first.determines(rival.pair), top.describes(rival.pair, first.pair) && !first.isClassOf(rival.pair):
			continue // it has the same vertices by other names, or their attributes
		case candidates[0].evidence == guess.Likely &&
			(rival.usual && (richer || first.shared == 0 && rival.recurs()) || !first.usual && first.isAttributeBeside(rival.pair)):
			candidates[0].evidence, rival.evidence = guess.Plausible, guess.Likely
		case rival.usual, rival.shared > 0 && rival.vertices() >= first.vertices(), rival.isOf(wholeNumbers) && first.isRivalledBy(rival.pair):
			rival.evidence = guess.Plausible
		default:
			rival.evidence = guess.Possible
		}
		candidates = append(candidates, rival)
	}
	return candidates
}

// isRivalledBy reports whether the values in p speak for it, though c has the names.
// Numbers recur by chance, so they count only against a pair that is itself in doubt.
func (c candidate) isRivalledBy(p pair) bool {
	switch {
	case p.isOf(words) && p.recurs(), c.isClassOf(p):
		return true
	case !p.hasIDs():
		return false
	case !c.usual && p.a.at == 0 && p.b.at == 1:
		return true
	}
	return (c.shared == 0 || c.isOftenEqual(10)) && p.vertices() >= 2*c.vertices() && (p.a.at == 0 || !p.isOrdered())
}

// isAttributeBeside reports whether p has classes, measures or scores of the vertices in q.
func (p pair) isAttributeBeside(q pair) bool {
	return p.isClassOf(q) || p.isOf(fractions) && !q.isOf(fractions) || p.isOf(wholeNumbers) && p.isOftenEqual(10) && q.loops() == 0
}

// otherColumns returns those beside p that could hold two more endpoints.
func (top tableTop) otherColumns(p pair) (others []*profile) {
	for at, name := range top.names[:min(len(top.names), maxColumnsTried)] {
		isFraction := func(r sample.Row) bool { return strings.HasPrefix(r.Field(at), "0.") }
		if len(top.names) >= twoPairs && at != p.a.at && at != p.b.at && !isAmong(name, attributeNames) && !top.body.Most(isFraction) {
			others = append(others, top.column(at))
		}
	}
	return others
}

// describes reports whether p is named after q, as "source_type" is after "source".
func (top tableTop) describes(p, q pair) bool {
	name := func(column *profile) string { return plainName(top.names[column.at]) }
	return strings.Contains(name(p.a), name(q.a)) && strings.Contains(name(p.b), name(q.b))
}

// candidatesUnderHeader weighs the columns that a header does not name as something else.
func candidatesUnderHeader(top tableTop, columns []*profile) []candidate {
	header := sample.Row{Fields: top.names}
	isID := func(c *profile) bool { return header.Field(c.at) == "" || isAmong(header.Field(c.at), idNames) }
	left := slices.DeleteFunc(slices.Clone(columns), func(c *profile) bool { return isAmong(header.Field(c.at), attributeNames) })
	for _, isOther := range []func(*profile) bool{isID, func(c *profile) bool { return c.kind == fractions || c.kind == times }} {
		if len(left) > 2 {
			left = slices.DeleteFunc(left, isOther)
		}
	}
	if len(left) == 2 {
		// "id,name" and "gene,level" are lists of vertices.
		p := pairOf(top.body, left[0], left[1])
		if p.shared == 0 && (isID(p.a) || isID(p.b)) || p.a.kind != p.b.kind && (p.a.kind == fractions || p.b.kind == fractions) {
			return nil
		}
		return []candidate{{pair: p, evidence: guess.Likely}}
	}
	if len(left) < 2 {
		return nil
	}
	first := pairOf(top.body, left[0], left[1])
	pairs := slices.DeleteFunc(withoutClasses(sharingPairs(top.body, left)), func(p pair) bool { return p.isClassOf(first) })
	if named := slices.DeleteFunc(slices.Clone(pairs), func(p pair) bool { return !p.isOf(words) }); len(named) > 0 {
		pairs = named
	}
	var candidates []candidate
	for _, p := range pairs {
		switch {
		case p.isOf(words) && p.recurs():
			candidates = append(candidates, candidate{pair: p, evidence: guess.Likely})
		case p.isOf(words), p.hasIDs():
			candidates = append(candidates, candidate{pair: p, evidence: guess.Plausible})
		}
	}
	switch isWords := func(c *profile) bool { return c.kind == words }; {
	case len(candidates) == 0 && first.isOf(words) && first.isManyToMany() && !slices.ContainsFunc(left[2:], isWords):
		return []candidate{{pair: first, evidence: guess.Plausible}} // two sides, and measures
	case len(candidates) == 1 && candidates[0].columns() != first.columns():
		return append(candidates, candidate{pair: first, evidence: guess.Possible})
	}
	return candidates
}

// withoutClasses leaves out the pairs that are attributes of another, and of
// those with the same vertices keeps one: the first that has words.
func withoutClasses(pairs []pair) (kept []pair) {
	const maxCompared = 64 // more is a matrix or a list of neighbours, and will be level anyway
	if len(pairs) > maxCompared {
		return pairs
	}
	for i, p := range pairs {
		second := false
		for j, q := range pairs {
			before := q.isOf(words) && !p.isOf(words) || q.a.kind == p.a.kind && j < i
			second = second || p.isClassOf(q) || before && !q.isClassOf(p) && q.determines(p)
		}
		if !second {
			kept = append(kept, p)
		}
	}
	return kept
}
