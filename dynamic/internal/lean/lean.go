// Package lean edits slices so that their memory follows their length.
package lean

import "slices"

// spare is the capacity that is not worth giving back.
const spare = 8

// Delete removes s[i]. A slice that is down to a quarter of its capacity is copied,
// which the deletions since it last grew or shrank have paid for.
func Delete[T any](s []T, i int) []T {
	s = slices.Delete(s, i, i+1)
	if cap(s) > 4*len(s)+spare {
		return append([]T(nil), s...)
	}
	return s
}

// Extend appends zero values to s until it has at least n elements.
func Extend[T any](s []T, n int) []T {
	if n <= len(s) {
		return s
	}
	return append(s, make([]T, n-len(s))...)
}

// Empty returns scratch space for its next use, or nil if one large use has made it large.
func Empty[T any](s []T) []T {
	const large = 1 << 12
	if cap(s) > large {
		return nil
	}
	return s[:0]
}

// Reserve makes room for n more elements, by doubling. A large slice that grows by
// append alone takes five times its final size in fresh pages.
func Reserve[T any](s []T, n int) []T {
	if cap(s)-len(s) >= n {
		return s
	}
	return slices.Grow(s, len(s)+n)
}
