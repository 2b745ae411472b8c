package nodelink

import (
	"bytes"
	"encoding/json"
	"testing"
	"unicode/utf8"

	"github.com/nucleus/nucleus/graphio/internal/text"
)

// FuzzScanner checks that the scanner takes just what encoding/json does, and reads the same strings.
func FuzzScanner(f *testing.F) {
	for _, seed := range []string{`{"a": [1, -2.5e3, true, null], "b": {}}`, `"\ud83d\ude00\t\\"`, `[01]`, `[1 2]`, `{"a" 1}`, `[,]`, `"\`, `1.`} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if len(data) > 1000 || !utf8.Valid(data) || bytes.Contains(data, []byte("NaN")) || bytes.Contains(data, []byte("Infinity")) {
			t.Skip()
		}
		s := newScanner(text.NewScanner(bytes.NewReader(data)))
		if s.peek() == '"' {
			var want string
			if got := s.scalar(); json.Unmarshal(data, &want) == nil && string(got) != want {
				t.Errorf("read %q, want %q", got, want)
			}
		} else {
			s.skip()
		}
		if taken := s.peek() == end && s.err == nil; taken != json.Valid(data) {
			t.Errorf("taken: %v (%v), unlike encoding/json", taken, s.err)
		}
	})
}
