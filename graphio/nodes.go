package graphio

import (
	"html"
	"regexp"
	"strings"

	"github.com/nucleus/nucleus/graph"
)

// maxDepth limits the nesting of GML lists and XML elements. Real files stay below 20.
const maxDepth = 1000

// A nodeSet holds the vertices of a format that declares each with an id and
// perhaps a name. An edge may come before its endpoints.
type nodeSet struct {
	ids   vertexTable
	nodes []node // by provisional number
}

type node struct {
	name     string
	line     int // where it was first mentioned
	declared bool
}

func (s *nodeSet) mention(id string, line int) graph.Vertex {
	v := s.ids.vertex([]byte(id))
	if int(v) == len(s.nodes) {
		s.nodes = append(s.nodes, node{line: line})
	}
	return v
}

func (s *nodeSet) declare(id string, line int) (graph.Vertex, error) {
	v := s.mention(id, line)
	if s.nodes[v].declared {
		return 0, errorAt(line, "two nodes have the id %s", quote(id))
	}
	s.nodes[v].declared = true
	return v, nil
}

// finish returns the name of each vertex, or its id if it has none.
func (s *nodeSet) finish(edges *edgeList) ([]string, error) {
	labels, final := s.ids.finish(edges)
	for v, n := range s.nodes {
		if !n.declared {
			return nil, errorAt(n.line, "an edge ends at %s, but no node has that id", quote(labels[final[v]]))
		}
		if n.name != "" {
			labels[final[v]] = n.name
		}
	}
	return labels, nil
}

var entity = regexp.MustCompile(`&#?\w+;`)

// decodeEntities replaces &amp;, &#233; and the like, and leaves any other ampersand alone.
func decodeEntities(s string) string {
	if !strings.Contains(s, "&") {
		return s
	}
	return entity.ReplaceAllStringFunc(s, func(e string) string {
		// HTML would also decode the "&not" in "&notes;".
		if decoded := html.UnescapeString(e); decoded == ";" || !strings.HasSuffix(decoded, ";") {
			return decoded
		}
		return e
	})
}
