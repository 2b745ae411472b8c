package unpack

import (
	"archive/tar"
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
)

// maxListed is how many members an error names.
const maxListed = 8

func (u unpacker) zip(f File) (any, error) {
	whole, err := f.RandomAccess()
	if err != nil {
		return nil, damaged("zip", err)
	}
	archive, err := zip.NewReader(whole, whole.Size())
	if err != nil {
		return nil, damaged("zip", err)
	}
	var (
		members choice
		best    *zip.File
	)
	for _, member := range archive.File {
		if member.Name == "[Content_Types].xml" || member.Name == "META-INF/manifest.xml" {
			f.Reader, f.source = whole, whole // an office document is a format, not a packing
			return u.content(f)
		}
		if member.Mode().IsRegular() && members.offer(member.Name) {
			best = member
		}
	}
	if err := members.err(); err != nil {
		return nil, err
	}
	if best.Flags&1 != 0 {
		return nil, errors.New("the zip archive has a password: unpack it first")
	}
	r, err := best.Open()
	if err != nil {
		return nil, damaged("zip", err)
	}
	defer r.Close()
	return u.open(f.member("zip", best.Name, r))
}

func (u unpacker) tar(f File) (any, error) {
	var (
		archive  = tar.NewReader(f)
		members  choice
		result   any
		parseErr error
	)
	for {
		header, err := archive.Next()
		if err == io.EOF {
			break
		}
		if err != nil {
			return nil, damaged("tar", err)
		}
		if header.Typeflag == tar.TypeReg && members.offer(header.Name) {
			result, parseErr = u.open(f.member("tar", header.Name, archive))
		}
	}
	if _, err := io.Copy(io.Discard, f); err != nil {
		return nil, err
	}
	if err := members.err(); err != nil {
		return nil, err
	}
	return result, parseErr
}

func (f File) member(packing, name string, r io.Reader) File {
	return File{Reader: r, Name: name, Member: name, Packing: append(slices.Clip(f.Packing), packing)}
}

// A choice keeps the members of an archive that are most likely to be the graph.
type choice struct {
	rank  rank
	names []string
}

// offer reports whether the member is better than all before it.
func (c *choice) offer(name string) bool {
	switch rank := rankOf(name); {
	case rank > c.rank:
		c.rank, c.names = rank, []string{name}
		return true
	case rank == c.rank && len(c.names) < maxListed:
		c.names = append(c.names, name)
	}
	return false
}

// err is nil if exactly one member is best.
func (c *choice) err() error {
	switch {
	case c.rank == notGraph:
		return fmt.Errorf("the archive holds no graph, only %q", c.names)
	case len(c.names) > 1:
		return fmt.Errorf("the archive holds several files that may be the graph, %q: unpack the one you mean", c.names)
	}
	return nil
}

// A rank says how likely a file is to be a graph, by its name.
type rank int

const (
	notGraph rank = iota
	anyFile
	tableFile
	graphFile
)

var (
	// Beginnings of the names of documents, and of KONECT's other files.
	documentPrefixes = strings.Fields(". readme read_me read-me license licence copying changelog citation meta. ent. rel.")
	documentStems    = strings.Fields("about authors credits description info manifest metadata notes")
	// SuiteSparse puts vectors beside a matrix, in the same format.
	vectorSuffixes     = strings.Fields("_b.mtx _x.mtx _coord.mtx _nodename.txt")
	documentExtensions = strings.Fields(".md .rst .html .htm .pdf .doc .docx .rtf .bib .json .png .jpg .svg .py .r .m .sh .md5 .sha256")
	graphExtensions    = strings.Fields(".mtx .mm .gml .graphml .gexf .net .paj .graph .metis .col .clq .gr .dimacs .el .ncol .adj .adjlist")
)

func rankOf(name string) rank {
	name = strings.ToLower(strings.ReplaceAll(name, `\`, "/"))
	base := path.Base(name)
	extension := path.Ext(base)
	stem := strings.TrimSuffix(base, extension)
	switch {
	case strings.HasPrefix(name, "__macosx/"),
		slices.ContainsFunc(documentPrefixes, func(p string) bool { return strings.HasPrefix(base, p) }),
		slices.Contains(documentStems, stem),
		slices.Contains(documentExtensions, extension) && stem != "out":
		return notGraph
	case slices.ContainsFunc(vectorSuffixes, func(s string) bool { return strings.HasSuffix(base, s) }) &&
		stem != path.Base(path.Dir(name)):
		return anyFile
	case slices.Contains(graphExtensions, extension), strings.HasPrefix(base, "out."), strings.Contains(base, "edge"):
		return graphFile
	case extension == ".csv", extension == ".tsv":
		return tableFile
	}
	return anyFile
}
