package nucleus_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/internal/nucfile"
	"github.com/nucleus/nucleus/model"
)

func ExampleModel() {
	m := nucleus.Model{Name: "weighted", Decimals: 2} // as from Result.Model
	k, _ := m.ParseK("2.501")
	fmt.Println(m.FormatK(1350), k)
	// Output: 13.5 251
}

func TestParseK(t *testing.T) {
	for text, want := range map[string][3]int64{
		"0": {0, 0, 0}, "2.": {1, 2, 200}, ".125": {1, 1, 13}, "+1e3": {10, 1000, 100000}, "1e-900": {1, 1, 1}, "1e30": {math.MaxInt64, math.MaxInt64, math.MaxInt64},
	} {
		for i, decimals := range []int{-2, 0, 2} {
			if got := answer(nucleus.Model{Decimals: decimals}.ParseK(text)); got != want[i] {
				t.Errorf("%s with %d decimals is %d, want %d", text, decimals, got, want[i])
			}
		}
	}
	for _, text := range []string{"", "-1", "1/2", "0x10", "1e99999999", "1,5"} {
		if _, err := (nucleus.Model{}).ParseK(text); !errors.Is(err, nucleus.ErrArgument) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestVersionTwo(t *testing.T) {
	butterfly := []any{
		2, 4, 4, 4, 2, 4, // r, s and the counts
		"wing", "", 400, 3, // the model, from 6
		"a", "b", "x", "y",
		2, 2, 1, 2, 1, 1, 0, 0, // edges, from 14
		0, 1, 4, 4, // a nucleus, from 22
		2,          // its left vertices, at 26
		0, 1, 2, 3, // the order
		1, 1, 1, 1,
	}
	with := func(at int, items ...any) []byte {
		plain := framed(slices.Concat(butterfly[:at], items, butterfly[at+len(items):])...)
		var file bytes.Buffer
		_ = nucfile.WriteFrame(&file, nucfile.ModelVersion, plain[20:len(plain)-4])
		return file.Bytes()
	}
	result := answer(model.Decompose(t.Context(), [][2]string{{"a", "x"}, {"a", "y"}, {"b", "x"}, {"b", "y"}}, nil, model.Wing(), nil))
	if got := savedBytes(result); !bytes.Equal(got, with(0)) {
		t.Errorf("saved % x, want % x", got, with(0))
	}
	for want, file := range map[string][]byte{
		"no model \"wing\" at (2,5)":      with(1, 5),
		"no model \"\"":                   with(6, ""),
		"scale of k is 801":               with(8, 801),
		"no model \"wing\" at (2,4)":      with(9, 0),
		"mark of the sides is 6":          with(9, 6),
		"does not join the two sides":     with(9, 2),
		"left vertices of a nucleus is 3": with(26, 3),
		"than its two sides allow":        with(26, 1),
	} {
		if _, err := loadBytes[string](file); !errors.Is(err, nucleus.ErrFormat) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
