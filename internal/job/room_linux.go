package job

import (
	"io/fs"
	"os"
	"path"
	"runtime"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

func systemRoom() room {
	root := os.DirFS("/")
	return room{min(machineRoom(root), groupRoom(root)), limitRoom(root)}
}

// figures are the text of a file in which each line has a name and a number.
type figures string

func readFigures(root fs.FS, name string) figures {
	text, _ := fs.ReadFile(root, name) // a file that is missing has no figures
	return figures(text)
}

// get returns the named number, or the only one if the name is "". It is unbounded if there
// is none, as in a limit of "max".
func (f figures) get(name string) int64 {
	for line := range strings.Lines(string(f)) {
		rest, found := strings.CutPrefix(line, name)
		if words := strings.Fields(rest); found && len(words) > 0 {
			if n, err := strconv.ParseInt(words[0], 10, 64); err == nil && len(words) > 1 && words[1] == "kB" {
				return n << 10
			} else if err == nil {
				return min(n, unbounded)
			}
		}
	}
	return unbounded
}

// sum adds up those of the named numbers that there are.
func (f figures) sum(names ...string) (total int64) {
	for _, name := range names {
		total += f.get(name) % unbounded
	}
	return total
}

func machineRoom(root fs.FS) int64 {
	memory := readFigures(root, "proc/meminfo")
	return memory.get("MemAvailable:") + memory.sum("SwapFree:")
}

// groupRoom returns the least room in the process's control group and those above it. Cached
// files count as used there, but give way.
func groupRoom(root fs.FS) int64 {
	least := int64(unbounded)
	for line := range strings.Lines(string(readFigures(root, "proc/self/cgroup"))) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		mount, limit, usage, cache := "sys/fs/cgroup", "memory.max", "memory.current", ""
		switch {
		case len(fields) < 3:
			continue
		case strings.Contains(fields[1], "memory"): // version 1
			mount, limit, usage, cache = "sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_"
		case fields[1] != "":
			continue
		}
		for group := path.Clean("/" + fields[2]); ; group = path.Dir(group) {
			read := func(file string) figures { return readFigures(root, path.Join(mount, group, file)) }
			if most := read(limit).get(""); most < unbounded {
				least = min(least, most-read(usage).sum("")+read("memory.stat").sum(cache+"inactive_file", cache+"active_file"))
			}
			if group == "/" {
				break
			}
		}
	}
	return least
}

// limitRoom returns the least room under the resource limits on data and on the address space.
func limitRoom(root fs.FS) int64 {
	const arena = 64 << 20 // how much address space Go takes at a time
	least := int64(unbounded)
	for _, bound := range []struct {
		resource int
		used     string
		slack    int64
	}{{unix.RLIMIT_DATA, "VmData:", 0}, {unix.RLIMIT_AS, "VmSize:", 2 * arena}} {
		var limit unix.Rlimit
		if unix.Getrlimit(bound.resource, &limit) == nil && limit.Cur < unbounded {
			status := readFigures(root, "proc/self/status")
			least = min(least, int64(limit.Cur)-status.sum(bound.used)-bound.slack-stacksToCome(status.sum("Threads:")))
		}
	}
	return least
}

// stacksToCome returns what the runtime may yet map for threads. Only those of a program with
// cgo have large stacks, and it dies if one is refused.
func stacksToCome(threads int64) int64 {
	const stack, besideWorkers = 8 << 20, 4
	if runtime.NumCgoCall() == 0 {
		return 0
	}
	return stack * max(0, int64(runtime.GOMAXPROCS(0))+besideWorkers-threads)
}
