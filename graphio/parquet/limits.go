package parquet

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/parquet-go/parquet-go/encoding/thrift"
	meta "github.com/parquet-go/parquet-go/format"
	"github.com/pierrec/lz4/v4"
)

// The library allocates whatever a footer or the header of a page declares. So
// those are checked first, which costs one small read for each page.
const (
	maxFooter     = 64 << 20
	maxColumns    = 1 << 14
	maxRows       = min(1<<32, math.MaxInt-firstLine) // which would take 64 GiB, while a small file can declare and hold them
	maxPage       = 512 << 20                         // DuckDB's have up to 100 MiB, and the others' about 1
	maxPageValues = 1 << 26
	maxPageHeader = 16 << 20 // it may quote the longest value
	maxNesting    = 64       // of the structures in a footer, which have 7 levels
)

var protocol thrift.CompactProtocol

// An unsupportedError is for a file that is sound, as far as is known.
type unsupportedError string

func (e unsupportedError) Error() string { return "the Parquet file " + string(e) }

func beyond(limit int64, what string) error {
	return unsupportedError(fmt.Sprintf("is beyond the limit of %d %s", limit, what))
}

func checkFooter(file *io.SectionReader) error {
	var tail [8]byte
	if _, err := file.ReadAt(tail[:], file.Size()-int64(len(tail))); err != nil || string(tail[4:]) != "PAR1" {
		return errors.New("it does not end in PAR1")
	}
	size := int64(binary.LittleEndian.Uint32(tail[:]))
	if size > maxFooter {
		return beyond(maxFooter>>20, "MiB in its footer")
	}
	start := file.Size() - int64(len(tail)) - size
	if start < 0 {
		return errors.New("the footer is larger than the file")
	}
	footer := make([]byte, size)
	if _, err := file.ReadAt(footer, start); err != nil {
		return err
	}
	return walk(protocol.NewReaderFromBytes(footer), thrift.STRUCT, 0)
}

// walk passes over a Thrift value, and so proves that its lists are as long as they say.
func walk(r thrift.Reader, kind thrift.Type, depth int) (err error) {
	if depth > maxNesting {
		return beyond(maxNesting, "levels of nesting")
	}
	switch kind {
	case thrift.TRUE, thrift.FALSE, thrift.I8:
		_, err = r.ReadInt8()
	case thrift.I16, thrift.I32, thrift.I64:
		_, err = r.ReadInt64()
	case thrift.DOUBLE:
		_, err = r.ReadFloat64()
	case thrift.BINARY:
		_, err = r.ReadBytes()
	case thrift.LIST:
		var list thrift.List
		for list, err = r.ReadList(); err == nil && list.Size > 0; list.Size-- {
			err = walk(r, list.Type, depth+1)
		}
	case thrift.STRUCT:
		for err == nil {
			var field thrift.Field
			if field, err = r.ReadField(); err != nil || field.Type == thrift.STOP {
				break
			}
			if field.Type != thrift.TRUE && field.Type != thrift.FALSE { // a field's type is then its value
				err = walk(r, field.Type, depth+1)
			}
		}
	default:
		err = fmt.Errorf("its description has a value of the unknown type %d", kind)
	}
	return err
}

// checkPages checks the pages of one column in a group of so many rows.
func checkPages(file *io.SectionReader, chunk *meta.ColumnChunk, rows int64) error {
	switch codec := chunk.MetaData.Codec; {
	case chunk.FilePath != "":
		return unsupportedError("only describes other files: read one of those")
	case codec == meta.LZO, codec == meta.Lz4:
		return unsupportedError("is compressed with " + codec.String() + ", which is obsolete and not supported: write it anew")
	}
	start := chunk.MetaData.DataPageOffset
	if chunk.MetaData.DictionaryPageOffset != 0 {
		start = chunk.MetaData.DictionaryPageOffset
	}
	values := int64(0)
	for at, end := start, start+chunk.MetaData.TotalCompressedSize; at < end; {
		header, size, err := readPageHeader(file, at)
		if err != nil {
			return err
		}
		inPage := header.DataPageHeader.V.NumValues + header.DataPageHeaderV2.V.NumValues
		switch at += int64(size) + int64(header.CompressedPageSize); {
		case max(header.CompressedPageSize, header.UncompressedPageSize) > maxPage:
			return beyond(maxPage>>20, "MiB in a page")
		case max(inPage, header.DictionaryPageHeader.V.NumValues) > maxPageValues:
			return beyond(maxPageValues, "values in a page")
		case header.CompressedPageSize < 0, inPage < 0, at > file.Size():
			return errors.New("a page has an impossible size")
		}
		if chunk.MetaData.Codec == meta.Lz4Raw {
			if err := checkLZ4(file, at, &header); err != nil {
				return err
			}
		}
		values += int64(inPage)
	}
	if values != rows {
		return fmt.Errorf("a group of %d rows has %d values in a column", rows, values)
	}
	return nil
}

// checkLZ4 unpacks the page that ends at the given offset. The library takes
// damage in LZ4 for a lack of room, and would double its buffer for ever.
func checkLZ4(file *io.SectionReader, end int64, header *meta.PageHeader) error {
	second := header.DataPageHeaderV2.V
	if second.IsCompressed.Valid && !second.IsCompressed.V {
		return nil
	}
	levels := int64(second.RepetitionLevelsByteLength) + int64(second.DefinitionLevelsByteLength) // which come first, as they are
	size := int64(header.CompressedPageSize) - levels
	if levels < 0 || size < 0 || header.UncompressedPageSize < 0 {
		return errors.New("a page has an impossible size")
	}
	packed := make([]byte, size)
	if _, err := file.ReadAt(packed, end-size); err != nil {
		return err
	}
	_, err := lz4.UncompressBlock(packed, make([]byte, header.UncompressedPageSize))
	return err
}

func readPageHeader(file *io.SectionReader, at int64) (header meta.PageHeader, size int, err error) {
	for window := 256; ; window *= 16 {
		data := make([]byte, window)
		n, readErr := file.ReadAt(data, at)
		r := protocol.NewReaderFromBytes(data[:n])
		if err = walk(r, thrift.STRUCT, 0); err == nil {
			return header, r.BytesRead(), thrift.Unmarshal(&protocol, data[:r.BytesRead()], &header)
		}
		if readErr != nil || window >= maxPageHeader {
			return header, 0, err
		}
	}
}
