package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"github.com/nucleus/nucleus"
)

func (j *job) setMemoryLimit(size string) error {
	limit, err := parseLimit(size)
	j.options.MemoryLimit = cmp.Or(limit, nucleus.NoMemoryLimit)
	return err
}

// parseLimit returns a size in bytes.
func parseLimit(size string) (int64, error) {
	bytes, err := humanize.ParseBytes(size)
	if err != nil {
		return 0, errors.New("expected a size such as 500MB or 8GiB, or 0 for no limit")
	}
	return int64(min(bytes, math.MaxInt64)), nil
}

// notBoth refuses two flags together. Each is named as it is typed, with its dashes.
func notBoth(a, b string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, _ []string) error {
		if cmd.Flags().Changed(strings.TrimLeft(a, "-")) && cmd.Flags().Changed(strings.TrimLeft(b, "-")) {
			return usageError(cmd, fmt.Errorf("%s cannot be used with %s", a, b))
		}
		return nil
	}
}
