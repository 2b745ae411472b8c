package job

import (
	"errors"
	"os"
	"os/exec"
	"regexp"
	"runtime/debug"
	"testing"
	"testing/fstest"

	"golang.org/x/sys/unix"
)

func files(namesAndTexts ...string) fstest.MapFS {
	root := fstest.MapFS{}
	for i := 0; i < len(namesAndTexts); i += 2 {
		root[namesAndTexts[i]] = &fstest.MapFile{Data: []byte(namesAndTexts[i+1])}
	}
	return root
}

func TestRoomInControlGroups(t *testing.T) {
	const own, v1, v2 = "proc/self/cgroup", "sys/fs/cgroup/memory/", "sys/fs/cgroup/"
	for about, c := range map[string]struct {
		root fstest.MapFS
		want int64
	}{
		"none":     {files(), unbounded},
		"no limit": {files(own, "0::/a\n", v2+"a/memory.max", "max\n"), unbounded},
		"cached files give way": {files(own, "0::/a\n", v2+"a/memory.max", "1000\n", v2+"a/memory.current", "900\n",
			v2+"a/memory.stat", "anon 600\ninactive_file 200\nactive_file 100\n"), 400},
		"a group above is tighter":               {files(own, "0::/a/b\n", v2+"a/b/memory.max", "1000\n", v2+"a/memory.max", "2000\n", v2+"a/memory.current", "1700\n"), 300},
		"a container sees its group as the root": {files(own, "0::/host/path\n", v2+"memory.max", "500\n"), 500},
		"version 1": {files(own, "5:cpu,cpuacct:/x\n4:memory:/a\n", v1+"memory.limit_in_bytes", "9223372036854771712\n",
			v1+"a/memory.limit_in_bytes", "1000\n", v1+"a/memory.usage_in_bytes", "300\n", v1+"a/memory.stat", "inactive_file 1\ntotal_inactive_file 50\n"), 750},
	} {
		if got := groupRoom(c.root); got != c.want {
			t.Errorf("%s: got %d, want %d", about, got, c.want)
		}
	}
}

func TestRoomOnTheMachine(t *testing.T) {
	if got := machineRoom(files("proc/meminfo", "MemFree: 1 kB\nMemAvailable:   20 kB\nSwapFree: 3 kB\n")); got != 23<<10 {
		t.Errorf("got %d", got)
	}
}

// A process of its own takes memory until it is refused, under each resource limit.
func TestResourceLimitsRefuseAndDoNotKill(t *testing.T) {
	const room = 400 * mb
	used := os.Getenv("NUCLEUS_TEST_LIMIT")
	if used == "" {
		if info, _ := debug.ReadBuildInfo(); regexp.MustCompile(`-race=true|GOARCH=(386|arm)`).MatchString(info.String()) {
			t.Skip("the race detector and emulators map memory of their own")
		}
		for _, used := range []string{"VmData:", "VmSize:"} {
			child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
			child.Env = append(os.Environ(), "NUCLEUS_TEST_LIMIT="+used)
			if out, err := child.CombinedOutput(); err != nil {
				t.Errorf("%s %v\n%.2000s", used, err, out)
			}
		}
		return
	}
	most := uint64(readFigures(os.DirFS("/"), "proc/self/status").get(used) + room)
	if err := unix.Setrlimit(map[string]int{"VmData:": unix.RLIMIT_DATA, "VmSize:": unix.RLIMIT_AS}[used], &unix.Rlimit{Cur: most, Max: most}); err != nil {
		t.Fatal(err)
	}
	for _, take := range []func(*Job, int) []byte{Scratch[byte], Make[byte]} {
		var held [][]byte
		err := Do(t.Context(), nil, func(j *Job) error {
			for range 2 * room / mb {
				held = append(held, take(j, mb))
			}
			return nil
		})
		if !errors.Is(err, ErrMemoryLimit) || len(held)*mb < room/4 {
			t.Errorf("got %v after %d MB", err, len(held))
		}
	}
}

func TestNoAdviceStaysOnTheHost(t *testing.T) {
	advised := func() int {
		maps, err := os.ReadFile("/proc/self/smaps")
		if err != nil {
			t.Skip(err)
		}
		return len(regexp.MustCompile(`(?m)^VmFlags:.* hg\b`).FindAll(maps, -1))
	}
	before := advised()
	with(t, 2, func(j *Job) error {
		clear(Make[byte](j, 9*mb))
		clear(Scratch[byte](j, 9*mb))
		return nil
	})
	if after := advised(); after != before {
		t.Errorf("%d mappings have advice on huge pages, where %d had", after, before)
	}
}
