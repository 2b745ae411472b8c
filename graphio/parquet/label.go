package parquet

import (
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/parquet-go/parquet-go"
	meta "github.com/parquet-go/parquet-go/format"
)

const (
	clock   = "15:04:05.999999999"
	instant = time.DateOnly + " " + clock
)

// A spelling appends a value that is not null as a label.
type spelling func(dst []byte, v parquet.Value) []byte

// spellingOf returns how the values of a type are written in CSV, as a rule, and
// whether they are plain integers or text.
func spellingOf(t parquet.Type) (spell spelling, isPlain bool) {
	var logical meta.LogicalTypeValue
	if t.LogicalType() != nil {
		logical = t.LogicalType().Value
	}
	switch logical := logical.(type) {
	case *meta.IntType:
		if !logical.IsSigned {
			return appendUnsigned, true
		}
	case *meta.DecimalType:
		return func(dst []byte, v parquet.Value) []byte { return appendDecimal(dst, v, int(logical.Scale)) }, false
	case *meta.UUIDType:
		return appendUUID, false
	case *meta.DateType:
		return func(dst []byte, v parquet.Value) []byte {
			return time.Unix(0, 0).UTC().AddDate(0, 0, int(v.Int32())).AppendFormat(dst, time.DateOnly)
		}, false
	case *meta.TimestampType:
		perSecond := int64(time.Second / logical.Unit.Value.Duration())
		return func(dst []byte, v parquet.Value) []byte {
			at := time.Unix(v.Int64()/perSecond, v.Int64()%perSecond*(int64(time.Second)/perSecond))
			return at.UTC().AppendFormat(dst, instant)
		}, false
	case *meta.TimeType:
		return func(dst []byte, v parquet.Value) []byte {
			return time.Unix(0, v.Int64()*int64(logical.Unit.Value.Duration())).UTC().AppendFormat(dst, clock)
		}, false
	}
	switch t.Kind() {
	case parquet.Int32:
		return func(dst []byte, v parquet.Value) []byte { return strconv.AppendInt(dst, int64(v.Int32()), 10) }, true
	case parquet.Int64:
		return func(dst []byte, v parquet.Value) []byte { return strconv.AppendInt(dst, v.Int64(), 10) }, true
	case parquet.Int96:
		return appendOldTimestamp, false
	case parquet.Float:
		return func(dst []byte, v parquet.Value) []byte { return appendFloat(dst, float64(v.Float()), 32) }, false
	case parquet.Double:
		return func(dst []byte, v parquet.Value) []byte { return appendFloat(dst, v.Double(), 64) }, false
	case parquet.Boolean:
		return func(dst []byte, v parquet.Value) []byte { return strconv.AppendBool(dst, v.Boolean()) }, false
	}
	return appendBytes, t.Kind() == parquet.ByteArray
}

// appendOldTimestamp writes what Spark stores: the nanoseconds of a day, and its Julian number.
func appendOldTimestamp(dst []byte, v parquet.Value) []byte {
	const julianOf1970 = 2440588
	words := v.Int96()
	at := time.Unix(0, int64(words[1])<<32|int64(words[0])).UTC().AddDate(0, 0, int(int32(words[2]))-julianOf1970)
	return at.AppendFormat(dst, instant)
}

func appendUnsigned(dst []byte, v parquet.Value) []byte {
	if v.Kind() == parquet.Int32 {
		return strconv.AppendUint(dst, uint64(v.Uint32()), 10)
	}
	return strconv.AppendUint(dst, v.Uint64(), 10)
}

// appendFloat writes 7.0 as 7 and NaN as nothing, since pandas turns a column of
// integers into floats as soon as one is missing.
func appendFloat(dst []byte, x float64, bits int) []byte {
	if math.IsNaN(x) {
		return dst
	}
	if x == math.Trunc(x) {
		bits = 64 // so that no digit of a large id is rounded
	}
	return strconv.AppendFloat(dst, x+0, 'f', -1, bits)
}

// appendBytes writes text as it is, and anything else in hexadecimal.
func appendBytes(dst []byte, v parquet.Value) []byte {
	b := v.ByteArray()
	if utf8.Valid(b) {
		return append(dst, b...)
	}
	return hex.AppendEncode(append(dst, "0x"...), b)
}

func appendUUID(dst []byte, v parquet.Value) []byte {
	b := v.ByteArray()
	return fmt.Appendf(dst, "%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
}

// appendDecimal leaves out a fraction of zeros. Some databases have no other type for ids.
func appendDecimal(dst []byte, v parquet.Value, scale int) []byte {
	const maxScale = 100 // more than any database has
	n := new(big.Int)
	switch v.Kind() {
	case parquet.Int32:
		n.SetInt64(int64(v.Int32()))
	case parquet.Int64:
		n.SetInt64(v.Int64())
	default: // two's complement
		b := v.ByteArray()
		if n.SetBytes(b); len(b) > 0 && b[0] >= 0x80 {
			n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(b))))
		}
	}
	if scale <= 0 || scale > maxScale {
		return n.Append(dst, 10)
	}
	x := new(big.Rat).SetFrac(n, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil))
	digits, _ := x.FloatPrec()
	return append(dst, x.FloatString(digits)...)
}
