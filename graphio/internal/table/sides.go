package table

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/sample"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// Two columns of numbers may count different things, so that user 1 is not item 1.

var (
	// idSpace is how Neo4j says which ids a column has.
	idSpace = regexp.MustCompile(`:(?:START|END)_ID\((.+)\)`)

	// kindsOfThing are what columns are named after. Those in one string may have the same ids.
	kindsOfThing = []string{
		"user customer client member person people author actor actress director student patient reviewer visitor viewer listener player voter",
		"item product movie film book isbn song track album artist anime game recipe business restaurant venue place location",
		"paper article publication document doc post page video question repo project patent",
		"group club team company organization board committee event course class forum community",
		"tag word term keyword topic genre category", "gene protein", "disease phenotype", "drug compound chemical", "order basket transaction session",
	}
	// roleWords name a vertex by how it stands to another of its kind.
	roleWords = strings.Fields("friend follower followee followed following neighbor neighbour manager boss supervisor advisor parent child " +
		"father mother spouse partner other related similar linked cited citing reference ref reply replied source target from to next previous contact")
)

// chooseSides decides whether the two columns are different vertices, as far as the sample can.
func (t *Table) chooseSides(s tableSample) error {
	spaces := [2]string{}
	for i, name := range t.Names {
		if match := idSpace.FindStringSubmatch(name); match != nil {
			spaces[i] = match[1] + " "
		}
	}
	konect, twoSides := s.konect(), t.Options.Bipartite == format.Yes
	switch {
	case t.Options.Bipartite == format.No:
	case spaces[0] != spaces[1] && spaces[0] != "" && spaces[1] != "":
		t.Sides = spaces
	case twoSides, konect != nil && konect[1] == "bip":
		t.Sides = format.GivenSides
	case konect == nil && spaces[0] == "" && t.Numbers:
		ends := pairOf(t.top.body, t.top.column(t.Columns[0]), t.top.column(t.Columns[1]))
		byName := sidesByName(t.Names)
		if byName < guess.Likely || ends.shared == 0 {
			t.doubtSides(byName > guess.None, ends, len(s.Comments) > 0)
			break
		}
		if err := t.weighSides(guess.Likely); err != nil {
			return err
		}
	}
	if t.Bipartite() {
		t.Notef("the graph is bipartite, so the two columns are different vertices")
	}
	return nil
}

func (t *Table) weighSides(evidence guess.Evidence) (err error) {
	subject := fmt.Sprintf("a number in column %s and the same in column %s", report.QuoteName(t.Names[0]), report.QuoteName(t.Names[1]))
	t.Sides, err = guess.Weigh(&t.Summary, guess.Question{Subject: subject, Option: "Bipartite"},
		guess.Reading[[2]string]{Evidence: guess.Plausible, About: "one vertex", Setting: "no"},
		guess.Reading[[2]string]{Value: format.GivenSides, Evidence: evidence, About: "two vertices", Setting: "yes"})
	return err
}

// doubtSides leaves it to the whole graph whether a sign in the names or the values is worth a warning.
func (t *Table) doubtSides(byName bool, ends pair, commented bool) {
	const rare = 50 // one edge in so many
	var ratings, high, ownNumbers, counts bool
	if body := ends.body; t.top.names == nil && !commented && len(body) >= sample.MinTelling && rare*ends.repeats() <= len(body) {
		ratings, high = weighRatings(body, ends.b.at+1)
		fromStart := countsUp(body, ends.a.at)
		ownNumbers = fromStart && countsUp(body, ends.b.at) && body[0].Field(ends.a.at) == body[0].Field(ends.b.at)
		counts = fromStart && ends.a.sorted && body[0].Field(ends.b.at+1) != ""
	}
	fewer := min(narrowRange(ends.body, ends.a, ends.b), narrowRange(ends.body, ends.b, ends.a))
	t.checks = append(t.checks, func(g *graph.Graph) error {
		// Between two sides, chance makes some loops and some edges in both directions, but not all.
		loops, repeats := g.Dropped()
		byChance := loops > 0 && loops < g.NumVertices() && repeats < g.NumEdges()
		switch {
		case (ratings || ownNumbers) && byChance,
			counts && byChance && repeats > loops && rare*repeats < g.NumEdges(),
			!commented && byChance && float64(g.NumVertices()) >= widerBy*fewer && loops <= 3*(1+(g.NumEdges()+repeats)/g.NumVertices()),
			byName && loops > 0,
			(byName || high && rare*repeats < g.NumEdges()) && !hasTwoColours(g):
			return t.weighSides(guess.Possible)
		}
		return nil
	})
}

