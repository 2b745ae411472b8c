package dsf_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/dsf"
)

func ExampleForest() {
	f := dsf.New[int](3)
	fmt.Println(f.Union(0, 1), f.Union(1, 0), f.Find(0) == f.Find(1), f.Find(0) == f.Find(2))
	// Output: true false true false
}

func ExampleRooted() {
	f := dsf.NewRooted[int](3)
	f.Attach(0, 1)
	f.Attach(0, 2)
	parent, _ := f.Parent(0)
	fmt.Println("root", f.Find(0), "parent", parent)
	// Output: root 2 parent 1
}

// Both forests are compared with a list that names the set of each element.
func TestForests(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plain, rooted, set := dsf.New[int16](1), dsf.NewRooted[int16](1), []int16{0}
		parents := map[int16]int16{}
		element := func(t *rapid.T) int16 { return rapid.Int16Range(0, int16(len(set)-1)).Draw(t, "element") }
		merge := func(t *rapid.T, x, y int16, merged bool) {
			from, to := set[x], set[y]
			if want := from != to; merged != want || plain.Union(x, y) != want {
				t.Fatalf("merging %d and %d should report %t", x, y, want)
			}
			for at := slices.Index(set, from); from != to && at >= 0; at = slices.Index(set, from) {
				set[at] = to
			}
		}
		t.Repeat(map[string]func(*rapid.T){
			"add": func(t *rapid.T) {
				next := int16(len(set))
				if set = append(set, next); plain.Add() != next || rooted.Add() != next || plain.Len() != len(set) || rooted.Len() != len(set) {
					t.Fatalf("the new element is not %d", next)
				}
			},
			"union": func(t *rapid.T) {
				x, y := element(t), element(t)
				merge(t, x, y, rooted.Union(x, y))
			},
			"attach": func(t *rapid.T) {
				x, y := element(t), element(t)
				root := rooted.Find(y)
				if merge(t, x, y, rooted.Attach(x, y)); rooted.Find(x) != root {
					t.Fatalf("%d is no longer the root", root)
				}
			},
			"": func(t *rapid.T) {
				x, y := element(t), element(t)
				if same := set[x] == set[y]; (plain.Find(x) == plain.Find(y)) != same || (rooted.Find(x) == rooted.Find(y)) != same {
					t.Fatalf("%d and %d in one set: want %t", x, y, same)
				}
				top := x
				for parent, ok := rooted.Parent(top); ok; parent, ok = rooted.Parent(top) {
					if earlier, seen := parents[top]; seen && earlier != parent {
						t.Fatalf("the parent of %d has changed", top)
					}
					parents[top], top = parent, parent
				}
				if top != rooted.Find(x) {
					t.Fatalf("the parents of %d lead to %d, not to its root", x, top)
				}
			},
		})
	})
}

func TestTooManyElements(t *testing.T) {
	f := dsf.New[int8](128)
	defer func() {
		if recover() == nil {
			t.Error("an int8 numbered 129 elements")
		}
	}()
	f.Add()
}
