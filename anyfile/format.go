package anyfile

import (
	"io"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
)

// A format is what this package does with one kind of file.
type format struct {
	decode     func(*call, io.Reader) error
	hasNoModel func(*File) bool

	// rules are those of the format itself, with what reading saw.
	rules func(*call) ([]fabkit.Finding, error)

	// production, if set, gives the findings of checks that depend on the plant
	// or on other files. They may repeat those of rules.
	production func(*call) ([]fabkit.Finding, error)

	facts func(*call) (facts, error)

	// stream, if set, gives the facts without holding the whole document.
	stream func(c *call, r io.Reader, check bool) (facts, error)

	routes []route

	// document, if set, makes the shop document, and so a route to PDF.
	document func(*call, *sheet.Options) sheet.Document

	// noDocument, if set, is the obstacle of that route.
	noDocument func(*call) error
}

var formats = map[fabkit.Format]*format{
	fabkit.BVBS:  &bvbsFormat,
	fabkit.DSTV:  &dstvFormat,
	fabkit.PXML:  &pxmlFormat,
	fabkit.SawNC: &sawFormat,
	fabkit.WUP:   &wupFormat,
	fabkit.XNC:   &dstvFormat,
	fabkit.XT:    &xtFormat,
}

// A route leads from a format to a target.
type route struct {
	target Target
	write  func(*call, io.Writer) error
	stakes stakes

	// picture, if set, writes what the route shows as PNG.
	picture func(*call, io.Writer) error

	// obstacle, if set, says why this file cannot take the route, or returns nil.
	obstacle func(*call) error
}

// stakes say which errors keep a target from being written.
type stakes int

const (
	forViewing stakes = iota // none do
	rewritten                // a machine file in its own format: a broken rule does
	converted                // any other file that a machine runs: every error does
)
