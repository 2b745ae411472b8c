//go:build linux

package main

// These tests run under .ci/flink, which provides the cluster. None of them depends on
// timing: to strike in mid-round, they hold back a worker's write to the bucket.

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/nucleus/nucleus/distributed/internal/edgelist"
	"github.com/nucleus/nucleus/distributed/internal/resulttest"
	"github.com/nucleus/nucleus/internal/graphtest"
)

const (
	onFlink       = " --runner flink --endpoint localhost:8099 --environment_type process --parallelism 2"
	bucketAddress = "127.0.0.1:9000" // where the task managers expect it
	patience      = 5 * time.Minute
	driverUser    = 1 // daemon; Beam does not start as a user who has no name
)

func cluster(t *testing.T, path ...string) string {
	root := os.Getenv("NUCLEUS_FLINK")
	if root == "" {
		t.Skip("only .ci/flink has a cluster")
	}
	return filepath.Join(root, filepath.Join(path...))
}

// sharedDir returns a directory that all users can write to, with the file edges.txt.
func sharedDir(t *testing.T, edges [][2]int64) string {
	dir, err := os.MkdirTemp(cluster(t), "run")
	must(t, err)
	must(t, os.Chmod(dir, 0o777))
	must(t, os.WriteFile(filepath.Join(dir, "edges.txt"), resulttest.Text(edges), 0o644))
	return dir
}

// A driver is the installed command, while it runs.
type driver struct {
	*exec.Cmd
	t     *testing.T
	lines *bufio.Scanner
	log   string
}

// start starts a driver that has no Go to build with, as another user than the workers.
func start(t *testing.T, dir, args string) *driver {
	d := &driver{Cmd: exec.CommandContext(t.Context(), cluster(t, "bin", "nucleus-beam"), strings.Fields(args)...), t: t}
	d.Dir, d.Env = dir, append(os.Environ(), "PATH=", "TMPDIR="+dir)
	if os.Getenv("NUCLEUS_FLINK_USERS") != "" {
		d.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: driverUser, Gid: driverUser}}
	}
	log, err := d.StderrPipe()
	must(t, err)
	must(t, d.Start())
	d.lines = bufio.NewScanner(log)
	return d
}

// await reads the log until it matches a pattern, and returns the match.
func (d *driver) await(pattern string) []string {
	d.t.Helper()
	for wanted := regexp.MustCompile(pattern); ; d.log += d.lines.Text() + "\n" {
		if match := wanted.FindStringSubmatch(d.log); match != nil {
			return match
		}
		if !d.lines.Scan() {
			d.t.Fatalf("the log ended without %q:\n%s", pattern, d.log)
		}
	}
}

func (d *driver) finish() {
	d.t.Helper()
	d.await("result: ")
	must(d.t, d.Wait())
	d.t.Log(d.await("run: .*")[0])
}

// ask decodes an answer of Flink's job manager.
func ask(t *testing.T, path string, answer any) {
	response, err := http.Get("http://localhost:8081/" + path)
	must(t, err)
	defer response.Body.Close()
	must(t, json.NewDecoder(response.Body).Decode(answer))
}

// runningJob returns the id of the job that was started last.
func runningJob(t *testing.T) string {
	type job struct {
		JID   string
		Start int64 `json:"start-time"`
	}
	var all struct{ Jobs []job }
	ask(t, "jobs/overview", &all)
	return slices.MaxFunc(all.Jobs, func(a, b job) int { return cmp.Compare(a.Start, b.Start) }).JID
}

// awaitEnd waits until a job has been stopped.
func awaitEnd(t *testing.T, id string) {
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(200 * time.Millisecond) {
		var job struct{ Status string }
		if ask(t, "jobs/"+id+"/status", &job); job.Status == "CANCELED" || job.Status == "FAILED" {
			t.Logf("the job is %s", job.Status)
			return
		}
	}
	t.Fatal("the job was not stopped")
}

// A gate holds back the writing of one part of the blocks' state.
type gate struct {
	part    string
	reached chan struct{}
	open    chan struct{}
	once    sync.Once
}

type gatedBucket struct {
	bucket
	gate *atomic.Pointer[gate]
}

func newGatedBucket(t *testing.T) gatedBucket {
	cluster(t)
	current := new(atomic.Pointer[gate])
	return gatedBucket{newBucket(t, bucketAddress, func(r *http.Request) bool {
		g := current.Load()
		if g == nil || r.Method != http.MethodPut || !strings.Contains(r.URL.Path, g.part) {
			return true
		}
		_, _ = io.Copy(io.Discard, r.Body)
		g.once.Do(func() { close(g.reached) })
		select {
		case <-g.open:
		case <-t.Context().Done():
		}
		return false // a worker that is still there tries again
	}), current}
}

