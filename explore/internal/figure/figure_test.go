package figure

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/explore/internal/overview"
	"github.com/nucleus/nucleus/internal/graphtest"
)

// A drawing is what tests look at in a figure.
type drawing struct {
	Height float64 `xml:"height,attr"`
	Texts  []struct {
		mark
		Text string `xml:",chardata"`
	} `xml:"text"`
	Dots []struct {
		X     float64 `xml:"cx,attr"`
		Y     float64 `xml:"cy,attr"`
		Title string  `xml:"title"`
	} `xml:"g>circle"`
}

type mark struct {
	X float64 `xml:"x,attr"`
	Y float64 `xml:"y,attr"`
}

func draw(t *testing.T, edges graphtest.Edges, r int) (*overview.Overview, drawing) {
	t.Helper()
	result, err := nucleus.Decompose(t.Context(), edges, r, r+1, nil)
	if err != nil {
		t.Fatal(err)
	}
	o, err := overview.New(t.Context(), result, "")
	if err != nil {
		t.Fatal(err)
	}
	var svg bytes.Buffer
	var d drawing
	if err := Write(&svg, o); err != nil {
		t.Fatal(err)
	}
	if err := xml.Unmarshal(svg.Bytes(), &d); err != nil {
		t.Fatal(err)
	}
	return o, d
}

func TestNamesTheLeadersAndPlotsThem(t *testing.T) {
	var edges graphtest.Edges
	edges.AddClique(1, 2, 3, 4, 5)
	edges.AddClique(6, 7, 8)
	edges.AddClique(7, 8, 9)
	_, d := draw(t, edges, 2)
	var texts []string
	for _, text := range d.Texts {
		texts = append(texts, text.Text)
	}
	if all := strings.Join(texts, "|"); !strings.HasSuffix(all, "|A|1|3|5|10|100%|1, 2, 3, 4, 5|B|2|1|4|5|83%|7, 8, 6, 9") {
		t.Errorf("the texts are %s", all)
	}
	if len(d.Dots) != 2 || !strings.HasPrefix(d.Dots[1].Title, "Nucleus 1 ") || d.Dots[1].X <= d.Dots[0].X || d.Dots[1].Y >= d.Dots[0].Y {
		t.Errorf("the larger and denser is not above and to the right: %v", d.Dots)
	}
}

func TestEachLeaderIsMarkedInSight(t *testing.T) {
	for name, edges := range map[string]graphtest.Edges{
		"one": graphtest.Complete(5), "chain": graphtest.Staircase(60), "twins": graphtest.Triangles(2000), "social": graphtest.Social(1, 20000),
	} {
		for r := 1; r <= 2; r++ {
			t.Run(fmt.Sprintf("graph=%s/r=%d", name, r), func(t *testing.T) {
				o, d := draw(t, edges, r)
				var badges []mark
				for _, text := range d.Texts {
					if text.X < 0 || text.X > width || text.Y < 0 || text.Y > d.Height || math.IsNaN(text.X+text.Y) {
						t.Errorf("%v is out of sight", text)
					}
					if len(text.Text) == 1 && text.Text >= "A" && text.Text <= "Z" {
						if slices.ContainsFunc(badges, func(b mark) bool { return math.Hypot(b.X-text.X, b.Y-text.Y) < 2*badgeRadius-0.2 }) {
							t.Errorf("%v covers another", text)
						}
						badges = append(badges, text.mark)
					}
				}
				chosen := leaders(o)
				if len(chosen) > maxLeaders || len(badges) != 3*len(chosen) || o.Nodes[chosen[0]].K != o.Nodes[o.Nodes[0].Peak].K {
					t.Errorf("%d badges for the leaders %v", len(badges), chosen)
				}
				if len(d.Dots) == 0 || name == "twins" && len(d.Dots) > 1 {
					t.Errorf("%d dots", len(d.Dots))
				}
			})
		}
	}
}

func TestCompact(t *testing.T) {
	for n, want := range map[int64]string{5: "5", 2000: "2,000", 50_000: "50K", 1_500_000: "1,500K", 2_000_000: "2M"} {
		if got := compact(n); got != want {
			t.Errorf("%d is %q, want %q", n, got, want)
		}
	}
}
