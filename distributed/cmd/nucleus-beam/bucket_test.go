package main

import (
	"bytes"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/johannesboyne/gofakes3"
	"github.com/johannesboyne/gofakes3/backend/s3mem"

	"github.com/nucleus/nucleus/distributed/internal/resulttest"
)

// bucketArgs reads and writes a mock's one bucket.
const bucketArgs = " --input s3://graphs/edges/* --output s3://graphs/out"

// A bucket is a mock of S3 on loopback.
type bucket struct {
	*s3mem.Backend
	url string
}

// newBucket serves the social graph, with the placeholders that a web console makes for
// folders. It refuses the requests for which admit is false, in a way that AWS's client
// does not try again.
func newBucket(t *testing.T, address string, admit func(*http.Request) bool) bucket {
	b := bucket{Backend: s3mem.New()}
	must(t, b.CreateBucket("graphs"))
	for key, data := range map[string][]byte{"edges/": nil, "out/": nil, "edges/all": resulttest.Text(social)} {
		_, err := b.PutObject("graphs", key, map[string]string{}, bytes.NewReader(data), int64(len(data)), nil)
		must(t, err)
	}
	listener, err := net.Listen("tcp", address)
	must(t, err)
	s3 := gofakes3.New(b.Backend).Server()
	server := &httptest.Server{Listener: listener, Config: &http.Server{Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if admit(r) {
			s3.ServeHTTP(w, r)
		} else {
			http.Error(w, "refused", http.StatusConflict)
		}
	})}}
	server.Start()
	t.Cleanup(server.Close)
	b.url = server.URL
	return b
}

// environment leaves AWS's client nothing to look up, and no other place to go.
func (b bucket) environment(base []string) []string {
	return append(slices.DeleteFunc(base, func(setting string) bool { return strings.HasPrefix(setting, "AWS_") }),
		"AWS_ENDPOINT_URL="+b.url, "AWS_REGION=us-east-1", "AWS_ACCESS_KEY_ID=made-up", "AWS_SECRET_ACCESS_KEY=made-up",
		"AWS_EC2_METADATA_DISABLED=true", "AWS_CONFIG_FILE="+os.DevNull, "AWS_SHARED_CREDENTIALS_FILE="+os.DevNull)
}

// check compares the output with the library's, and fails if any state is left.
func (b bucket) check(t *testing.T, r int) {
	t.Helper()
	objects, err := b.ListBucket("graphs", &gofakes3.Prefix{HasPrefix: true, Prefix: "out"}, gofakes3.ListBucketPage{})
	must(t, err)
	dir := t.TempDir()
	for _, listed := range objects.Contents {
		if listed.Key == "out/" {
			continue
		}
		object, err := b.GetObject("graphs", listed.Key, nil)
		must(t, err)
		data, err := io.ReadAll(object.Contents)
		must(t, err)
		must(t, os.WriteFile(filepath.Join(dir, path.Base(listed.Key)), data, 0o666))
	}
	checkResult(t, dir, social, r)
}

func TestBucketThatFailsNowAndThen(t *testing.T) {
	var mutex sync.Mutex
	requests := make(map[string]int) // by kind
	b := newBucket(t, "127.0.0.1:0", func(r *http.Request) bool {
		mutex.Lock()
		defer mutex.Unlock()
		kind := r.Method + " " + r.URL.Query().Get("x-id")
		requests[kind]++
		return requests[kind]%50 != 1
	})
	cmd := command(t, t.TempDir(), "-r 1 --blocks 2"+bucketArgs)
	cmd.Env = b.environment(cmd.Env)
	if out, err := cmd.CombinedOutput(); err != nil || bytes.Contains(out, []byte("failed")) {
		t.Fatalf("%v: %s", err, out)
	}
	b.check(t, 1)
	if len(requests) < 5 {
		t.Errorf("want listing, reading, writing, copying and removing to have failed, and got %v", requests)
	}
}

func TestBadBucketSettingsAreAnError(t *testing.T) {
	b := newBucket(t, "127.0.0.1:0", func(*http.Request) bool { return true })
	cmd := command(t, t.TempDir(), bucketArgs)
	cmd.Env = append(b.environment(cmd.Env), "AWS_PROFILE=missing")
	if out, err := cmd.CombinedOutput(); err == nil || !bytes.HasPrefix(out, []byte("nucleus-beam: s3://graphs/out: error loading AWS config")) {
		t.Errorf("got %v: %s", err, out)
	}
}
