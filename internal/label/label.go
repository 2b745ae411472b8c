// Package label has what the library must know about labels of any type: which values
// can be one, how they are numbered, and the one rule for their text, which package graph
// documents.
package label

import (
	"errors"
	"fmt"
	"reflect"
)

// Package graph exports and documents these.
var (
	Err        = errors.New("unusable label")
	ErrTooMany = errors.New("too many vertices")
)

// Checker returns a function that refuses a value that cannot be a key of a map, or nil
// if type L has none.
func Checker[L comparable]() func(L) error {
	if !mayFail(reflect.TypeFor[L]()) {
		return nil
	}
	return func(label L) (err error) {
		defer func() {
			if recover() != nil {
				err = fmt.Errorf("%w: %v, of type %[2]T, cannot be compared", Err, label)
			}
		}()
		if label != label { //nolint:gocritic // true of a NaN, and panics for a slice in an interface
			return fmt.Errorf("%w: %v is not equal to itself", Err, label)
		}
		return nil
	}
}

func mayFail(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Interface, reflect.Float32, reflect.Float64, reflect.Complex64, reflect.Complex128:
		return true
	case reflect.Array:
		return mayFail(t.Elem())
	case reflect.Struct:
		for field := range t.Fields() {
			if mayFail(field.Type) {
				return true
			}
		}
	}
	return false
}
