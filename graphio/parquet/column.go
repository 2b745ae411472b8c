package parquet

import (
	"strings"

	"github.com/parquet-go/parquet-go"
)

// A column is a leaf of the schema.
type column struct {
	index   int
	name    string
	isList  bool // a row has any number of values
	isPlain bool // its values are integers or text
	spell   spelling
}

func columnsOf(node *parquet.Column) (leaves []column) {
	for _, child := range node.Columns() {
		if !child.Leaf() {
			leaves = append(leaves, columnsOf(child)...)
			continue
		}
		c := column{index: child.Index(), name: strings.ToValidUTF8(strings.Join(child.Path(), "."), "\ufffd"), isList: child.MaxRepetitionLevel() > 0}
		if c.spell, c.isPlain = spellingOf(child.Type()); strings.HasPrefix(c.name, "__index_level_") {
			c.name = "" // as pandas writes the same index in CSV
		}
		leaves = append(leaves, c)
	}
	return leaves
}

func (c *column) appendLabel(dst []byte, v parquet.Value) []byte {
	if v.IsNull() {
		return dst
	}
	return c.spell(dst, v)
}
