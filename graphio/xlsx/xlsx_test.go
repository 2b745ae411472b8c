package xlsx

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/nucleus/nucleus/graphio"
	"github.com/nucleus/nucleus/graphio/internal/readtest"
)

// The styles that a number may ask for, as in "7@1": general, 0000 and 0.
const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0000"/></numFmts>` +
	`<cellXfs><xf numFmtId="0"/><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="1"/></cellXfs></styleSheet>`

// sheetXML takes rows between semicolons, and cells between commas.
func sheetXML(rows string) string {
	var xml strings.Builder
	for i, row := range strings.Split(rows, ";") {
		if row == "" {
			continue
		}
		fmt.Fprintf(&xml, `<row r="%d">`, i+1)
		for j, cell := range strings.Split(row, ",") {
			switch value, style, styled := strings.Cut(cell, "@"); {
			case styled:
				fmt.Fprintf(&xml, `<c r="%c%d" s="%s"><v>%s</v></c>`, 'A'+j, i+1, style, value)
			case cell != "":
				fmt.Fprintf(&xml, `<c r="%c%d" t="inlineStr"><is><t>%s</t></is></c>`, 'A'+j, i+1, cell)
			}
		}
		xml.WriteString("</row>")
	}
	return "<worksheet><sheetData>" + xml.String() + "</sheetData></worksheet>"
}

// workbook takes sheets in the form "name:rows". One whose name ends in ! is hidden.
func workbook(sheets ...string) []byte {
	parts := map[string]string{"xl/styles.xml": styles}
	var list, relations string
	for i, s := range sheets {
		name, rows, _ := strings.Cut(s, ":")
		state := map[bool]string{false: "visible", true: "hidden"}[strings.HasSuffix(name, "!")]
		list += fmt.Sprintf(`<sheet name="%s" sheetId="%d" state="%s" r:id="r%d"/>`, name, i+1, state, i)
		relations += fmt.Sprintf(`<Relationship Id="r%d" Target="worksheets/sheet%d.xml"/>`, i, i+1)
		parts[fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1)] = sheetXML(rows)
	}
	const open = "http://schemas.openxmlformats.org/"
	for name, part := range parts {
		parts[name] = strings.Replace(part, ">", ` xmlns="`+open+`spreadsheetml/2006/main">`, 1)
	}
	parts["[Content_Types].xml"] = `<Types xmlns="` + open + `package/2006/content-types"/>`
	parts["xl/workbook.xml"] = `<workbook xmlns="` + open + `spreadsheetml/2006/main" xmlns:r="` + open + `officeDocument/2006/relationships"><sheets>` +
		list + `</sheets></workbook>`
	parts["xl/_rels/workbook.xml.rels"] = `<Relationships xmlns="` + open + `package/2006/relationships">` + relations + `</Relationships>`
	parts["_rels/.rels"] = `<Relationships xmlns="` + open + `package/2006/relationships"><Relationship Id="r" Type="` + open +
		`officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>`
	return zipped(parts)
}

func zipped(parts map[string]string) []byte {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, part := range parts {
		w, _ := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store})
		fmt.Fprint(w, part)
	}
	archive.Close()
	return file.Bytes()
}

const (
	edges     = "Source,Target;a,b;b,c"
	nodeList  = "Id,Label;a,Ada;b,Bo;c,Cy"
	twoYears  = "2020:from,to;x,y"
	aboveText = "Who met whom;;exported today;;"
)

