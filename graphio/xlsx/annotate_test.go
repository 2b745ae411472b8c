package xlsx

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/nucleus/nucleus"
	"github.com/nucleus/nucleus/graphio"
)

func TestAnnotate(t *testing.T) {
	result, err := nucleus.Decompose(t.Context(), [][2]string{{"a", "b"}, {"b", "c"}}, 1, 2, nil)
	if err != nil {
		t.Fatal(err)
	}
	for rows, want := range map[string]string{
		"id,from,to,memo;7@2,a,b;;8@2,c,c,x": "id,from,to,memo,k,nucleus\n0007,a,b,,1,1\n0008,c,c,x,,\n",
		"a,b;b,c;c,a":                        "source,target,k,nucleus\na,b,1,1\nb,c,1,1\nc,a,,\n",
		",a,b,c;a,0,1,0;b,1,0,1;c,0,1,0":     "",
	} {
		var out strings.Builder
		_, err := graphio.Annotate(t.Context(), &out, graphio.CSV, bytes.NewReader(workbook("s:"+rows)), result, nil)
		if out.String() != want || (want == "") != errors.Is(err, graphio.ErrNoTable) {
			t.Errorf("%s: got %q, %v", rows, &out, err)
		}
	}
}

func TestAnnotateFiltersByWhatIsStoredAndWritesWhatIsShown(t *testing.T) {
	result, err := nucleus.Decompose(t.Context(), [][2]string{{"a", "b"}}, 1, 2, nil)
	filter, errFilter := graphio.NewFilter("amount>7.1")
	var out strings.Builder
	table := bytes.NewReader(workbook("s:from,to,amount;a,b,7.2@3;b,a,7@3"))
	_, errWrite := graphio.Annotate(t.Context(), &out, graphio.CSV, table, result, &graphio.ReadOptions{Where: filter})
	if err := errors.Join(err, errFilter, errWrite); err != nil || out.String() != "from,to,amount,k,nucleus\na,b,7,1,1\nb,a,7,,\n" {
		t.Errorf("got %q, %v", &out, err)
	}
}