// widerBy is how much one range of ids exceeds another, if they are not the same ids.
const widerBy = 1.5

// narrowRange returns the greatest id in a column that keeps to ids from 0 or 1 of
// which the other has, or may yet have, many more. Otherwise it returns infinity.
func narrowRange(body sample.Rows, narrow, other *profile) float64 {
	if len(body) < 10*sample.MinTelling || narrow.sorted || len(narrow.numbers) == 0 || len(other.numbers) == 0 {
		return math.Inf(1)
	}
	var early, late float64 // the greatest in each half of the rows
	for i, r := range body {
		if id, _ := valueOf(r.Field(narrow.at)); 2*i < len(body) {
			early = max(early, id)
		} else {
			late = max(late, id)
		}
	}
	most := max(early, late)
	steady := min(early, late) >= 0.9*most && narrow.numbers[0] <= 1+most/20 && narrow.numbers[len(narrow.numbers)/2] >= most/4
	if !steady || !other.sorted && slices.Max(other.numbers) < widerBy*most {
		return math.Inf(1)
	}
	return most
}

// sidesByName weighs the names of two columns as those of different things.
func sidesByName(names [2]string) guess.Evidence {
	var kinds [2]int
	var stems [2]string
	for i, name := range names {
		stem, isKey := strings.CutSuffix(plainName(name), "id")
		words := append(nameWords(name), stem, strings.TrimSuffix(stem, "s"))
		isIn := func(list []string) bool {
			return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(list, word) })
		}
		if isIn(roleWords) {
			return guess.None
		}
		kinds[i] = slices.IndexFunc(kindsOfThing, func(kind string) bool { return isIn(strings.Fields(kind)) })
		if isKey || kinds[i] >= 0 {
			stems[i] = stem
		}
	}
	switch {
	case len(namedPairs(names[:]))+len(namedPairs(stems[:])) > 0 && kinds[0] == kinds[1]:
		return guess.None
	case kinds[0] >= 0 && kinds[1] >= 0 && kinds[0] != kinds[1]:
		return guess.Likely
	case stems[0] != "" && stems[1] != "" && !strings.Contains(stems[0], stems[1]) && !strings.Contains(stems[1], stems[0]):
		return guess.Possible
	}
	return guess.None
}

// weighRatings reports whether a column has marks up to 10, of which, unlike
// small counts, few are the lowest. They are high if they lean to 5, as stars do.
func weighRatings(body sample.Rows, at int) (ratings, high bool) {
	times, sum := make(map[float64]int), 0.0
	for _, r := range body {
		value, ok := valueOf(r.Field(at))
		if !ok || value < 0 || value > 10 || 2*value != math.Trunc(2*value) {
			return false, false
		}
		times[value]++
		sum += value
	}
	marks := slices.Sorted(maps.Keys(times))
	least, most := marks[0], marks[len(marks)-1]
	ratings = len(marks) >= 3 && 3*times[least] <= len(body)
	return ratings, ratings && most <= 5 && len(body) >= 10*len(marks) && sum/float64(len(body)) > least+0.6*(most-least)
}

// countsUp reports whether each new number in a column is the next, from 0 or 1.
func countsUp(body sample.Rows, at int) bool {
	most := uint64(0)
	return body.All(func(r sample.Row) bool {
		n, ok := text.ParseNumber(r.Field(at))
		ok, most = ok && n <= most+1, max(most, n)
		return ok
	})
}

// hasTwoColours reports whether g has no odd cycle. Two sides that share ids nearly always make one.
func hasTwoColours(g *graph.Graph) bool {
	colours := make([]int8, g.NumVertices())
	var stack []graph.Vertex
	for start := range colours {
		if colours[start] == 0 {
			colours[start], stack = 1, append(stack, graph.Vertex(start))
		}
		for len(stack) > 0 {
			u := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, v := range g.Neighbors(u) {
				if colours[v] == colours[u] {
					return false
				}
				if colours[v] == 0 {
					colours[v], stack = -colours[u], append(stack, v)
				}
			}
		}
	}
	return true
}
