package main

import (
	"os"
	"strings"
	"testing"
)

func TestTheGuideHasThisTable(t *testing.T) {
	var made strings.Builder
	write(&made)
	kept, err := os.ReadFile("../data/payments.csv")
	if err != nil || strings.ReplaceAll(string(kept), "\r", "") != made.String() {
		t.Errorf("examples/data/payments.csv is not what this program prints: %v", err)
	}
}
