package graphio

import (
	"encoding/hex"
	"strings"
	"testing"
)

func TestXZ(t *testing.T) {
	unhex := func(digits string) string { return string(must(hex.DecodeString(digits))) }
	// "a pp b c\n", from xz -0.
	packed := unhex("fd377a585a000004e6d6b446020021010c0000008f98419c01000861207070206220630a00000000e2f71b2095683838000121096c18c5d51fb6f37d" +
		"010000000004595a")
	// "a b\n", with a header that asks for a dictionary of 2 GiB.
	greedy := unhex("fd377a585a000004e6d6b4460200210126000000d5d7ce530100036120620a00fef8de8d90fd9b8000011c046f2c9cc11fb6f37d010000000004595a")
	runAll(t, []readCase{
		{"the name inside counts", packed, named("x.sif.xz"), "a-b a-c", "SIF, xz"},
		{"two streams, with padding", packed + "\x00\x00\x00\x00" + packed, named("x.sif.xz"), "a-b a-c", "2 repeats"},
	}, nil)
	damaged := map[string]string{greedy: "limit of 128 MiB", strings.Replace(packed, "a pp", "d pp", 1): "cut off or damaged"}
	for size := len("\xfd7zXZ\x00"); size < len(packed); size++ {
		damaged[packed[:size]] = "cut off or damaged"
	}
	for input, cause := range damaged {
		if _, _, err := Read(t.Context(), strings.NewReader(input), nil); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%x: the error is %v, want %q", input, err, cause)
		}
	}
}
