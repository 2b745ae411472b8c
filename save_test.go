package nucleus_test

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"net/netip"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/clique"
	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/graphtest"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/nucfile"
)

// transcript has all that a result says, in an order that only its IDs decide.
func transcript[L comparable](result *nucleus.Result[L]) string {
	var out strings.Builder
	fmt.Fprintln(&out, result.R(), result.S(), result.MaxK(), graphtest.PartOf(result.Graph()))
	for n := range result.All() {
		var cliques []string
		for c := range n.Cliques() {
			cliques = append(cliques, fmt.Sprint(c))
		}
		slices.Sort(cliques)
		fmt.Fprintln(&out, nucleusIDs(slices.Collect(n.Path())), n.K(), n.NumCliques(), n.NumVertices(), n.NumEdges(), n.Vertices(), cliques)
	}
	return out.String()
}

func loadBytes[L comparable](file []byte) (*nucleus.Result[L], error) {
	return nucleus.Load[L](context.Background(), bytes.NewReader(file), nil)
}

// framed returns a file with a right checksum, whose body has numbers and strings.
func framed(items ...any) []byte {
	var body []byte
	for _, item := range items {
		if text, ok := item.(string); ok {
			body = append(binary.AppendUvarint(body, uint64(len(text))), text...)
		} else {
			body = binary.AppendUvarint(body, uint64(item.(int)))
		}
	}
	return framedBody(body)
}

func framedBody(body []byte) []byte {
	var file bytes.Buffer
	_ = nucfile.WriteFrame(&file, nucfile.PlainVersion, body)
	return file.Bytes()
}

// This writes files from the description of the format, as another release might:
// with any order of vertices, and with any order of siblings.
func TestLoadDoesNotDependOnTheEnginesOrder(t *testing.T) {
	checkQuery(t, func(m *queryModel) {
		var nuclei []nucleus.Nucleus[graph.Vertex]
		id := map[nucleus.Nucleus[graph.Vertex]]int{}
		var visit func(nucleus.Nucleus[graph.Vertex])
		visit = func(n nucleus.Nucleus[graph.Vertex]) {
			id[n], nuclei = len(nuclei), append(nuclei, n)
			for _, child := range rapid.Permutation(slices.Collect(n.Children())).Draw(m.T, "children") {
				visit(child)
			}
		}
		visit(m.Root())

		g, order, cliques := m.graph, m.nuclei[0].vertices, graphtest.Cliques(m.graph, m.R())
		items := []any{m.R(), m.S(), g.NumVertices(), g.NumEdges(), len(nuclei), len(cliques)}
		for _, v := range order {
			items = append(items, fmt.Sprint(v))
		}
		for _, u := range order {
			later := slices.DeleteFunc(append([]graph.Vertex{u}, g.Neighbors(u)...), func(v graph.Vertex) bool { return v < u })
			items = append(items, len(later)-1)
			for i, v := range later[1:] {
				items = append(items, int(v-later[i]))
			}
		}
		for _, n := range nuclei[1:] {
			parent, _ := n.Parent()
			items = append(items, id[parent], int(n.K()), n.NumVertices(), n.NumEdges())
		}
		if m.R() > 1 {
			order = rapid.Permutation(order).Draw(m.T, "order")
			for _, v := range order {
				items = append(items, int(v))
			}
		}
		places := func(c []graph.Vertex) (sorted []int) {
			for place, v := range order {
				if slices.Contains(c, v) {
					sorted = append(sorted, place)
				}
			}
			return sorted
		}
		slices.SortFunc(cliques, func(a, b []graph.Vertex) int { return slices.Compare(places(a), places(b)) })
		for _, c := range cliques {
			items = append(items, id[answer(m.NucleusOf(c...))])
		}

		loaded := answer(loadBytes[graph.Vertex](framed(items...)))
		for got := range loaded.All() {
			want := nuclei[got.ID()]
			m.equal("nucleus", []any{got.K(), got.Vertices(), cliqueKeys(got.Cliques())}, []any{want.K(), want.Vertices(), cliqueKeys(want.Cliques())})
		}
		m.equal("saved again", transcript(answer(loadBytes[graph.Vertex](savedBytes(loaded)))), transcript(loaded))
	})
}

