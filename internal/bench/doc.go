// Package bench measures each codec against a baseline on the same bytes:
//
//	go test -run '^$' -bench Ratio ./internal/bench
//
// docs/performance.md explains the cases and gives the figures.
package bench
