package emit

import (
	"bytes"
	"slices"
	"strconv"
)

// AppendDecimal appends units × 10^-decimals, for units ≥ 0, with no exponent and no zero at
// the end of a fraction.
func AppendDecimal(dst []byte, units int64, decimals int) []byte {
	for ; decimals > 0 && units%10 == 0; decimals-- {
		units /= 10
	}
	start := len(dst)
	dst = strconv.AppendInt(dst, units, 10)
	if decimals == 0 || units == 0 {
		return dst
	}
	zeros := func(n int) []byte { return bytes.Repeat([]byte{'0'}, max(n, 0)) }
	if decimals < 0 {
		return append(dst, zeros(-decimals)...)
	}
	dst = slices.Insert(dst, start, zeros(decimals+1-(len(dst)-start))...)
	return slices.Insert(dst, len(dst)-decimals, '.')
}

// K writes a cell with a level, which has the table's Decimals. A format with types gets an
// integer if there are none, and otherwise the nearest float.
func (t *Table) K(k int64) {
	switch {
	case t.Decimals == 0:
		t.Int64(k)
	case t.typed != nil:
		x, _ := strconv.ParseFloat(string(AppendDecimal(nil, k, t.Decimals)), 64) // at worst an infinity
		t.Float(x)
	default:
		t.out.Bytes = AppendDecimal(t.open(), k, t.Decimals)
	}
}
