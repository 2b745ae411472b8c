package unpack

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
)

func (u unpacker) zip(f File) (any, error) {
	whole, err := f.RandomAccess()
	if err != nil {
		return nil, damaged("zip", err)
	}
	archive, err := zip.NewReader(whole, whole.Size())
	if err != nil {
		return nil, damaged("zip", err)
	}
	members := choice{wanted: u.member}
	for _, member := range archive.File {
		if member.Name == "[Content_Types].xml" || member.Name == "META-INF/manifest.xml" {
			f.Reader, f.source = whole, whole // an office document is a format, not a packing
			return u.content(f)
		}
	}
	var best *zip.File
	for _, member := range archive.File {
		// What zip took from a pipe has the mode of one.
		if member.Mode()&(fs.ModeDir|fs.ModeSymlink) == 0 && members.offer(member.Name, func() []byte { return beginning(member) }) {
			best = member
		}
	}
	if err := members.settle(); err != nil {
		return nil, err
	}
	if best.Flags&1 != 0 {
		return nil, errors.New("the zip archive has a password: unpack it first")
	}
	r, err := best.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, fmt.Errorf("the zip archive is packed with %s, which is not supported: unpack it first",
			cmp.Or(zipMethods[best.Method], fmt.Sprint("method ", best.Method)))
	}
	if err != nil {
		return nil, damaged("zip", err)
	}
	defer r.Close()
	return u.open(f.member("zip", best.Name, r, &members))
}

// zipMethods are those beside storing and deflating that archives are met with.
var zipMethods = map[uint16]string{9: "Deflate64", 12: "bzip2", 14: "LZMA", 93: "zstd", 95: "xz", 98: "PPMd"}

// beginning returns the first bytes of a member, or what can be had of them.
func beginning(member *zip.File) []byte {
	r, err := member.Open()
	if err != nil {
		return nil
	}
	defer r.Close()
	head, _ := io.ReadAll(io.LimitReader(r, headSize))
	return head
}

func (u unpacker) tar(f File) (any, error) {
	var (
		archive  = tar.NewReader(f)
		member   = bufio.NewReader(archive)
		members  = choice{wanted: u.member}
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
		member.Reset(archive)
		head := func() []byte {
			head, _ := member.Peek(headSize)
			return head
		}
		if header.Typeflag == tar.TypeReg && members.offer(header.Name, head) {
			result, parseErr = u.open(f.member("tar", header.Name, member, &members))
		}
	}
	if _, err := io.Copy(io.Discard, f); err != nil {
		return nil, err
	}
	if err := members.settle(); err != nil {
		return nil, err
	}
	return result, parseErr
}

func (f File) member(packing, name string, r io.Reader, from *choice) File {
	return File{Reader: r, Name: name, Member: name, Packing: append(slices.Clip(f.Packing), packing), choices: append(slices.Clip(f.choices), from)}
}
