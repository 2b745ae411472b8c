// Package nodes keeps the vertices of formats that declare each with an id and perhaps a name.
package nodes

import (
	"cmp"
	"fmt"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/format"
	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/internal/job"
)

// MaxDepth limits the nesting of lists and elements. Real files stay below 20.
const MaxDepth = 1000

// A Set holds the nodes of a file. An edge may come before its endpoints.
type Set struct {
	File  *format.File
	nodes []node // by provisional number
}

type node struct {
	name     string
	line     int // where it was first mentioned
	declared bool
}

// Len returns the number of nodes that were mentioned.
func (s *Set) Len() int { return len(s.nodes) }

func (s *Set) mention(id string, line int) graph.Vertex {
	v := s.File.Sink.Vertex([]byte(id))
	if int(v) == len(s.nodes) {
		s.nodes = append(job.Grow(s.File.Sink.Job, s.nodes, 1), node{line: line})
	}
	return v
}

// Declare adds the node that the given line declares.
func (s *Set) Declare(id string, line int) (graph.Vertex, error) {
	v := s.mention(id, line)
	if s.nodes[v].declared {
		return 0, report.ErrorAt(line, "two nodes have the id %s", report.Quote(id))
	}
	s.nodes[v].declared = true
	return v, nil
}

// SetName gives a node the name that results show.
func (s *Set) SetName(v graph.Vertex, name string) { s.nodes[v].name = s.File.Sink.Hold(name) }

// AddEdge adds the edge in the given line, unless the file's attributes fail a condition.
func (s *Set) AddEdge(source, target string, line int, directed bool) error {
	if rows := s.File.Rows; rows != nil {
		if passes, err := rows.Take(line, &s.File.Attributes); !passes || err != nil {
			return err
		}
		rows.Mark(format.Way(directed))
	}
	s.File.Sink.Add(s.mention(source, line), s.mention(target, line))
	return nil
}

// Finish returns the name of each vertex, or its id if it has none. An edge
// may end at an id that no node has, as where only relationships were exported.
func (s *Set) Finish() ([]string, error) {
	labels, final := s.File.Sink.Finish()
	var undeclared report.Lines
	var example string
	for v, n := range s.nodes {
		if !n.declared {
			undeclared.Add(n.line)
			example = cmp.Or(example, report.Quote(labels[final[v]]))
		}
		if n.name != "" {
			labels[final[v]] = n.name
		}
	}
	if undeclared.Count > 0 && undeclared.Count < len(s.nodes) {
		s.File.Warn(report.Warning{Line: undeclared.First, Text: fmt.Sprintf("an edge ends at %s, but no node has that id; added %s",
			example, report.Count(undeclared.Count, "such vertex", "such vertices"))})
	}
	return labels, nil
}
