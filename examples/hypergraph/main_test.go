package main

import (
	"testing"

	"github.com/nucleus/nucleus/clique/cliquetest"
)

func TestContract(t *testing.T) {
	if err := cliquetest.TestSpace(newHypergraph(10, complexes)); err != nil {
		t.Fatal(err)
	}
}

func Example() {
	main()
	// Output:
	// k=0: proteins [0 1 2 3 4 5 6 7 8 9]
	// k=1: proteins [0 1 2 3 4 5 6 7 8]
	// k=3: proteins [0 1 2 3]
	// k=2: proteins [6 7 8]
}
