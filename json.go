package nucleus

import (
	"encoding/json"
	"slices"
)

// MarshalJSON gives the figures of the nucleus as an object, as the command's tables do:
// id, parent (-1 for the root), k, cliques, vertices, edges and density. The zero value is null.
func (n Nucleus[L]) MarshalJSON() ([]byte, error) {
	if n.result == nil {
		return json.Marshal(nil)
	}
	return json.Marshal(struct {
		ID       int         `json:"id"`
		Parent   int32       `json:"parent"`
		K        json.Number `json:"k"`
		Cliques  int         `json:"cliques"`
		Vertices int         `json:"vertices"`
		Edges    int         `json:"edges"`
		Density  float64     `json:"density"`
	}{n.ID(), n.result.outline().Parent[n.node], json.Number(n.result.model.FormatK(n.K())), n.NumCliques(), n.NumVertices(), n.NumEdges(), n.Density()})
}

// MarshalJSON gives the figures of the sub-nucleus as an object: id, nucleus, k, cliques and
// vertices. The zero value is null.
func (t Subnucleus[L]) MarshalJSON() ([]byte, error) {
	if t.skeleton == nil {
		return json.Marshal(nil)
	}
	return json.Marshal(struct {
		ID       int         `json:"id"`
		Nucleus  int         `json:"nucleus"`
		K        json.Number `json:"k"`
		Cliques  int         `json:"cliques"`
		Vertices int         `json:"vertices"`
	}{t.ID(), t.Nucleus().ID(), json.Number(t.formatK()), t.NumCliques(), t.NumVertices()})
}

// MarshalJSON gives an object with r, s, the model if there is one, and the figures of all
// nuclei. That is a summary: [Result.Save] keeps the whole result.
func (res *Result[L]) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct {
		R      int          `json:"r"`
		S      int          `json:"s"`
		Model  string       `json:"model,omitempty"`
		Nuclei []Nucleus[L] `json:"nuclei"`
	}{res.r, res.s, res.model.String(), slices.Collect(res.All())})
}
