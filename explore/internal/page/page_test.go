package page

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/explore/internal/overview"
	"github.com/nucleus/nucleus/internal/graphtest"
)

func overviewOf(t *testing.T, edges graphtest.Edges) *overview.Overview {
	t.Helper()
	result, err := nucleus.Decompose(t.Context(), edges, 2, 3, nil)
	if err != nil {
		t.Fatal(err)
	}
	o, err := overview.New(t.Context(), result, "")
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func write(t *testing.T, o *overview.Overview, maxBytes int64) (page string, d data) {
	t.Helper()
	var out bytes.Buffer
	if err := Write(t.Context(), &out, o, maxBytes); err != nil {
		t.Fatal(err)
	}
	page = out.String()
	json64 := strings.NewReader(between(page, `<template id="data">`, "</template>"))
	zipped, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, json64))
	if err != nil {
		t.Fatal(err)
	}
	if err := json.NewDecoder(zipped).Decode(&d); err != nil {
		t.Fatal(err)
	}
	return page, d
}

func between(text, before, after string) string {
	_, text, _ = strings.Cut(text, before)
	text, _, _ = strings.Cut(text, after)
	return text
}

func TestThePageHasItsSourcesAsTheyAre(t *testing.T) {
	page, _ := write(t, overviewOf(t, graphtest.Complete(3)), -1)
	script, style := between(page, "<script>", "</script>"), between(page, "<style>", "</style>")
	files, _ := fs.Glob(assets, "assets/*.js")
	for _, file := range files {
		if !strings.Contains(script, source(path.Base(file))) {
			t.Errorf("the page lacks %s", file)
		}
	}
	if len(files) != len(scripts) || style != source("page.css") {
		t.Errorf("%d of %d scripts, and %d bytes of style", len(files), len(scripts), len(style))
	}
	addresses := regexp.MustCompile(`https?://[^"\s]*`).FindAllString(page, -1)
	if !slices.Equal(addresses, []string{"http://www.w3.org/2000/svg"}) {
		t.Errorf("the page has the addresses %q", addresses)
	}
}

func TestAPageFitsAndSaysWhatItLacks(t *testing.T) {
	o := overviewOf(t, slices.Concat(graphtest.Social(1, 60000), graphtest.Triangles(1500)))
	o.Name = func(v uint32) string { return hash(string(rune(v))) } // names that do not compress
	full, all := write(t, o, -1)
	if strings.Contains(full, `id="left-out"`) || len(all.Span) != len(o.Nodes) || len(all.Names) != o.Graph.NumVertices() {
		t.Fatalf("with no limit: %d nodes and %d names", len(all.Span), len(all.Names))
	}
	if again, _ := write(t, o, int64(max(len(full), bytesPerNucleus*len(o.Nodes)))); again != full {
		t.Error("a limit that the page meets changes it")
	}
	bare, _ := write(t, overviewOf(t, graphtest.Complete(3)), -1)
	names, pruned := len(all.Names), false
	for _, maxBytes := range []int{len(full) - 1, len(full) / 2, len(bare) + 20000, len(bare) + 4000} {
		page, d := write(t, o, int64(maxBytes))
		note := between(page, `id="left-out"`, "</p>")
		if len(page) > maxBytes || len(d.Names) > names || !strings.Contains(note, "--max-size 0") {
			t.Errorf("in %d bytes: %d bytes and %d names, with the note %q", maxBytes, len(page), len(d.Names), note)
		}
		if (len(d.Span) < len(o.Nodes)) != strings.Contains(note, "of low k") ||
			(len(d.Names) < len(all.Names)) != regexp.MustCompile("members|in no nucleus").MatchString(note) {
			t.Errorf("in %d bytes: %d nodes and %d names, with the note %q", maxBytes, len(d.Span), len(d.Names), note)
		}
		if d.Levels[len(d.Levels)-1] != all.Levels[len(all.Levels)-1] {
			t.Errorf("in %d bytes: the highest k is lost", maxBytes)
		}
		names, pruned = len(d.Names), d.Pruned
	}
	if !pruned || names == len(all.Names) {
		t.Error("the least limit leaves out too little to test")
	}
}
