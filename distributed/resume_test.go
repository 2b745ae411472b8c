package distributed_test

import (
	"archive/tar"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"

	"github.com/nucleus/nucleus/distributed"
	"github.com/nucleus/nucleus/distributed/internal/resulttest"
)

// The archive has a made-up graph, and the work folders that the first release left for it
// with 3 blocks, named as in r2-round07-lower. It must never be made again by a later one.
func TestResumesTheFirstRelease(t *testing.T) {
	dir := extract(t, "testdata/first-release.tar.zst")
	input := filepath.Join(dir, "edges.txt")
	folders, _ := filepath.Glob(filepath.Join(dir, "r*"))
	if len(folders) != 15 {
		t.Fatalf("the archive has the folders %q", folders)
	}
	edges := resulttest.Widen(readGraph(t, input))
	for _, folder := range folders {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			t.Parallel()
			var r, finished int
			_, err := fmt.Sscanf(strings.ReplaceAll(filepath.Base(folder), "-", " "), "r%d round%d", &r, &finished)
			must(t, err)
			must(t, os.Rename(folder, folder+".work"))
			rounds := 0
			c := distributed.Config{R: r, S: r + 1, Blocks: 3, Input: input, Output: folder, Progress: func(distributed.Round) { rounds++ }}
			sum, err := distributed.Run(t.Context(), distributed.Execute, c)
			must(t, err)
			checkOutput(t, c, edges)
			if ran := rounds - 1; ran != sum.Rounds-finished {
				t.Errorf("it ran %d of %d rounds, and %d were finished", ran, sum.Rounds, finished)
			}
		})
	}
}

func extract(t *testing.T, path string) string {
	file, err := os.Open(path)
	must(t, err)
	defer file.Close()
	unpacked, err := zstd.NewReader(file)
	must(t, err)
	defer unpacked.Close()
	dir := t.TempDir()
	for archive := tar.NewReader(unpacked); ; {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return dir
		}
		must(t, err)
		data, err := io.ReadAll(archive)
		must(t, err)
		if path := filepath.Join(dir, header.Name); header.Typeflag == tar.TypeDir {
			must(t, os.Mkdir(path, 0o777))
		} else {
			must(t, os.WriteFile(path, data, 0o666))
		}
	}
}
