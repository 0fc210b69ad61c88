//go:build !linux

package main

// Only Linux needs to be asked.
func askForHugePages([]string) {}
