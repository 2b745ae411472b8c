package distributed

// Whatever may cross a shuffle has a coder of its own, which runners treat as opaque.
// By default a struct is a Beam row. Flink decodes those in Java, which fails on some
// that Go has written.

import (
	"bytes"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"reflect"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"

	"github.com/nucleus/nucleus/distributed/internal/edgelist"
)

func init() {
	beam.RegisterCoder(reflect.TypeFor[edgelist.Split](), encodeSplit, decodeSplit)
	beam.RegisterCoder(reflect.TypeFor[batch](), encodeBatch, decodeBatch)
	beam.RegisterCoder(reflect.TypeFor[finding](), encodeFinding, decodeFinding)
	beam.RegisterCoder(reflect.TypeFor[letter](), encodeLetter, decodeLetter)
}

func encodeGob(value any) ([]byte, error) {
	var data bytes.Buffer
	err := gob.NewEncoder(&data).Encode(value)
	return data.Bytes(), err
}

func decodeGob[T any](data []byte) (value T, err error) {
	err = gob.NewDecoder(bytes.NewReader(data)).Decode(&value)
	return value, err
}

// Workers find a function by its name, which the instances of a generic one share.
func encodeSplit(s edgelist.Split) ([]byte, error)    { return encodeGob(s) }
func decodeSplit(data []byte) (edgelist.Split, error) { return decodeGob[edgelist.Split](data) }
func encodeBatch(b batch) ([]byte, error)             { return encodeGob(b) }
func decodeBatch(data []byte) (batch, error)          { return decodeGob[batch](data) }
func encodeFinding(f finding) ([]byte, error)         { return encodeGob(f) }
func decodeFinding(data []byte) (finding, error)      { return decodeGob[finding](data) }

// Letters are many and mostly tiny, and gob would describe the type in each.
func encodeLetter(l letter) []byte {
	var data []byte
	for _, n := range []int{l.From, l.To, l.Topic} {
		data = binary.AppendVarint(data, int64(n))
	}
	return append(data, l.Data...)
}

func decodeLetter(data []byte) (l letter, err error) {
	for _, field := range []*int{&l.From, &l.To, &l.Topic} {
		n, size := binary.Varint(data)
		if size <= 0 {
			return l, errors.New("a letter is damaged")
		}
		*field, data = int(n), data[size:]
	}
	l.Data = data
	return l, nil
}
