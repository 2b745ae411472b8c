package split

// Fields are the fields of one row. They keep their memory from row to row.
type Fields struct {
	text   []byte // the fields, one after the other
	ends   []int32
	padded bool
}

// Width returns the number of fields.
func (f *Fields) Width() int { return len(f.ends) }

// Padded reports whether empty fields were left out at the end.
func (f *Fields) Padded() bool { return f.padded }

// Field returns the i-th field, which is empty beyond the last.
func (f *Fields) Field(i int) []byte {
	switch {
	case i >= len(f.ends):
		return nil
	case i == 0:
		return f.text[:f.ends[0]]
	}
	return f.text[f.ends[i-1]:f.ends[i]]
}

// Strings returns a copy of the fields, but no more than most.
func (f *Fields) Strings(most int) []string {
	fields, start := make([]string, min(len(f.ends), most)), int32(0)
	if len(fields) == 0 {
		return fields
	}
	all := string(f.text[:f.ends[len(fields)-1]])
	for i := range fields {
		fields[i], start = all[start:f.ends[i]], f.ends[i]
	}
	return fields
}

// Set replaces the fields, for a format whose rows come divided.
func (f *Fields) Set(fields []string) {
	f.text, f.ends, f.padded = f.text[:0], f.ends[:0], true
	for _, field := range fields {
		f.text = append(f.text, field...)
		f.ends = append(f.ends, int32(len(f.text)))
	}
	f.trim()
}

// Append adds a field.
func (f *Fields) Append(field []byte) {
	f.text = append(f.text, field...)
	f.ends = append(f.ends, int32(len(f.text)))
}

// trim leaves out the empty fields at the end.
func (f *Fields) trim() {
	for len(f.ends) > 0 && len(f.Field(len(f.ends)-1)) == 0 {
		f.ends, f.padded = f.ends[:len(f.ends)-1], true
	}
}
