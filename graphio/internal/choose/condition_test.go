package choose

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nucleus/nucleus/graphio/internal/sample"
)

func TestConditions(t *testing.T) {
	for _, c := range []struct {
		condition, cells, want string // cells between bars, and for each whether it passes, or ? for an error
	}{
		{"x<1.5", "1.49|1.5|+15e-1|-2|0|1e1|.5|1.|abc||NaN|1e|1.2.3|.", "ynnyynyy??????"},
		{"x ≥ -0", "0|-0.0|-1e-400", "yyn"},
		{"x==1234", "1,234|1.5|1,234.00|001234", "ynyy"},
		{"x=1234", "1.234|1,5|1.234,00|1,234", "ynyn"},
		{"x>0,5", "1,234|1.234|1.234.567", "yyy"},
		{"x>0.5", "1,234|7|0,4|0.6", "?yny"},
		{`"a b" <> '007'`, "7|007|", "yny"},
		{"x=a=b", "a=b|A=B", "yn"},
		{"x=2024-03-01", "2024/3/1|01.03.2024|1 Mar 2024|March 1, 2024|2024-03-01T01:00:00+01:00|2024-03-01 00:00:00.001|20240301|1709251200|1709251200000|soon|12", "yyyyynyyy??"},
		{"x>='2024-03'", "2/13/2024|3/1/2024 1:00 PM|25/3/2024x", "ny?"},
		{"x<2024-03-05", "3/3/2024|4/3/2024", "y?"},
		{"x<12:30", "9:15|12:30:01|1:00 PM|2024-01-01", "ynn?"},
	} {
		condition, err := ParseCondition(c.condition)
		if err != nil {
			t.Fatal(err)
		}
		var body sample.Rows
		for cell := range strings.SplitSeq(c.cells, "|") {
			body = append(body, sample.Row{Fields: []string{cell}})
		}
		var column Column
		column.learn(body)
		got := ""
		for _, row := range body {
			if holds, err := condition.holds([]byte(row.Fields[0]), &column); err != nil {
				got += "?"
			} else {
				got += map[bool]string{true: "y", false: "n"}[holds]
			}
		}
		if got != c.want {
			t.Errorf("%s on %s gives %s, want %s", c.condition, c.cells, got, c.want)
		}
	}
}

func TestBadConditions(t *testing.T) {
	for text, want := range map[string]string{
		"weight": "not COLUMN OP VALUE", ">1": "no column", "w=>1": "none of", "w>1,000": "without a comma",
		"day>1/2/2024": "year first", "name<bob": "only = and !=",
	} {
		if _, err := ParseCondition(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %s", text, err, want)
		}
	}
}

func TestNumbersAreExact(t *testing.T) {
	spelling := rapid.StringMatching(`-?[019]{1,20}(\.[05]{0,20})?(e-?[0-9])?`)
	rapid.Check(t, func(t *rapid.T) {
		var numbers [2]number
		var exact [2]big.Rat
		for i := range numbers {
			text := spelling.Draw(t, "number")
			exact[i].SetString(text)
			if err := numbers[i].parse([]byte(text), point); err != nil {
				t.Fatal(err)
			}
			want, _ := strconv.ParseFloat(strings.TrimPrefix(text, "-"), 64)
			shortest, _ := new(big.Rat).SetString(fmt.Sprint(want))
			if got, isExact := numbers[i].float(); got != want || isExact != (shortest.Cmp(new(big.Rat).Abs(&exact[i])) == 0) {
				t.Fatalf("%s is %v, exactly: %v", text, got, isExact)
			}
		}
		if got, want := numbers[0].compare(&numbers[1]), exact[0].Cmp(&exact[1]); got != want {
			t.Fatalf("they compare as %d, want %d", got, want)
		}
	})
}