// Saving and loading skip their sort on this promise.
func TestEngineNumbersCliquesInItsVertexOrder(t *testing.T) {
	g := graphtest.Social(1, 3000).Graph()
	for _, sizes := range [][2]int{{2, 3}, {2, 4}, {3, 4}, {3, 5}, {4, 5}} {
		space := answer(clique.New[uint32](t.Context(), g, sizes[0], sizes[1], nil))
		if count := answer(clique.Count(t.Context(), g, sizes[0], nil)); count != int64(space.Len()) {
			t.Errorf("%v: counted %d of %d r-cliques", sizes, count, space.Len())
		}
		place := map[graph.Vertex]graph.Vertex{}
		for i, v := range space.(nucfile.Ordered).VertexOrder() {
			place[v] = graph.Vertex(i)
		}
		var previous []graph.Vertex
		for u := range uint32(space.Len()) {
			places := space.AppendVertices(nil, u)
			for i, v := range places {
				places[i] = place[v]
			}
			if slices.Sort(places); slices.Compare(previous, places) >= 0 {
				t.Fatalf("%v: r-clique %d is %v, after %v", sizes, u, places, previous)
			}
			previous = places
		}
	}
}

func TestSaveAndLoadALargerResult(t *testing.T) {
	g := graphtest.SelfLabeled(graphtest.Social(2, 50_000).Graph())
	result := answer(nucleus.DecomposeGraph(t.Context(), g, 3, 4, nil))
	file := savedBytes(result)
	if result.Len() < 128 || len(file) < 1<<16 {
		t.Fatalf("%d nuclei in %d bytes reach neither long numbers nor a second buffer", result.Len(), len(file))
	}
	for _, opts := range []nucleus.Options{{}, {Workers: 1, MemoryLimit: 50 << 20}} { // r-cliques listed later, and at once
		loaded := answer(nucleus.Load[graph.Vertex](t.Context(), iotest.DataErrReader(iotest.HalfReader(bytes.NewReader(file))), &opts))
		if !bytes.Equal(savedBytes(loaded), file) {
			t.Errorf("with %+v the loaded result is saved differently", opts)
		}
	}
	if _, err := nucleus.Load[string](t.Context(), bytes.NewReader(file), &nucleus.Options{MemoryLimit: 1000}); !errors.Is(err, clique.ErrMemoryLimit) {
		t.Errorf("with no memory: %v", err)
	}
}

// The fixtures are never written again: every release must open them.
func TestVersion1Opens(t *testing.T) {
	for _, name := range []string{"testdata/version1-cores", "testdata/version1-trusses", "testdata/version1-triangles"} {
		got := transcript(answer(loadBytes[string](answer(os.ReadFile(name + ".nuc")))))
		if want := strings.ReplaceAll(string(answer(os.ReadFile(name+".txt"))), "\r\n", "\n"); got != want {
			t.Errorf("%s:\n%s\nwant\n%s", name, got, want)
		}
	}
}

func checkLabelsSurvive[L comparable](t *testing.T, a, b, c L) []byte {
	t.Helper()
	result := answer(nucleus.Decompose(t.Context(), [][2]L{{a, b}, {b, c}, {c, a}}, 2, 3, nil))
	file := savedBytes(result)
	if got := answer(loadBytes[L](file)).Root().Vertices(); !slices.Equal(got, []L{a, b, c}) {
		t.Errorf("%T: got %v", a, got)
	}
	return file
}

