package emit

// Null writes a cell with no value, in a format of text.
func (t *Table) Null() {
	if t.out.Bytes = t.open(); t.format == JSONLines {
		t.out.Bytes = append(t.out.Bytes, "null"...)
	}
}

// Literal writes a cell with a value in JSON, on one line, in a format of text.
func (t *Table) Literal(value string) {
	if t.format == JSONLines {
		t.out.Bytes = append(t.open(), value...)
	} else {
		t.Text(value)
	}
}