// startUpTo returns a driver that has finished a round, and whose job is stuck at a gate
// until release is called.
func (b gatedBucket) startUpTo(t *testing.T, part, args string) (d *driver, release func()) {
	g := &gate{part: part, reached: make(chan struct{}), open: make(chan struct{})}
	b.gate.Store(g)
	d = start(t, cluster(t), args)
	d.await(`round +[1-9]`)
	select {
	case <-g.reached:
	case <-time.After(patience):
		t.Fatalf("no worker wrote %s", part)
	}
	return d, func() {
		b.gate.Store(nil)
		close(g.open)
	}
}

func TestClusterThreeSpaces(t *testing.T) {
	for r, args := range map[int]string{
		1: "",
		2: " --rounds-per-job 24",
		// Beam's boot loader runs whatever binary the driver has shipped.
		3: fmt.Sprintf(` --rounds-per-job 12 --environment_config {"command":%q}`, cluster(t, "bin", "container")),
	} {
		t.Run(fmt.Sprint("r=", r), func(t *testing.T) {
			dir := sharedDir(t, social)
			d := start(t, dir, fmt.Sprintf("-r %d --blocks 3 --input edges.txt --output out", r)+onFlink+args)
			d.finish()
			checkResult(t, filepath.Join(dir, "out"), social, r)
			if left, _ := os.ReadDir(dir); len(left) != 2 || strings.Contains(d.log, "failed") {
				t.Errorf("files are left, or a job failed: %v\n%s", left, d.log)
			}
		})
	}
}

// enron returns email-Enron, or without it a made-up graph of its size.
func enron(t *testing.T) (edges [][2]int64) {
	paths, _ := filepath.Glob(filepath.Join(os.Getenv("NUCLEUS_GRAPHS"), "email-Enron.*"))
	if len(paths) == 0 {
		t.Log("NUCLEUS_GRAPHS names no folder with email-Enron, so a made-up graph takes its place")
		return resulttest.Widen(graphtest.Social(1, 183_831))
	}
	must(t, edgelist.Read(t.Context(), edgelist.Split{Path: paths[0]}, func(b edgelist.Batch) {
		for _, e := range b.Edges {
			edges = append(edges, [2]int64{e.U, e.V})
		}
	}))
	return edges
}

func TestClusterEnron(t *testing.T) {
	cluster(t)
	edges := enron(t)
	dir := sharedDir(t, edges)
	d := start(t, dir, "-r 2 --blocks 16 --input edges.txt --output out"+onFlink)
	d.finish()
	checkResult(t, filepath.Join(dir, "out"), edges, 2)
	if jobs, _ := strconv.Atoi(d.await(`in (\d+) jobs`)[1]); jobs > 10 {
		t.Errorf("it took %d jobs", jobs)
	}
}

func TestClusterLosesDriver(t *testing.T) {
	const args = "-r 1 --blocks 3 --rounds-per-job 14" + bucketArgs + onFlink
	b := newGatedBucket(t)

	d, release := b.startUpTo(t, "-bounds-", args)
	interrupted := runningJob(t)
	must(t, d.Process.Signal(os.Interrupt))
	d.await("interrupted")
	if d.Wait() == nil {
		t.Error("an interrupted run has succeeded")
	}
	awaitEnd(t, interrupted) // which could not have finished
	release()

	d, release = b.startUpTo(t, "-labels-", args)
	d.await("resumed after round 1\n")
	must(t, d.Process.Kill())
	_ = d.Wait()

	// The next driver ends the job that was left running.
	orphan := runningJob(t)
	d = start(t, cluster(t), args)
	awaitEnd(t, orphan)
	release()
	d.await("resumed after round")
	d.finish()
	b.check(t, 1)
}

// Only here is it safe to start Prism, which listens on all interfaces.
func TestClusterNetworkHasPrism(t *testing.T) {
	dir := sharedDir(t, social)
	d := start(t, dir, "-r 1 --blocks 3 --input edges.txt --output out --runner prism")
	d.await("^warning: .*all network interfaces")
	d.finish()
	checkResult(t, filepath.Join(dir, "out"), social, 1)
}

// This comes last, as the task manager is not replaced.
func TestClusterLosesTaskManager(t *testing.T) {
	b := newGatedBucket(t)
	d, release := b.startUpTo(t, "-bounds-", "-r 3 --blocks 3 --rounds-per-job 12"+bucketArgs+onFlink)
	type manager struct {
		ID        string
		FreeSlots int
	}
	var all struct{ TaskManagers []manager }
	ask(t, "taskmanagers", &all)
	busiest := slices.MinFunc(all.TaskManagers, func(a, b manager) int { return a.FreeSlots - b.FreeSlots })
	text, err := os.ReadFile(cluster(t, busiest.ID+".pid"))
	must(t, err)
	pid, err := strconv.Atoi(string(bytes.TrimSpace(text)))
	must(t, err)
	must(t, syscall.Kill(pid, syscall.SIGKILL))
	t.Log(d.await("a job failed: .*")[0])
	release()
	d.finish()
	b.check(t, 3)
}
