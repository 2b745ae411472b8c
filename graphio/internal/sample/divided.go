package sample

// OfRows returns the sample of a format whose rows come divided. It leaves out
// empty fields at the end of a row, and empty rows.
func OfRows(rows Rows, named, complete bool) *Sample {
	s, blanks := &Sample{Named: named, Complete: complete}, 0
	for i, row := range rows {
		for len(row.Fields) > 0 && row.Fields[len(row.Fields)-1] == "" {
			row.Fields = row.Fields[:len(row.Fields)-1]
		}
		if len(row.Fields) == 0 && named && i == 0 {
			row.Fields = []string{""}
		}
		if len(row.Fields) == 0 {
			blanks++
			continue
		}
		row.Blanks, blanks = row.Blanks+blanks, 0
		s.Rows = append(s.Rows, row)
	}
	return s
}
