package distributed_test

import (
	"context"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"runtime/pprof"
	"strings"
	"testing"
	"time"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/x/beamx"

	"github.com/nucleus/nucleus/distributed"
)

// servers counts the goroutines that wait for a connection, on any system.
func servers() int {
	var stacks strings.Builder
	_ = pprof.Lookup("goroutine").WriteTo(&stacks, 2) // a Builder never fails
	return strings.Count(stacks.String(), "Listener).Accept(")
}

// sockets counts those of any kind that this process has open, on Linux.
func sockets() (open int) {
	descriptors, _ := filepath.Glob("/proc/self/fd/*")
	for _, path := range descriptors {
		if target, _ := os.Readlink(path); strings.HasPrefix(target, "socket:") {
			open++
		}
	}
	return open
}

func TestDefaultOpensNoPort(t *testing.T) {
	inherited := sockets()
	checkPortIsSeen(t, inherited)
	for name, execute := range map[string]func(context.Context, *beam.Pipeline) error{"Execute": distributed.Execute, "beamx.Run": beamx.Run} {
		check := func(when string) {
			if servers, sockets := servers(), sockets()-inherited; servers > 0 || sockets > 0 {
				t.Errorf("with %s, there are %d servers and %d sockets %s", name, servers, sockets, when)
			}
		}
		c := newConfig(t, social, 1, 2)
		c.Progress = func(r distributed.Round) { check("in the stage " + r.Stage) }
		_, err := distributed.Run(t.Context(), execute, c)
		must(t, err)
		check("after the run")
	}
}

// checkPortIsSeen fails unless a server on loopback is counted while it lasts.
func checkPortIsSeen(t *testing.T, inherited int) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	closed := make(chan struct{})
	go func() {
		defer close(closed)
		_, _ = listener.Accept()
	}()
	for deadline := time.Now().Add(5 * time.Minute); servers() == 0 && time.Now().Before(deadline); {
		time.Sleep(time.Millisecond)
	}
	if servers() != 1 || runtime.GOOS == "linux" && sockets() != inherited+1 {
		t.Error("this test cannot see a server")
	}
	must(t, listener.Close())
	<-closed
}