func TestSavedLabels(t *testing.T) {
	type account string
	type port uint16
	checkLabelsSurvive(t, "", "\x00\xff\n", strings.Repeat("é", 200))
	checkLabelsSurvive[account](t, "a", "b", "c")
	checkLabelsSurvive[port](t, 0, 80, math.MaxUint16)
	checkLabelsSurvive[uint64](t, 0, 1, math.MaxUint64)
	checkLabelsSurvive(t, 0.1, -1e300, math.Inf(1))
	checkLabelsSurvive(t, [2]byte{}, [2]byte{1}, [2]byte{0, 255})
	checkLabelsSurvive(t, [2]account{"a b", "c"}, [2]account{"a", "b c"}, [2]account{})
	addresses := checkLabelsSurvive(t, netip.MustParseAddr("192.0.2.1"), netip.MustParseAddr("2001:db8::1"), netip.Addr{})
	integers := checkLabelsSurvive[int64](t, math.MinInt64, 0, 300)

	if got := answer(loadBytes[string](integers)).Root().Vertices(); !slices.Equal(got, []string{"-9223372036854775808", "0", "300"}) {
		t.Errorf("integers as strings: %q", got)
	}
	boxed := answer(nucleus.Decompose(t.Context(), [][2]any{{1, 2}}, 1, 2, nil))
	var written bytes.Buffer
	for want, err := range map[string]error{
		`the label "-9223372036854775808": it is not how a value of type int8`: errorOfQuery(loadBytes[int8](integers)),
		`the label "007": it is not how a value of type int is`:                errorOfQuery(loadBytes[int](checkLabelsSurvive(t, "7", "007", "8"))),
		`the label "192.0.2.1"`:                       errorOfQuery(loadBytes[uint](addresses)),
		`the label "-9223372036854775808"`:            errorOfQuery(loadBytes[netip.Addr](integers)),
		"labels of type interface {} cannot be":       errorOfQuery(loadBytes[any](integers)),
		"labels of type interface {} cannot be saved": boxed.Save(t.Context(), &written),
	} {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if written.Len() > 0 {
		t.Error("a failed Save wrote something")
	}
}

func TestEveryDamageIsRefused(t *testing.T) {
	file := savedBytes(decomposeLettered(t, "abcd defg ae", 2, 3))
	for i := range file {
		if _, err := loadBytes[string](file[:i]); !errors.Is(err, nucleus.ErrFormat) || i > 0 && !strings.Contains(err.Error(), "cut off") {
			t.Errorf("cut to %d bytes: %v", i, err)
		}
		for bit := range 8 {
			damaged := slices.Clone(file)
			damaged[i] ^= 1 << bit
			if _, err := loadBytes[string](damaged); !errors.Is(err, nucleus.ErrFormat) && !errors.Is(err, nucleus.ErrVersion) {
				t.Errorf("bit %d of byte %d: %v", bit, i, err)
			}
		}
	}
	if _, err := loadBytes[string](append(slices.Clone(file), 0)); !errors.Is(err, nucleus.ErrFormat) {
		t.Errorf("with a byte more: %v", err)
	}
	file[len(nucfile.Magic)] = 3
	if _, err := loadBytes[string](file); !errors.Is(err, nucleus.ErrVersion) || !strings.Contains(err.Error(), "version 3") {
		t.Errorf("a newer file: %v", err)
	}
}

func TestNonsenseBehindARightChecksum(t *testing.T) {
	triangle := []any{
		2, 3, 3, 3, 2, 3, // r, s and the counts
		"a", "b", "c",
		2, 1, 1, 1, 1, 0, // edges, from 9
		0, 1, 3, 3, // a nucleus, from 15
		0, 1, 2, // the order, from 19
		1, 1, 1, // r-cliques, from 22
	}
	answer(loadBytes[string](framed(triangle...)))
	with := func(at int, items ...any) []byte {
		return framed(slices.Concat(triangle[:at], items, triangle[min(at+len(items), len(triangle)):])...)
	}
	huge := with(0)
	binary.LittleEndian.PutUint64(huge[len(nucfile.Magic)+4:], 1<<30)

	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for want, file := range map[string][]byte{
		"cut off":                                huge,
		"r is 0":                                 with(0, 0),
		"s is 2":                                 with(1, 2),
		"vertices is 1073741824":                 with(2, 1<<30),
		"edges is 1073741824":                    with(3, 1<<30),
		"nuclei is 1073741824":                   with(4, 1<<30),
		"r-cliques is 1073741824":                with(5, 1<<30),
		"label is 1073741824":                    with(6, 1<<30),
		"3 of its 4 edges":                       with(3, 4),
		"neighbour is 0":                         with(11, 0),
		"neighbour is 2":                         with(11, 2),
		"parent of a nucleus is 1":               with(15, 1),
		"k of a nucleus is 0":                    with(16, 0),
		"vertices of a nucleus is 4":             with(17, 4),
		"edges of a nucleus is 4":                with(18, 4),
		"vertex 0 is twice":                      with(20, 0),
		"nucleus of an r-clique is 2":            with(22, 2),
		"nucleus of an r-clique is missing":      with(5, 4),
		"nucleus 1 has no r-clique":              with(22, 0, 0, 0),
		"1 bytes follow":                         with(25, 0),
		"it has 2 r-cliques, and its graph has ": framed(slices.Concat(triangle[:5], []any{2}, triangle[6:24])...),
		"nucleus 3 is not in preorder": framed(slices.Concat(triangle[:4], []any{4}, triangle[5:19],
			[]any{0, 1, 3, 3, 1, 2, 3, 3}, triangle[19:])...),
	} {
		if _, err := loadBytes[string](file); !errors.Is(err, nucleus.ErrFormat) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 4<<20 {
		t.Errorf("refusing them took %d bytes", after.TotalAlloc-before.TotalAlloc)
	}
}

func TestSaveAndLoadPassErrorsOn(t *testing.T) {
	result := decomposeLettered(t, "abc", 2, 3)
	file, broken := savedBytes(result), errors.New("the disk is gone")
	reader, writer := io.Pipe()
	reader.CloseWithError(broken)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for i, c := range [][2]error{
		{result.Save(t.Context(), writer), broken},
		{errorOfQuery(nucleus.Load[string](t.Context(), io.MultiReader(bytes.NewReader(file[:30]), iotest.ErrReader(broken)), nil)), broken},
		{result.Save(cancelled, io.Discard), context.Canceled},
		{errorOfQuery(nucleus.Load[string](cancelled, bytes.NewReader(file), nil)), context.Canceled},
	} {
		if !errors.Is(c[0], c[1]) {
			t.Errorf("%d: got %v, want %v", i, c[0], c[1])
		}
	}
}

// FuzzLoad puts a right checksum on any body. What loads must answer every question,
// and be the same once it is saved and loaded again.
func FuzzLoad(f *testing.F) {
	for _, sizes := range [][2]int{{1, 2}, {1, 3}, {2, 3}, {3, 4}, {4, 5}, {9, math.MaxInt}} {
		result := answer(nucleus.DecomposeGraph(f.Context(), graphtest.Lettered("abcde defg ah i"), sizes[0], sizes[1], nil))
		f.Add(answer(job.Run(f.Context(), nil, func(j *job.Job) ([]byte, error) {
			_, body, err := nucfile.ReadFrame(j, bytes.NewReader(savedBytes(result)))
			return body, err
		})))
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		result, err := loadBytes[string](framedBody(body))
		if err != nil {
			if !errors.Is(err, nucleus.ErrFormat) {
				t.Fatal(err)
			}
			return
		}
		if before, after := transcript(result), transcript(answer(loadBytes[string](savedBytes(result)))); before != after {
			t.Fatalf("%s\nbecame\n%s", before, after)
		}
		for n := range result.All() {
			n.Subgraph()
			n.InducedSubgraph()
			answer(result.Components(n.K()))
		}
		for v, n := range result.Vertices() {
			if found, err := result.Find(v); err == nil && found[0] != n {
				t.Fatalf("%q is in %v and in %v", v, found[0], n)
			}
		}
		answer(result.Top(3, &nucleus.TopOptions{MinVertices: len(body) % 5}))
		for _, sub := range answer(result.Skeleton(t.Context(), nil)) {
			sub.Vertices()
		}
	})
}
