// Package theorems holds only tests: each paper's examples and theorems, and counterexamples
// to those that fail as printed. There is a folder for each paper, named for its authors.
//
// Hirota's theorems are about partial evaluation, and are the tests of the package normalize.
// Preservation and progress of every bundled system are tested in the package soundness.
package theorems
