package main

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"sync"

	"github.com/KimMachineGun/automemlimit/memlimit"
	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"
)

func (j *job) setMemoryLimit(size string) (err error) {
	j.options.MemoryLimit, err = parseLimit(size)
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

// machineMemory is the least of the machine's memory, the limit of the
// process's control group and the address space.
var machineMemory = sync.OnceValue(func() int64 {
	least := uint64(math.MaxInt)
	for _, provider := range []memlimit.Provider{memlimit.FromSystem, memlimit.FromCgroup} {
		if bytes, err := provider(); err == nil && bytes > 0 {
			least = min(least, bytes)
		}
	}
	return int64(least)
})
