package graphio

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/nucleus/nucleus/internal/graphtest"
)

func benchmarkRead(b *testing.B, name string, data []byte) {
	b.Run(name, func(b *testing.B) {
		b.ReportAllocs()
		b.SetBytes(int64(len(data)))
		var s Summary
		for b.Loop() {
			var err error
			if _, s, err = Read(b.Context(), bytes.NewReader(data), detect); err != nil {
				b.Fatal(err)
			}
		}
		b.ReportMetric(float64(s.Edges)*float64(b.N)/b.Elapsed().Seconds(), "edges/s")
	})
}

func BenchmarkRead(b *testing.B) {
	for _, labels := range []struct{ kind, prefix string }{{"numbers", ""}, {"sparse", "9000000"}, {"text", "user"}} {
		for _, edges := range []int{200_000, 2_000_000} {
			random := rand.New(rand.NewPCG(1, 2))
			var data []byte
			for i := range 2 * edges {
				data = strconv.AppendInt(append(data, labels.prefix...), int64(random.IntN(edges/10)), 10)
				data = append(data, " \n"[i%2])
			}
			benchmarkRead(b, "labels="+labels.kind+"/edges="+strconv.Itoa(edges), data)
		}
	}
	benchmarkShapes(b)
	if folder := os.Getenv("NUCLEUS_GRAPHS"); folder != "" {
		for _, name := range must(filepath.Glob(filepath.Join(folder, "*.txt*"))) {
			benchmarkRead(b, "graph="+filepath.Base(name), must(os.ReadFile(name)))
		}
	}
}

// benchmarkShapes reads one graph in the shapes that real files have.
func benchmarkShapes(b *testing.B) {
	var plain, csv bytes.Buffer
	csv.WriteString("id,when,payer,payee,amount,memo\n")
	for i, e := range graphtest.Social(1, 500_000) {
		fmt.Fprintf(&plain, "%d %d\n", e[0], e[1])
		fmt.Fprintf(&csv, "%d,2026-01-%02d,\"acct-%d\",\"acct-%d\",%d.50,\"rent, flat %d\"\n", i, 1+i%28, e[0], e[1], i%900, i%50)
	}
	benchmarkRead(b, "shape=plain", plain.Bytes())
	benchmarkRead(b, "shape=crlf", bytes.ReplaceAll(plain.Bytes(), []byte("\n"), []byte("\r\n")))
	benchmarkRead(b, "shape=csv", csv.Bytes())
	benchmarkRead(b, "shape=gzip", []byte(gzipped(plain.String())))
	benchmarkRead(b, "shape=zstd", []byte(zstded(plain.String())))
}
