package dynamic

import "errors"

var (
	errArgument = errors.New("invalid argument")
	errLabel    = errors.New("invalid label")
)
