package dstv

import (
	"fmt"
	"io"
	"sync"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// partReader gathers a part in lists that it reuses, and hands out exact copies.
// Most files are a kilobyte or two, so fresh buffers would cost more than reading.
type partReader struct {
	Decoder
	gathered Part
}

var partReaders = sync.Pool{New: func() any { return new(partReader) }}

// maxPooledLines keeps the buffers of an unusually large file out of the pool.
const maxPooledLines = 2000

// Decode reads a whole file, in no more memory than Limits.DocumentBytes.
func Decode(r io.Reader, opts *Options) (*Part, error) {
	d := partReaders.Get().(*partReader)
	d.in.Reporter = codec.NewReporter(fabkit.DSTV, opts)
	d.in.Reuse = true
	d.Reset(r)
	d.in.BeginDocument()
	part, err := d.readPart()
	if err == nil && d.in.At(0).Line < maxPooledLines {
		d.in.Release()
		partReaders.Put(d)
	}
	return part, err
}

func (d *partReader) readPart() (*Part, error) {
	g := &d.gathered
	for {
		rec, err := d.Next()
		if err == io.EOF {
			break
		}
		if err != nil {
			return nil, err
		}
		d.in.Keep(rec)
		switch rec := rec.(type) {
		case *Contour:
			rec.Points = clonePoints(rec.Points)
		case *Section:
			rec.Points = clonePoints(rec.Points)
		case *Bend:
			if rec.Radius != nil {
				rec.Radius = new(*rec.Radius)
			}
		}
		g.Add(rec)
	}
	part := &Part{Header: g.Header, Style: d.Style()}
	drain(&part.Holes, &g.Holes)
	drain(&part.Contours, &g.Contours)
	drain(&part.Markings, &g.Markings)
	drain(&part.Cuts, &g.Cuts)
	drain(&part.Tolerances, &g.Tolerances)
	drain(&part.Cambers, &g.Cambers)
	drain(&part.Sections, &g.Sections)
	drain(&part.Bends, &g.Bends)
	drain(&part.Infos, &g.Infos)
	drain(&part.Planes, &g.Planes)
	drain(&part.Comments, &g.Comments)
	drain(&part.Unknown, &g.Unknown)
	drain(&part.Blocks, &g.Blocks)
	drain(&part.Order, &g.Order)
	if d.header.codeUnsure {
		d.guessCodeFromFaces(part)
	}
	part.Reading = d.in.Reading()
	part.Reading.Ending = d.ending
	return part, nil
}

// drain moves what a gathered list holds into a list of the part.
func drain[T any](to, from *[]T) {
	switch held := *from; {
	case len(held) > maxPooledLines:
		*to, *from = held, nil
	case len(held) > 0:
		*to, *from = exactCopy(held), held[:0]
	}
}

// exactCopy is slices.Clone without the cost of working out a capacity.
func exactCopy[T any](list []T) []T {
	exact := make([]T, len(list))
	copy(exact, list)
	return exact
}

func (d *partReader) guessCodeFromFaces(part *Part) {
	h := &part.Header
	h.ProfileCode = profileCodeFromFaces(part)
	if h.ProfileCode != ProfileSpecial {
		d.in.Err = nil // the clean end of the file, after which nothing would be reported
		d.in.Note(CodeProfileCodeGuessed, fabkit.SeverityWarning, h.Pos, fmt.Sprintf("profile code %s is derived from the faces that have an outline", h.ProfileCode))
	}
}
