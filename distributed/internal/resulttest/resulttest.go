// Package resulttest compares the tables of a distributed run with the result of the
// library on one machine.
package resulttest

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/nucleus/nucleus"
)

// Tables is the text of a result.
type Tables struct {
	Tree   string
	Shards []string
}

// Read returns the tables in a local directory, which must hold nothing else.
func Read(dir string) (Tables, error) {
	var t Tables
	entries, err := os.ReadDir(dir)
	if err != nil {
		return t, err
	}
	for i, entry := range entries {
		data, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		switch {
		case err != nil:
			return t, err
		case entry.Name() == "tree.tsv":
			t.Tree = string(data)
		case entry.Name() == fmt.Sprintf("cliques-%05d-of-%05d.tsv", i, len(entries)-1):
			t.Shards = append(t.Shards, string(data))
		default:
			return t, fmt.Errorf("%s has the stray file %s", dir, entry.Name())
		}
	}
	return t, nil
}

// Check returns an error unless the tables have the library's (r,r+1) nuclei of the
// edges: the same r-cliques with the same k, in the same nodes but for their ids.
func (t Tables) Check(ctx context.Context, edges [][2]int64, r int) error {
	want, err := nucleus.Decompose(ctx, edges, r, r+1, nil)
	if err != nil {
		return err
	}
	rows, err := t.cliques(r)
	if err != nil {
		return err
	}
	lines, ok := strings.CutPrefix(t.Tree, "id\tparent\tk\tcliques\n")
	if !ok {
		return fmt.Errorf("the tree has no header: %.40q", t.Tree)
	}
	nodes := slices.Collect(strings.Lines(lines))

	// A parent comes before its children, and an r-clique ends up in the last that has it.
	all := slices.Collect(want.All())
	owner := make(map[string]int)
	for _, n := range all {
		for vertices := range n.Cliques() {
			slices.Sort(vertices)
			var key []byte
			for _, v := range vertices {
				key = append(strconv.AppendInt(key, v, 10), '\t')
			}
			owner[string(key)] = n.ID()
		}
	}
	if len(rows) != len(owner) || len(nodes) != len(all) {
		return fmt.Errorf("%d r-cliques in %d nodes, want %d in %d", len(rows), len(nodes), len(owner), len(all))
	}
	ids := map[int]int{0: 0} // from the library's to the tables'
	for key, n := range owner {
		got, ok := rows[key]
		if _, seen := ids[n]; !seen {
			ids[n] = got.node
		}
		if want := (row{all[n].K(), ids[n]}); !ok || got != want {
			return fmt.Errorf("the r-clique %q has %+v, want %+v", key, got, want)
		}
	}
	if distinct := slices.Compact(slices.Sorted(maps.Values(ids))); len(distinct) != len(all) {
		return fmt.Errorf("the r-cliques are in %d nodes, want %d", len(distinct), len(all))
	}
	for _, n := range all {
		id, parent := ids[n.ID()], -1
		if p, ok := n.Parent(); ok {
			parent = ids[p.ID()]
		}
		if want := fmt.Sprintf("%d\t%d\t%d\t%d\n", id, parent, n.K(), n.NumCliques()); id >= len(nodes) || nodes[id] != want {
			return fmt.Errorf("the tree lacks the row %q", want)
		}
	}
	return nil
}

type row struct {
	k    int64
	node int
}

// cliques returns the rows of the shards by the text of their vertices.
func (t Tables) cliques(r int) (map[string]row, error) {
	rows := make(map[string]row)
	for _, shard := range t.Shards {
		lines, ok := strings.CutPrefix(shard, "v1\tv2\tv3\t"[:3*r]+"k\tnode\n")
		if !ok {
			return nil, fmt.Errorf("a shard has no header: %.40q", shard)
		}
		for line := range strings.Lines(lines) {
			fields := strings.SplitAfterN(line, "\t", r+1)
			key, numbers := strings.Join(fields[:len(fields)-1], ""), fields[len(fields)-1]
			var got row
			if _, err := fmt.Sscanf(numbers, "%d\t%d\n", &got.k, &got.node); err != nil {
				return nil, fmt.Errorf("the row %q: %w", line, err)
			}
			if _, twice := rows[key]; twice {
				return nil, fmt.Errorf("the r-clique %q has two rows", key)
			}
			rows[key] = got
		}
	}
	return rows, nil
}

// Widen gives edges 64-bit ids.
func Widen(edges [][2]uint32) [][2]int64 {
	wide := make([][2]int64, len(edges))
	for i, e := range edges {
		wide[i] = [2]int64{int64(e[0]), int64(e[1])}
	}
	return wide
}

// Text returns edges as the lines of a file.
func Text(edges [][2]int64) []byte {
	var text []byte
	for _, e := range edges {
		text = fmt.Appendf(text, "%d %d\n", e[0], e[1])
	}
	return text
}
