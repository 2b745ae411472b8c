package distributed_test

import (
	"context"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/x/beamx"

	"github.com/nucleus/nucleus/distributed"
)

// sockets returns those that this process has open.
func sockets() (open []string) {
	descriptors, _ := filepath.Glob("/proc/self/fd/*")
	for _, path := range descriptors {
		if target, _ := os.Readlink(path); strings.HasPrefix(target, "socket:") {
			open = append(open, target)
		}
	}
	return open
}

func TestDefaultOpensNoSocket(t *testing.T) {
	inherited := sockets()
	opened := func() []string {
		return slices.DeleteFunc(sockets(), func(socket string) bool { return slices.Contains(inherited, socket) })
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	if len(opened()) != 1 {
		t.Fatal("this test cannot see a listener")
	}
	must(t, listener.Close())

	for name, execute := range map[string]func(context.Context, *beam.Pipeline) error{"Execute": distributed.Execute, "beamx.Run": beamx.Run} {
		c := newConfig(t, social, 1, 2)
		c.Progress = func(r distributed.Round) {
			if open := opened(); len(open) > 0 {
				t.Errorf("with %s, %v are open in round %d", name, open, r.Number)
			}
		}
		_, err := distributed.Run(t.Context(), execute, c)
		must(t, err)
		if open := opened(); len(open) > 0 {
			t.Errorf("with %s, %v are left open", name, open)
		}
	}
}
