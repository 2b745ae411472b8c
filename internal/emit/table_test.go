package emit

import (
	"io"
	"testing"
)

func TestShortRowIsRefused(t *testing.T) {
	table := NewTable(t.Context(), io.Discard, TSV)
	table.Header("a", "b")
	if table.Int(1); table.EndRow() == nil || table.Flush() == nil {
		t.Error("a short row was accepted")
	}
}

func TestSmallDensitiesKeepTheirDigits(t *testing.T) {
	for x, want := range map[float64]string{0: "0.000000", 1: "1.000000", 1.0 / 3: "0.333333", 1.0 / 30000: "0.0000333333"} {
		if got := string(AppendFloat(nil, x)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