func TestCells(t *testing.T) {
	for _, c := range []struct {
		about, rows string
		options     *graphio.ReadOptions
		want, says  string
	}{
		{"a table", edges, nil, "a-b b-c", `Excel, sheet "S", columns "Source" and "Target"`},
		{"titles, margins and empty rows", aboveText + ",id,from,to;,1,a ,b;;# late;,2,b,c", nil, "a-b b-c", "7 lines"},
		{"no header", "1@0,2@0;2@0,3@0", nil, "1-2 2-3", "columns 1 and 2"},
		{"ids as they are shown", "from,to;7@2,0007;7@2,8.0@0;007,8", nil, "0007-8 007-8", "1 loop"},
		{"long ids", "from,to;123456789012@1,123456789013@1;1.2345678901234E+17@0,1@0", nil, "1-123456789012340000 123456789012-123456789013", ""},
		{"names of columns", "a,b,c;x,y,z", readtest.Columns("C", "a"), "x-z", ""},
		{"letters of columns", "who,where,whom;x,y,z", &graphio.ReadOptions{Columns: [2]string{"A", "C"}, Header: graphio.WithHeader}, "x-z", ""},
		{"an empty cell", edges + ";;c", nil, "", `line 5: sheet "S": the endpoint in column "Target" is empty [SkipIncomplete]`},
		{"incomplete rows", edges + ";c", &graphio.ReadOptions{SkipIncomplete: true}, "a-b b-c", "1 incomplete row"},
		{"two sides", "from,to;a,a", &graphio.ReadOptions{Bipartite: graphio.Yes}, "left a-right a", ""},
		{"a matrix, with a value that shows as 0", "Title;;,,a,b,c;,a,,0.3@3;,b,0.3@3,,1@0;,c,0@0,1@0", nil, "a-b b-c", "weights ignored"},
	} {
		t.Run(c.about, func(t *testing.T) { readtest.Check(t, workbook("S:"+c.rows), c.options, c.want, c.says) })
	}
}

func TestChoiceOfSheet(t *testing.T) {
	for _, c := range []struct {
		sheets            []string
		sheet, want, says string
	}{
		{[]string{"Nodes:" + nodeList, "Edges:" + edges}, "", "a-b b-c", `sheet "Edges"`},
		{[]string{"A:" + nodeList, "B:" + edges, "C:"}, "", "a-b b-c", `sheet "B"`},
		{[]string{"Group Edges:from,to;x,y", "Edges:" + edges}, "", "a-b b-c", `warning: took the graph to be sheet "Edges" rather than sheet "Group Edges"`},
		{[]string{"old!:" + edges, twoYears}, "", "x-y", `sheet "2020"`},
		{[]string{"A:" + edges, "B:p,q;q,r;r,p"}, "", "a-b b-c", `warning: took the graph`},
		{[]string{"2019:" + edges, twoYears}, "", "", `the workbook has 2 sheets: "2019", "2020" [Sheet]`},
		{[]string{"2019:" + edges, twoYears}, "2020", "x-y", ""},
		{[]string{"2019:" + edges, twoYears}, "1", "a-b b-c", ""},
		{[]string{"Old!:" + edges, twoYears}, "old!", "a-b b-c", ""},
		{[]string{twoYears}, "2", "", `there is no sheet "2"`},
	} {
		readtest.Check(t, workbook(c.sheets...), &graphio.ReadOptions{Sheet: c.sheet}, c.want, c.says)
	}
}

func TestRefusals(t *testing.T) {
	var huge bytes.Buffer
	archive := zip.NewWriter(&huge)
	_, _ = archive.CreateRaw(&zip.FileHeader{Name: "[Content_Types].xml", UncompressedSize64: maxUnpacked + 1})
	archive.Close()
	for says, file := range map[string][]byte{
		"checksum error":    bytes.Replace(workbook("S:"+edges), []byte("<t>c"), []byte("<t>d"), 1),
		"XML syntax error":  workbook("S:" + edges + ";c,d;x&y,z"),
		"no .xlsx workbook": zipped(map[string]string{"[Content_Types].xml": "<Types/>", "word/document.xml": ""}),
		"limit of 1024 MiB": huge.Bytes(),
	} {
		readtest.Check(t, file, nil, "", says)
	}
	large := workbook("S:" + edges + ";c," + strings.Repeat("d", 1<<20))
	readtest.Check(t, large, &graphio.ReadOptions{MemoryLimit: 1 << 20}, "", "bytes of a workbook")
}

// FuzzRead changes the cells, as a change to the archive would only break its checksums.
func FuzzRead(f *testing.F) {
	f.Add(aboveText+edges, nodeList)
	f.Add(",a,b,c;a,,0.3@3;b,1@0,,1@0;c,0@0,1@0", "from,to;123456789012@1,7@2")
	f.Fuzz(func(t *testing.T, first, second string) { readtest.Outcome(t, workbook("A:"+first, "B:"+second), nil) })
}
