package text

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

// Every short text is read a byte at a time, so that the buffer ends at every place.
func TestScannerOnAllShortTexts(t *testing.T) {
	line := regexp.MustCompile(`a*(\r\n|\r|\n)|a+`)
	for texts := []string{""}; len(texts[0]) <= 6; texts = texts[1:] {
		text := texts[0]
		texts = append(texts, text+"a", text+"\r", text+"\n")
		want := line.FindAllString(text, -1)
		for _, scanFirst := range []bool{false, true} {
			s := NewScanner(iotest.OneByteReader(strings.NewReader(text)))
			if scanFirst {
				s.Scan()
			}
			s.Release()
			var got []string
			for s.Scan() {
				got = append(got, string(s.Bytes())+string(s.Ending()))
			}
			if !slices.Equal(got, want) || s.Line() != len(want) || s.Err() != nil {
				t.Errorf("%q: %d lines %q, %v", text, s.Line(), got, s.Err())
			}
		}
	}
}

func TestDecoderKeepsTheReaderContract(t *testing.T) {
	for input, want := range map[string]string{"a€👩b": "a€👩b", "a\x80\xe9": "a€é"} {
		d, err := NewDecoder(strings.NewReader(input), "")
		if err != nil {
			t.Fatal(err)
		}
		if err := iotest.TestReader(d, []byte(want)); err != nil {
			t.Error(err)
		}
	}
}
