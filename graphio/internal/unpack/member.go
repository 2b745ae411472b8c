package unpack

import (
	"bytes"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/guess"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

const (
	// maxListed is how many members an error names.
	maxListed = 8
	// headSize is how much of a member is looked at: a header, or a banner.
	headSize = 1 << 10
)

// A choice finds the member of an archive that is the graph.
type choice struct {
	wanted  string                  // its name, if that was given
	members []guess.Reading[string] // the best so far, best first
	summary report.Summary
}

// offer reports whether the member is better than all before it.
func (c *choice) offer(name string, head func() []byte) bool {
	evidence := guess.None
	switch {
	case c.wanted == "":
		evidence = evidenceFor(name, head)
	case name == c.wanted:
		evidence = guess.Certain
	case strings.HasSuffix(name, "/"+c.wanted):
		evidence = guess.Likely
	case isArchiveName.MatchString(name): // which may hold it
		evidence = guess.Possible
	}
	at := 0
	for at < len(c.members) && c.members[at].Evidence >= evidence {
		at++
	}
	quoted := report.Quote(name)
	c.members = slices.Insert(c.members, at, guess.Reading[string]{Value: name, Evidence: evidence, About: quoted, Setting: quoted})
	c.members = c.members[:min(len(c.members), maxListed)]
	return at == 0 && evidence > guess.None
}

// settle returns an error unless one member is best.
func (c *choice) settle() error {
	_, err := guess.Weigh(&c.summary, guess.Question{Subject: "the graph in the archive", Option: "Member"}, c.members...)
	if err == nil {
		return nil
	}
	var names []string
	for _, member := range c.members {
		if member.Evidence == c.members[0].Evidence {
			names = append(names, member.Value)
		}
	}
	switch {
	case len(names) > 0 && c.members[0].Evidence > guess.None:
		return report.ErrorAt(0, "the archive holds several files that may be the graph, %q", names).SettledBy("Member")
	case c.wanted != "":
		return report.ErrorAt(0, "the archive holds no %q, only %q", c.wanted, names).SettledBy("Member")
	}
	return report.ErrorAt(0, "the archive holds no graph, only %q", names).SettledBy("Member")
}

var (
	isArchiveName = regexp.MustCompile(`(?i)\.(zip|tar|tgz|tar\.\w+)$`)
	packedSuffix  = regexp.MustCompile(`\.(gz|gzip|bz2|zst|zstd|xz)$`)

	// Hidden files, documents, and KONECT's other files.
	documentName = regexp.MustCompile(`^(\.|read[-_]?me|licen[cs]e|copying|changelog|(meta|ent|rel)\.|citation(\.cff|\.txt)?$|` +
		`(about|acknowledge?ments?|authors|credits|description|info|manifest|metadata|notes|thanks)(\.\w+)?$)`)
	documentExtensions = strings.Fields(".md .rst .html .htm .pdf .doc .docx .rtf .bib .png .jpg .svg .py .r .m .sh .md5 .sha256")
	graphExtensions    = strings.Fields(".mtx .mm .gml .graphml .gexf .net .paj .graph .metis .col .clq .gr .dimacs .el .ncol .adj .adjlist " +
		".sif .lgl .cyjs .mitab")
	tableExtensions = strings.Fields(".csv .tsv .parquet .xlsx")

	// These are whole words in a name, or its end: "knowledge" is not about edges.
	edgeWord   = regexp.MustCompile(`(^|[^l])edge|(^|[^a-z])(links?|arcs|cites|citations|interactions|relations(hips)?|ratings)($|[^a-z])`)
	vertexWord = regexp.MustCompile(`(^|[^a-z])(nodes?(list|names?)?|vertices|labels?|feat(ures|names)?|attributes|content|target)($|[^a-z])`)

	// edgeHeader is a first line that names two endpoints, or a key of node-link JSON.
	edgeHeader = regexp.MustCompile(`(?i)^[^\r\n]*\b(source\b[^\r\n]*\btarget|from\W+to|src\b[^\r\n]*\bdst)\b|^\s*\{(?s:.*)"(nodes|links|edges|elements)"\s*:`)
	// vector is Matrix Market of the kind that SuiteSparse puts beside a graph.
	vector = regexp.MustCompile(`(?i)^%+MatrixMarket\s+(vector|matrix\s+array\s+\w+\s+general)`)
)

// evidenceFor says how much a member's name and first bytes speak for its being the graph.
func evidenceFor(name string, head func() []byte) guess.Evidence {
	name = packedSuffix.ReplaceAllString(strings.ToLower(strings.ReplaceAll(name, `\`, "/")), "")
	base, folder := path.Base(name), path.Base(path.Dir(name))
	extension := path.Ext(base)
	stem := strings.TrimSuffix(base, extension)
	switch {
	case strings.HasPrefix(name, "__macosx/"), documentName.MatchString(base), slices.Contains(documentExtensions, extension) && stem != "out":
		return guess.None
	case extension == ".mtx" && stem != folder && (strings.HasPrefix(stem, folder+"_") || vector.Match(head())):
		return guess.Possible // SuiteSparse's side files are named after the folder
	case slices.Contains(graphExtensions, extension), stem == "out", strings.HasPrefix(base, "out."):
		return guess.Certain
	case edgeWord.MatchString(base) && strings.Contains(base, "edge") && (!vertexWord.MatchString(base) || edgeHeader.Match(head())):
		return guess.Certain
	case edgeHeader.Match(head()), edgeWord.MatchString(base) && !vertexWord.MatchString(base) && mayBeEdges(head()):
		return guess.Likely
	case extension == ".json":
		return guess.None
	case slices.Contains(tableExtensions, extension) && !vertexWord.MatchString(base):
		return guess.Plausible
	}
	return guess.Possible
}

// mayBeEdges tells "citations" between papers from those that a data set asks for. It is false
// for text whose rows, after the first, mostly lack two fields of one kind or the width of the row before.
func mayBeEdges(head []byte) bool {
	if bytes.IndexByte(head, 0) >= 0 { // packed, or not text
		return true
	}
	if len(head) == headSize {
		head = head[:bytes.LastIndexByte(head, '\n')+1]
	}
	width, rows, alike := 0, 0, 0
	for line := range strings.Lines(string(head)) {
		separators := ",;|\t\r\n"
		if !strings.ContainsAny(strings.TrimSpace(line), separators) {
			separators += " "
		}
		fields := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(separators, r) })
		if len(fields) == 0 || strings.ContainsAny(line[:1], "#%") {
			continue
		}
		if width > 0 {
			rows++
		}
		if len(fields) == width && width > 1 && text.IsDigits(fields[0]) == text.IsDigits(strings.TrimSpace(fields[1])) {
			alike++
		}
		width = len(fields)
	}
	return 2*alike >= rows
}
