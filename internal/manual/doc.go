// Package manual holds the tests that keep the README and docs/ true: their Go
// code compiles, their links lead somewhere, and the list of finding codes is
// that of the source.
package manual
