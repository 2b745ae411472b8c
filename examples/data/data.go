// Package data holds two small graphs for the examples, as edge lists.
package data

import _ "embed"

// Karate is the karate club of W. W. Zachary (1977): 34 members and 78 ties.
//
//go:embed karate.txt
var Karate string

// LesMiserables is from D. E. Knuth's Stanford GraphBase (1993): 77 characters, and
// the 254 pairs that appear together.
//
//go:embed lesmis.txt
var LesMiserables string
