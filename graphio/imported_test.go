package graphio

import (
	"io"
	"strings"
	"testing"

	"github.com/nucleus/nucleus"
)

// No test of this package may import graphio/parquet or graphio/xlsx.
func TestErrorsNameTheImport(t *testing.T) {
	const prefix = `import _ "github.com/nucleus/nucleus/graphio/`
	runAll(t, nil, []refusal{
		{"Parquet", "PAR1\x15\x04", detect, 0, prefix + `parquet"`, ""},
		{"a format that is given", "", as(XLSX), 0, prefix + `xlsx"`, ""},
	})
	result := must(nucleus.Decompose(t.Context(), [][2]int{{1, 2}}, 1, 2, nil))
	if err := WriteNumbers(t.Context(), io.Discard, Parquet, result); err == nil || !strings.Contains(err.Error(), prefix+`parquet"`) {
		t.Errorf("the error of writing is %v", err)
	}
}
