package label

import (
	"encoding"
	"encoding/hex"
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"sync"
	"unsafe"
)

// Text returns the text of a label, or what package fmt prints if it refuses to give one.
func Text[L comparable](label L) string {
	if s, ok := any(label).(string); ok {
		return s
	}
	text, err := Format(label)
	if err != nil {
		return fmt.Sprint(label)
	}
	return text
}

// Format returns the text of a label. Only a label's own MarshalText can fail.
func Format[L comparable](label L) (string, error) {
	if s, ok := any(label).(string); ok {
		return s, nil
	}
	own := label // only this copy escapes, and only for other types
	return codecOf(reflect.TypeFor[L]()).format(reflect.ValueOf(&own).Elem())
}

// Parser returns a function that sets a label from its text. It is an error if the text
// of an L does not tell its value.
func Parser[L comparable]() (func(label *L, text string) error, error) {
	t := reflect.TypeFor[L]()
	parse := codecOf(t).parse
	if parse == nil {
		return nil, fmt.Errorf("%w: labels of type %v cannot be saved or loaded, as their text does not tell their value; "+
			"give the type the methods MarshalText and UnmarshalText", Err, t)
	}
	return func(label *L, text string) error { return parse(reflect.ValueOf(label).Elem(), text) }, nil
}

// A codec is the rule for one type. The values that it gets are addressable.
type codec struct {
	format func(v reflect.Value) (string, error)
	parse  func(v reflect.Value, text string) error // nil if the text does not tell the value
}

var codecs sync.Map // from reflect.Type to codec

func codecOf(t reflect.Type) codec {
	c, known := codecs.Load(t)
	if !known {
		c, _ = codecs.LoadOrStore(t, newCodec(t))
	}
	return c.(codec)
}

// newCodec is the rule. Saved files depend on the order of the first four cases.
func newCodec(t reflect.Type) codec {
	zero, methods := reflect.Zero(t), reflect.PointerTo(t)
	switch {
	case t.Kind() == reflect.String:
		return exact(reflect.Value.String, reflect.Value.SetString)
	case zero.CanInt():
		return exact(func(v reflect.Value) string { return strconv.FormatInt(v.Int(), 10) },
			func(v reflect.Value, text string) { n, _ := strconv.ParseInt(text, 10, 64); v.SetInt(n) })
	case zero.CanUint():
		return exact(func(v reflect.Value) string { return strconv.FormatUint(v.Uint(), 10) },
			func(v reflect.Value, text string) { n, _ := strconv.ParseUint(text, 10, 64); v.SetUint(n) })
	case methods.Implements(reflect.TypeFor[encoding.TextMarshaler]()):
		return marshaled(methods)
	case t.Kind() == reflect.Float32:
		return exact(func(v reflect.Value) string { return fmt.Sprint(float32(v.Float())) }, setFloat)
	case t.Kind() == reflect.Float64:
		return exact(func(v reflect.Value) string { return fmt.Sprint(v.Float()) }, setFloat)
	case t.Kind() == reflect.Bool:
		return exact(func(v reflect.Value) string { return strconv.FormatBool(v.Bool()) },
			func(v reflect.Value, text string) { v.SetBool(text == "true") })
	case t.Kind() == reflect.Array && t.Elem().Kind() == reflect.Uint8:
		return exact(func(v reflect.Value) string { return hex.EncodeToString(v.Bytes()) },
			func(v reflect.Value, text string) { b, _ := hex.DecodeString(text); copy(v.Bytes(), b) })
	case t.Kind() == reflect.Interface:
		return codec{format: formatDynamic}
	case t.Implements(reflect.TypeFor[fmt.Stringer]()), t.Implements(reflect.TypeFor[error]()):
	case t.Kind() == reflect.Array:
		return composite("[", "]", t.Len(), reflect.Value.Index, zero)
	case t.Kind() == reflect.Struct:
		return composite("{", "}", t.NumField(), reflect.Value.Field, zero)
	}
	return codec{format: func(v reflect.Value) (string, error) { return fmt.Sprint(v.Interface()), nil }}
}

// exact returns a codec that takes only the text that it would write: "007" and "7" are
// two labels, which must not become one. That also catches any text that set cannot read.
func exact(get func(reflect.Value) string, set func(reflect.Value, string)) codec {
	return codec{
		format: func(v reflect.Value) (string, error) { return get(v), nil },
		parse: func(v reflect.Value, text string) error {
			if set(v, text); get(v) != text {
				return notWritten(v)
			}
			return nil
		},
	}
}

func notWritten(v reflect.Value) error {
	return fmt.Errorf("it is not how a value of type %v is written; load the labels as strings", v.Type())
}

func setFloat(v reflect.Value, text string) {
	if x, _ := strconv.ParseFloat(text, v.Type().Bits()); text != "NaN" {
		v.SetFloat(x)
	}
}

func marshaled(methods reflect.Type) codec {
	c := codec{format: func(v reflect.Value) (string, error) {
		text, err := v.Addr().Interface().(encoding.TextMarshaler).MarshalText()
		return string(text), err
	}}
	if methods.Implements(reflect.TypeFor[encoding.TextUnmarshaler]()) {
		c.parse = func(v reflect.Value, text string) error {
			return v.Addr().Interface().(encoding.TextUnmarshaler).UnmarshalText([]byte(text))
		}
	}
	return c
}

// formatDynamic gives an interface the text of the value in it.
func formatDynamic(v reflect.Value) (string, error) {
	if v.IsNil() {
		return "<nil>", nil
	}
	inner := reflect.New(v.Elem().Type()).Elem()
	inner.Set(v.Elem())
	return codecOf(inner.Type()).format(inner)
}

// composite returns the codec of a struct or an array: the texts of its n parts between
// brackets, with a space between two, and each in quotes if that is needed to tell them apart.
func composite(opener, closer string, n int, partOf func(reflect.Value, int) reflect.Value, zero reflect.Value) codec {
	parts, readable := make([]codec, n), true
	for i := range parts {
		parts[i] = codecOf(partOf(zero, i).Type())
		readable = readable && parts[i].parse != nil
	}
	part := func(v reflect.Value, i int) reflect.Value { // also of an unexported field
		v = partOf(v, i)
		return reflect.NewAt(v.Type(), unsafe.Pointer(v.UnsafeAddr())).Elem()
	}
	c := codec{format: func(v reflect.Value) (_ string, err error) {
		texts := make([]string, n)
		for i := 0; i < n && err == nil; i++ {
			if texts[i], err = parts[i].format(part(v, i)); texts[i] == "" || strings.ContainsAny(texts[i], ` "`) {
				texts[i] = strconv.Quote(texts[i])
			}
		}
		return opener + strings.Join(texts, " ") + closer, err
	}}
	if !readable {
		return c
	}
	c.parse = func(v reflect.Value, text string) error {
		rest := strings.TrimSuffix(strings.TrimPrefix(text, opener), closer)
		for i := range parts {
			var word string
			if word, rest = cutWord(rest); parts[i].parse(part(v, i), word) != nil {
				return notWritten(v)
			}
		}
		if again, err := c.format(v); err != nil || again != text {
			return notWritten(v)
		}
		return nil
	}
	return c
}

// cutWord returns the first part of a composite, out of its quotes, and the others.
func cutWord(text string) (word, rest string) {
	if quoted, err := strconv.QuotedPrefix(text); err == nil && text[0] == '"' {
		word, _ = strconv.Unquote(quoted)
		return word, strings.TrimPrefix(text[len(quoted):], " ")
	}
	word, rest, _ = strings.Cut(text, " ")
	return word, rest
}
