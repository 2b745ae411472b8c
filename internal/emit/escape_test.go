package emit

import (
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"
)

func TestFormula(t *testing.T) {
	for _, s := range []string{"=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", "\rx", " \n=1", "＝1", "-", "-inf"} {
		if got := Formula(s); got != "'"+s {
			t.Errorf("Formula(%q) = %q", s, got)
		}
	}
	for _, s := range []string{"", "a=b", "-5", "+1.5", "1-2", " a"} {
		if got := Formula(s); got != s {
			t.Errorf("Formula(%q) = %q", s, got)
		}
	}
}

func TestSpelling(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Terminal("é\"\x1b[0m\n\xff\u009b\u202e👩\u200d💻"), `é"\x1b[0m\n\xff\u009b\u202e` + "👩\u200d💻"},
		{string(DOT(nil, "\\N\"&lt;\n")), `\\N\"&amp;lt;\\n`},
		{string(XML(nil, "\x00<\n")), `\x00&lt;&#10;`},
		{string(Field(nil, "a;=1", ',')), `"a;=1"`},
		{string(Field(nil, "a,b", '\t')), `a,b`},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

// The standard library's parsers must get the text back.
func FuzzRoundTrip(f *testing.F) {
	for _, seed := range []string{"", "a", " a,\"b\"\t;\n", "<a b='c'>&amp;]]>\r", "\\\x00\x1b\u0085\u2028\uffff"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, s string) {
		if safe := Terminal(s); !utf8.ValidString(safe) || strings.ContainsFunc(safe, unicode.IsControl) {
			t.Errorf("Terminal: %q", safe)
		}
		if !utf8.ValidString(s) {
			return
		}
		var text string
		if err := json.Unmarshal(JSON(nil, s), &text); err != nil || text != s {
			t.Errorf("JSON: %q, %v", text, err)
		}
		record, err := csv.NewReader(strings.NewReader(string(Field(nil, s, ',')) + ",x")).Read()
		if err != nil || record[0] != strings.ReplaceAll(s, "\r\n", "\n") { // as encoding/csv does
			t.Errorf("CSV: %q, %v", record, err)
		}
		var element struct {
			Attribute string `xml:"a,attr"`
			Text      string `xml:",chardata"`
		}
		escaped := string(XML(nil, s))
		err = xml.Unmarshal([]byte(`<e a="`+escaped+`">`+escaped+`</e>`), &element)
		spelled := strings.Count(escaped, `\`) > strings.Count(s, `\`)
		if err != nil || !spelled && (element.Attribute != s || element.Text != s) {
			t.Errorf("XML: %q, %v", element, err)
		}
	})
}
