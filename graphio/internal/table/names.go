package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/nucleus/nucleus/graphio/internal/text"
)

// What the names of columns mean. All are in the form that plainName gives.
var (
	// endpointNames are the usual names of the two endpoints, best first.
	endpointNames = [][2]string{
		{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"src", "trg"},
		{"src", "target"}, {"source", "destination"}, {"source", "dest"}, {"source", "sink"}, {"origin", "destination"},
		{"origin", "dest"}, {"sender", "receiver"}, {"sender", "recipient"}, {"startid", "endid"},
		{"citing", "cited"}, {"follower", "followee"}, {"follower", "followed"}, {"parent", "child"}, {"head", "tail"},
		{"ego", "alter"}, {"bait", "prey"}, {"subject", "object"}, {"node1", "node2"}, {"vertex1", "vertex2"},
		{"payer", "payee"}, {"caller", "callee"}, {"lender", "borrower"}, {"exporter", "importer"}, {"winner", "loser"},
		{"regulator", "target"}, {"tf", "target"}, {"ligand", "receptor"}, {"predator", "prey"}, {"consumer", "resource"},
		{"von", "nach"}, {"quelle", "ziel"}, {"source", "cible"}, {"origen", "destino"}, {"origem", "destino"},
	}
	// endpointMarks tell the endpoints apart in names that are otherwise equal.
	// The first directedMarks of them imply a direction.
	endpointMarks = [][2]string{
		{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"start", "end"}, {"origin", "destination"},
		{"1", "2"}, {"a", "b"}, {"one", "two"}, {"i", "j"}, {"u", "v"}, {"x", "y"}, {"left", "right"},
	}
	weightNames    = strings.Fields("weight weights w value score combinedscore count strength cost distance capacity rating sign amount")
	attributeNames = slices.Concat(weightNames, strings.Fields(
		"type label kind relation relationship interaction directed time timestamp date year color colour note notes comment"))
	idNames = strings.Fields("id edgeid edge index idx row rowid no nr unnamed0")
	// vertexNames are what vertices tend to be, and hardly ever are called.
	vertexNames = strings.Fields("node vertex name person user friend neighbor neighbour gene protein author coauthor " +
		"actor movie character account member employee manager item page paper participant buyer customer product")
)

const directedMarks = 5

// neo4jEnd matches the header of an endpoint for Neo4j, which may have a name before it and a space of ids after.
var neo4jEnd = regexp.MustCompile(`:((?:START|END)_ID)(\(.*\))?$`)

// plainName keeps the letters and digits of a name, in lower case.
func plainName(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

func isAmong(name string, names []string) bool { return slices.Contains(names, plainName(name)) }

// nameWords divides "FromNodeId", "from_node" or "node1" into lower-case words.
func nameWords(name string) []string {
	var spaced []rune
	previous := ' '
	for _, r := range name {
		if unicode.IsUpper(r) && unicode.IsLower(previous) || unicode.IsDigit(r) != unicode.IsDigit(previous) {
			spaced = append(spaced, ' ')
		}
		if previous = r; !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			r = ' '
		}
		spaced = append(spaced, unicode.ToLower(r))
	}
	return strings.Fields(string(spaced))
}

// A namedPair is two columns whose names make them endpoints.
type namedPair struct {
	columns  [2]int
	directed bool
	stem     string // what the names share, if they are not among the endpointNames
}

// namedPairs returns the pairs of the usual names, best first, and then the
// pairs of names that differ only in a mark.
func namedPairs(names []string) []namedPair {
	positions := make(map[string][]int)
	for i, name := range names {
		if match := neo4jEnd.FindStringSubmatch(name); match != nil {
			name = match[1]
		}
		positions[plainName(name)] = append(positions[plainName(name)], i)
	}
	orPlural := func(name string) []int {
		if at := positions[name]; at != nil {
			return at
		}
		return positions[name+"s"]
	}
	var pairs []namedPair
	for _, pair := range endpointNames {
		if first, second := orPlural(pair[0]), orPlural(pair[1]); len(first) == 1 && len(second) == 1 {
			pairs = append(pairs, namedPair{columns: [2]int{first[0], second[0]}, directed: !strings.HasSuffix(pair[0], "1")})
		}
	}
	for i, name := range names {
		const maxWords = 8 // more is a sentence
		if text.IsNumeric(name) {
			continue
		}
		words := nameWords(name)
		if len(words) == 1 { // such as "fromnodeid" or "GENEA"
			words = splitAtMark(words[0])
		}
		if len(words) < 2 || len(words) > maxWords {
			continue
		}
		for at, word := range words {
			m := slices.IndexFunc(endpointMarks, func(marks [2]string) bool { return marks[0] == word })
			if m < 0 {
				continue
			}
			before, after := strings.Join(words[:at], ""), strings.Join(words[at+1:], "")
			if other := positions[before+endpointMarks[m][1]+after]; len(other) == 1 && !slices.Contains(attributeNames, before+after) &&
				!slices.ContainsFunc(pairs, func(p namedPair) bool { return p.columns == [2]int{i, other[0]} }) {
				pairs = append(pairs, namedPair{[2]int{i, other[0]}, m < directedMarks, before + after})
			}
		}
	}
	return pairs
}

func splitAtMark(word string) []string {
	for _, marks := range endpointMarks[:directedMarks] {
		if rest, found := strings.CutPrefix(word, marks[0]); found && rest != "" {
			return []string{marks[0], rest}
		}
	}
	if stem, found := strings.CutSuffix(word, "a"); found && slices.Contains(vertexNames, stem) {
		return []string{stem, "a"}
	}
	return nil
}

// isColumnName reports whether a name has a word that is usual in headers and rare in labels.
func isColumnName(name string) bool {
	return !strings.ContainsAny(name, "0123456789") && slices.ContainsFunc(nameWords(name), func(word string) bool {
		return slices.Contains(vertexNames, word) || slices.Contains(attributeNames, word) || slices.Contains(idNames, word)
	})
}
