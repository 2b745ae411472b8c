package main

import (
	"encoding/csv"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	// shownCommand matches a command in the guide, and what it prints.
	shownCommand = regexp.MustCompile("(?m)^\\$ nucleus (.*)\n((?:[^$`\n].*\n)*)")
	shellWord    = regexp.MustCompile(`'[^']*'|\S+`)
)

// The groups that examples/payments plants.
const (
	largeRing = "A014 A052 A087 A103 A166 A201 A238 A290"
	smallRing = "A033 A071 A103 A145 A219 A264"
	circle    = "A009 A120 A187 A275"
)

func TestGuide(t *testing.T) {
	ofProject := func(path string) string {
		return strings.ReplaceAll(contentOf(t, filepath.Join("..", "..", filepath.FromSlash(path))), "\r", "")
	}
	guide, table, figure := ofProject("docs/guide.md"), ofProject("examples/data/payments.csv"), ofProject("docs/payments.svg")
	t.Chdir(filepath.Dir(tempFile(t, "payments.csv", table)))
	for _, shown := range shownCommand.FindAllStringSubmatch(guide, -1) {
		args := shellWord.FindAllString(shown[1], -1)
		for i := range args {
			args[i] = strings.Trim(args[i], "'")
		}
		if got := onScreen(t, "", args...); got != shown[2] {
			t.Errorf("nucleus %s prints\n%sand the guide has\n%s", shown[1], got, shown[2])
		}
	}

	byID := func(row map[string]string) (string, []string) { return row["id"], []string{row["vertex"]} }
	for _, c := range []struct {
		file  string
		group func(row map[string]string) (id string, members []string)
		want  []string
	}{
		{"groups.csv", byID, []string{largeRing, smallRing}},
		{"rings.csv", byID, []string{largeRing, smallRing}},
		{"circle.csv", byID, []string{circle}},
		{"annotated.tsv", func(row map[string]string) (string, []string) {
			if row["k"] < "3" { // one digit, or none
				return "", nil
			}
			return row["nucleus"], []string{row["payer"], row["payee"]}
		}, []string{largeRing, smallRing}},
	} {
		if got := groupsIn(t, c.file, c.group); !slices.Equal(got, c.want) {
			t.Errorf("%s has the groups %q, want %q", c.file, got, c.want)
		}
	}
	// Coordinates may round otherwise on another processor.
	words := func(svg string) []string { return regexp.MustCompile(`>[^<\n]+<`).FindAllString(svg, -1) }
	if !slices.Equal(words(contentOf(t, "payments.svg")), words(figure)) {
		t.Error("docs/payments.svg is not what the guide's command writes")
	}
}

// groupsIn returns the sorted members of each group in a table.
func groupsIn(t *testing.T, name string, group func(row map[string]string) (id string, members []string)) []string {
	t.Helper()
	file, err := os.Open(name)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	reader := csv.NewReader(file)
	if filepath.Ext(name) == ".tsv" {
		reader.Comma = '\t'
	}
	rows, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	members := map[string][]string{}
	for _, cells := range rows[1:] {
		row := map[string]string{}
		for i, column := range rows[0] {
			row[column] = cells[i]
		}
		if id, some := group(row); some != nil {
			members[id] = append(members[id], some...)
		}
	}
	var groups []string
	for some := range maps.Values(members) {
		groups = append(groups, strings.Join(slices.Compact(slices.Sorted(slices.Values(some))), " "))
	}
	slices.Sort(groups)
	return groups
}
