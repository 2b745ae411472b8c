package label

import (
	"errors"
	"fmt"
	"math"
	"net/netip"
	"testing"
	"time"

	"pgregory.net/rapid"
)

type (
	pair  struct{ a, b string }
	named struct{ name string }
	mixed struct {
		Pair   pair
		hash   [2]byte
		weight float32
		on     bool
		ports  [2]uint16
		at     netip.Addr
	}
	mute struct{}
)

func (n named) String() string            { return n.name }
func (mute) MarshalText() ([]byte, error) { return nil, errors.New("no text") }

func TestText(t *testing.T) {
	for _, test := range [][2]string{
		{Text(" a"), " a"},
		{Text(time.Monday), "1"},
		{Text(netip.MustParseAddr("192.0.2.1")), "192.0.2.1"},
		{Text(time.Unix(0, 0).UTC()), "1970-01-01T00:00:00Z"},
		{Text(float32(0.1)), "0.1"},
		{Text(1e21), "1e+21"},
		{Text([3]byte{1, 0xab}), "01ab00"},
		{Text[any](time.Monday), "1"},
		{Text[any](nil), "<nil>"},
		{Text(named{"Ada"}), "Ada"},
		{Text(pair{"a", "b"}), "{a b}"},
		{Text(pair{"a b", "c"}), `{"a b" c}`},
		{Text(pair{"a", "b c"}), `{a "b c"}`},
		{Text([2]int{1, 2}), "[1 2]"},
		{Text(1i), "(0+1i)"},
		{Text(mute{}), "{}"},
	} {
		if test[0] != test[1] {
			t.Errorf("got %s, want %s", test[0], test[1])
		}
	}
}

func TestTextTellsTheValue(t *testing.T) {
	parse, err := Parser[mixed]()
	if err != nil {
		t.Fatal(err)
	}
	word := rapid.StringOfN(rapid.RuneFrom([]rune("a \"{}[]\\\n`'é")), 0, 4, -1)
	rapid.Check(t, func(t *rapid.T) {
		want := mixed{
			pair{word.Draw(t, "a"), word.Draw(t, "b") + rapid.SampledFrom([]string{"", "\xff"}).Draw(t, "end")},
			[2]byte{rapid.Byte().Draw(t, "hash")}, rapid.Float32().Draw(t, "weight"), rapid.Bool().Draw(t, "on"),
			[2]uint16{1, rapid.Uint16().Draw(t, "port")}, rapid.SampledFrom([]netip.Addr{{}, netip.IPv6Loopback()}).Draw(t, "at"),
		}
		var got mixed
		if err := parse(&got, Text(want)); err != nil || got != want {
			t.Fatalf("%s came back as %s, %v", Text(want), Text(got), err)
		}
	})
}

func refusal[L comparable](text string) error {
	parse, err := Parser[L]()
	if err != nil {
		return err
	}
	return parse(new(L), text)
}

func TestOtherTextIsRefused(t *testing.T) {
	for i, err := range []error{
		refusal[int]("007"), refusal[int8]("300"), refusal[uint]("-1"), refusal[float64]("1.0"), refusal[float64]("NaN"),
		refusal[bool]("yes"), refusal[[2]byte]("01"), refusal[[2]byte]("01AB"), refusal[pair]("{a b c}"), refusal[pair]("a b"),
		refusal[[2]int]("[1 x]"), refusal[any]("1"), refusal[named]("Ada"), refusal[*int]("0x1"), refusal[mute](""), refusal[[1]any]("[1]"),
	} {
		if err == nil {
			t.Errorf("case %d was read", i)
		}
	}
}

func TestChecker(t *testing.T) {
	if Checker[pair]() != nil || Checker[[2]int]() != nil {
		t.Error("a type that cannot fail is checked")
	}
	type boxed struct{ inside [1]any }
	for _, value := range []any{[]int{1}, map[int]int{}, math.NaN(), boxed{[1]any{fmt.Sprint}}} {
		if err := Checker[boxed]()(boxed{[1]any{value}}); !errors.Is(err, Err) {
			t.Errorf("%T: got %v, want Err", value, err)
		}
	}
	if err := Checker[any]()(pair{}); err != nil {
		t.Error(err)
	}
}
