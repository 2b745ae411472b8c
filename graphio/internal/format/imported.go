package format

import (
	"fmt"
	"slices"
)

// The first bytes of the formats that a program has to import.
const (
	// ParquetMagic has the first byte of a page or of the footer too, as PAR1 is also a gene.
	ParquetMagic = "PAR1\x15"
	// OfficeMagic is that of any zip archive, of which only office documents get as far as a format.
	OfficeMagic = "PK\x03\x04"
)

// An imported format has a package of its name below graphio.
type imported struct{ name, magic, what string }

var importedFormats = []imported{
	{"parquet", ParquetMagic, "Parquet"},
	{"xlsx", OfficeMagic, "a spreadsheet"},
}

// refuseAbsent names the import that a program lacks for this file, if it does.
func (f *File) refuseAbsent() error {
	at := slices.IndexFunc(importedFormats, func(format imported) bool {
		return f.Options.Format == format.name || f.Options.Format == "" && f.Raw.BeginsWith(format.magic)
	})
	if at < 0 || Title(importedFormats[at].name) != "" {
		return nil
	}
	return fmt.Errorf(`to read %s, the program must import _ "github.com/nucleus/nucleus/graphio/%s"`, importedFormats[at].what, importedFormats[at].name)
}
