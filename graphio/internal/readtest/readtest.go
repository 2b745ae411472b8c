// Package readtest has what the tests of the formats that are imported have in common.
package readtest

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/nucleus/nucleus/graphio"
)

// Outcome reads a file. It returns the edges in order, each as "a-b" with the lesser
// label first, and the summary and warnings; or else no edges, and the error.
// Either is followed by the option that it names, in brackets.
func Outcome(t *testing.T, file []byte, options *graphio.ReadOptions) (edges []string, message string) {
	t.Helper()
	g, summary, err := graphio.Read(t.Context(), bytes.NewReader(file), options)
	if located, ok := errors.AsType[*graphio.Error](err); ok {
		message = located.Error() + " [" + located.Option + "]"
	} else if err != nil {
		t.Fatalf("the error is %#v", err)
	} else {
		for u, v := range g.Edges() {
			edges = append(edges, min(g.Label(u), g.Label(v))+"-"+max(g.Label(u), g.Label(v)))
		}
		message = summary.String()
		for _, w := range summary.Warnings {
			message += "; warning: " + w.Text + " [" + w.Option + "]"
		}
	}
	if strings.ContainsFunc(message, unicode.IsControl) {
		t.Errorf("a control character in %q", message)
	}
	slices.Sort(edges)
	return edges, message
}

// Check compares the [Outcome] with the edges between spaces, and a part of the
// message. That must have a warning only if the part does.
func Check(t *testing.T, file []byte, options *graphio.ReadOptions, wantEdges, says string) {
	t.Helper()
	edges, message := Outcome(t, file, options)
	got := strings.Join(edges, " ")
	if got != wantEdges || !strings.Contains(message, says) || strings.Contains(message, "warning") != strings.Contains(says, "warning") {
		t.Errorf("with %+v, read %.200q and %q, want %.200q and %q", options, got, message, wantEdges, says)
	}
}

// Columns returns the options that name two columns.
func Columns(a, b string) *graphio.ReadOptions { return &graphio.ReadOptions{Columns: [2]string{a, b}} }
