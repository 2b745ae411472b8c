package job

import (
	"errors"
	"fmt"

	"golang.org/x/exp/constraints"
)

// Package clique exports and documents these.
var (
	ErrArgument       = errors.New("invalid argument")
	ErrMemoryLimit    = errors.New("memory limit exceeded")
	ErrTooManyCliques = errors.New("too many cliques")
)

// BadArgument returns an error with just the message, which wraps ErrArgument.
func BadArgument(format string, args ...any) error {
	return argumentError(fmt.Sprintf(format, args...))
}

type argumentError string

func (e argumentError) Error() string { return string(e) }
func (argumentError) Unwrap() error   { return ErrArgument }

// CheckIDs returns an error unless ID can number n cliques from 0.
func CheckIDs[ID constraints.Integer](n int64, noun string) error {
	if n > 0 && int64(ID(n-1)) != n-1 {
		return fmt.Errorf("%w: %d %s do not fit the id type %T", ErrTooManyCliques, n, noun, ID(0))
	}
	return nil
}
