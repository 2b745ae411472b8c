package distributed

import (
	"bytes"
	"slices"
	"testing"

	"github.com/nucleus/nucleus/distributed/internal/block"
	"github.com/nucleus/nucleus/distributed/internal/store"
)

// LimitMail lowers what may go through the runner, until the test ends.
func LimitMail(t *testing.T, size int) {
	usual := mailLimit
	mailLimit = size
	t.Cleanup(func() { mailLimit = usual })
}

func TestParcelsAreForWhatIsOverTheShareOrTheBundle(t *testing.T) {
	files, err := store.Open(t.Context(), "memfs://bucket/parcels")
	if err != nil {
		t.Fatal(err)
	}
	var packets []block.Packet
	for i, size := range []int{501, 500, 300, 300, 10} {
		packets = append(packets, block.Packet{From: 7, To: i, Data: bytes.Repeat([]byte{byte(i)}, size)})
	}
	var parcels []int
	err = (&postman{Limit: 1000}).post(t.Context(), files, packets, 500, func(to int, l letter) {
		if l.From == fromParcel {
			parcels = append(parcels, to)
		}
		if p, _, err := l.open(t.Context(), files); err != nil || p.From != 7 || !bytes.Equal(p.Data, packets[to].Data) {
			t.Errorf("block %d got %v and %v", to, p, err)
		}
	})
	if want := []int{0, 3}; err != nil || !slices.Equal(parcels, want) {
		t.Errorf("got %v and parcels for %v, want them for %v", err, parcels, want)
	}
}
