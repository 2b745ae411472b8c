package nucfile

import (
	"encoding"
	"fmt"
	"reflect"
	"strconv"
)

// A codec turns labels into the text that a file has, and back.
type codec[L comparable] struct {
	format func(label *L) (string, error)
	parse  func(label *L, text string) error
}

type textual interface {
	encoding.TextMarshaler
	encoding.TextUnmarshaler
}

func codecFor[L comparable]() (codec[L], error) {
	value := func(label *L) reflect.Value { return reflect.ValueOf(label).Elem() }
	_, isTextual := any(new(L)).(textual)
	switch zero := value(new(L)); {
	case zero.Kind() == reflect.String:
		return codec[L]{
			format: func(label *L) (string, error) { return value(label).String(), nil },
			parse:  func(label *L, text string) error { value(label).SetString(text); return nil },
		}, nil
	case zero.CanInt():
		return integerCodec[L](reflect.Value.Int, reflect.Value.SetInt, strconv.FormatInt, strconv.ParseInt), nil
	case zero.CanUint():
		return integerCodec[L](reflect.Value.Uint, reflect.Value.SetUint, strconv.FormatUint, strconv.ParseUint), nil
	case isTextual:
		return codec[L]{
			format: func(label *L) (string, error) {
				text, err := any(label).(textual).MarshalText()
				return string(text), err
			},
			parse: func(label *L, text string) error { return any(label).(textual).UnmarshalText([]byte(text)) },
		}, nil
	default:
		return codec[L]{}, fmt.Errorf("labels of type %v cannot be saved or loaded: "+
			"they must be strings or integers, or have the methods MarshalText and UnmarshalText", zero.Type())
	}
}

// integerCodec takes only the text that it would write: "007" and "7" are two labels,
// which must not become one.
func integerCodec[L comparable, N int64 | uint64](
	get func(reflect.Value) N, set func(reflect.Value, N),
	format func(n N, base int) string, parse func(text string, base, bits int) (N, error),
) codec[L] {
	bits := reflect.TypeFor[L]().Bits()
	return codec[L]{
		format: func(label *L) (string, error) { return format(get(reflect.ValueOf(label).Elem()), 10), nil },
		parse: func(label *L, text string) error {
			n, err := parse(text, 10, bits)
			if err != nil || format(n, 10) != text {
				return fmt.Errorf("it is not how a value of type %T is written; load the labels as strings", *label)
			}
			set(reflect.ValueOf(label).Elem(), n)
			return nil
		},
	}
}
