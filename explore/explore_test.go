package explore_test

import (
	"context"
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/explore"
)

type writer = func(context.Context, io.Writer, *nucleus.Result[string], *explore.Options) error

var writers = map[string]writer{"html": explore.WriteHTML[string], "svg": explore.WriteSVG[string]}

var triangle = [][2]string{{"a", "b"}, {"b", "c"}, {"c", "a"}}

func decompose(t *testing.T, edges [][2]string, r, s int) *nucleus.Result[string] {
	t.Helper()
	result, err := nucleus.Decompose(t.Context(), edges, r, s, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func written(t *testing.T, write writer, result *nucleus.Result[string], opts *explore.Options) string {
	t.Helper()
	var out strings.Builder
	if err := write(t.Context(), &out, result, opts); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestSaysWhyThereAreNoNuclei(t *testing.T) {
	for want, result := range map[string]*nucleus.Result[string]{
		"The graph is empty":         decompose(t, nil, 2, 3),
		"The graph has no edges":     decompose(t, [][2]string{{"a", "a"}}, 1, 2),
		"The graph has no triangles": decompose(t, triangle[:2], 2, 3),
		"The graph has no 4-cliques": decompose(t, triangle, 3, 4),
	} {
		for format, write := range writers {
			if !strings.Contains(written(t, write, result, nil), want) {
				t.Errorf("the %s lacks %q", format, want)
			}
		}
	}
}

func TestLabelsStayText(t *testing.T) {
	const markup = `</title></text><b id="x">&amp;]]>`
	result := decompose(t, [][2]string{{markup, "\x00\xff"}, {"\x00\xff", "c"}, {"c", markup}}, 2, 3)
	opts := &explore.Options{Title: markup}
	for format, write := range writers {
		if strings.Contains(written(t, write, result, opts), "<b id") {
			t.Errorf("the %s has a label as markup", format)
		}
	}
	var figure struct {
		Texts []string `xml:"text"`
	}
	if err := xml.Unmarshal([]byte(written(t, writers["svg"], result, opts)), &figure); err != nil {
		t.Fatal(err)
	}
	if n := strings.Count(strings.Join(figure.Texts, "\n"), markup); n != 2 {
		t.Errorf("the label stands %d times in %q, want as heading and as member", n, figure.Texts)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestErrors(t *testing.T) {
	result := decompose(t, triangle, 2, 3)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	var out strings.Builder
	for format, write := range writers {
		if err := write(t.Context(), fullDisk{}, result, nil); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("%s on a full disk: %v", format, err)
		}
		if err := write(cancelled, &out, result, nil); !errors.Is(err, context.Canceled) {
			t.Errorf("%s when cancelled: %v", format, err)
		}
	}
	if err := explore.WriteHTML(t.Context(), &out, result, &explore.Options{MaxBytes: 100}); err == nil {
		t.Error("a page fits in 100 bytes")
	}
	if out.Len() > 0 {
		t.Errorf("failures wrote %d bytes", out.Len())
	}
}
