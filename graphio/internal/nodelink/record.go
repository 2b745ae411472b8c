package nodelink

import (
	"bytes"
	"slices"
	"strings"

	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

const (
	// maxKeys bounds a node or an edge, as a record is searched from its start.
	maxKeys = 1 << 16
	// maxTuple is the longest array that may be an id, as NetworkX writes for a tuple.
	maxTuple = 1 << 10
)

// A record is the keys of one object, with their values as text. It keeps its
// memory from object to object.
type record struct {
	line    int
	text    []byte
	fields  []field
	wrapped bool // some of the keys are in an inner object, as Cytoscape has them
}

// A field is text[key:value] and text[value:end] of its record.
type field struct {
	key, value, end int
	inner           bool
}

func (r *record) reset(line int) {
	*r = record{line: line, text: r.text[:0], fields: r.fields[:0]}
}

func (r *record) key(i int) []byte { return r.text[r.fields[i].key:r.fields[i].value] }

// value returns nil if i is not the position of a field.
func (r *record) value(i int) []byte {
	if i < 0 || i >= len(r.fields) {
		return nil
	}
	return r.text[r.fields[i].value:r.fields[i].end]
}

// find returns the position of a key in any letter case, or -1. The record's own
// keys go before inner ones, and then the exact spelling before others.
func (r *record) find(key string) int {
	found, best := -1, 0
	for i, f := range r.fields {
		if f.value-f.key != len(key) || !bytes.EqualFold(r.key(i), []byte(key)) {
			continue
		}
		rank := 1
		if string(r.key(i)) == key {
			rank++
		}
		if !f.inner {
			rank += 2
		}
		if rank >= best {
			found, best = i, rank
		}
	}
	return found
}

// first returns the first value that one of the keys has, or nil.
func (r *record) first(keys []string) []byte {
	for _, key := range keys {
		if value := r.value(r.find(key)); len(value) > 0 {
			return value
		}
	}
	return nil
}

// listKeys is for a message.
func (r *record) listKeys() string {
	const maxListed = 20
	var keys []string
	for i := range min(len(r.fields), maxListed) {
		keys = append(keys, report.Quote(r.key(i)))
	}
	if len(keys) == 0 {
		return "none"
	}
	return strings.Join(keys, ", ")
}

// read replaces the record by the next value. The keys of an array are empty.
func (r *record) read(s *scanner) {
	switch r.reset(s.line()); s.peek() {
	case '{':
		s.object(func(key []byte) { r.readMember(s, key) })
	case '[':
		s.array(func() { r.readField(s, nil, false) })
	default:
		r.readField(s, nil, false)
	}
}

func (r *record) readMember(s *scanner, key []byte) {
	if s.peek() == '{' && (string(key) == "data" || string(key) == "attributes") {
		r.wrapped = true
		s.object(func(key []byte) { r.readField(s, key, true) })
	} else {
		r.readField(s, key, false)
	}
}

func (r *record) readField(s *scanner, key []byte, inner bool) {
	if len(r.fields) == maxKeys || len(r.text) > text.MaxLine {
		s.failf("a node or an edge is beyond the limit of %d keys and %d MiB", maxKeys, text.MaxLine>>20)
		return
	}
	f := field{key: len(r.text), value: len(r.text) + len(key), inner: inner}
	r.text = appendID(append(r.text, key...), s)
	f.end = len(r.text)
	r.fields = append(r.fields, f)
}

// referenceKeys name a node that stands whole at the end of an edge, as D3 leaves it.
var referenceKeys = []string{"id", "index", "name"}

// appendID takes a value, and appends the text by which it would refer to a node.
func appendID(dst []byte, s *scanner) []byte {
	start := len(dst)
	switch s.peek() {
	case '{':
		best := len(referenceKeys)
		s.object(func(key []byte) {
			if rank := slices.Index(referenceKeys[:best], string(key)); rank >= 0 {
				best, dst = rank, appendID(dst[:start], s)
			} else {
				s.skip()
			}
		})
		return dst
	case '[':
		dst = append(dst, '[')
		s.array(func() {
			if len(dst)-start > maxTuple {
				s.skip()
			} else {
				dst = append(appendID(dst, s), ',')
			}
		})
		if len(dst)-start > maxTuple {
			return dst[:start]
		}
		return append(bytes.TrimSuffix(dst, []byte(",")), ']')
	}
	return append(dst, s.scalar()...)
}
