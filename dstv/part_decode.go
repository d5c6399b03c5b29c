package dstv

import (
	"fmt"
	"io"
	"slices"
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
		d.in.Options = Options{}
		d.Reset(nil)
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
		d.in.Keep(rec)
	}
	part := &Part{
		Header: g.Header, Holes: drain(&g.Holes), Contours: drain(&g.Contours), Markings: drain(&g.Markings),
		Cuts: drain(&g.Cuts), Tolerances: drain(&g.Tolerances), Cambers: drain(&g.Cambers), Sections: drain(&g.Sections),
		Bends: drain(&g.Bends), Infos: drain(&g.Infos), Planes: drain(&g.Planes), Comments: drain(&g.Comments),
		Unknown: drain(&g.Unknown), Blocks: drain(&g.Blocks), Order: drain(&g.Order), Style: d.Style(),
	}
	if d.header.codeUnsure {
		d.guessCodeFromFaces(part)
	}
	part.Reading = d.in.Reading()
	part.Reading.Ending = d.ending
	return part, nil
}

// drain empties a list and returns what it held.
func drain[T any](list *[]T) []T {
	held := *list
	switch {
	case len(held) == 0:
		return nil
	case len(held) > maxPooledLines:
		*list = nil
		return held
	}
	*list = held[:0]
	return slices.Clone(held)
}

func (d *partReader) guessCodeFromFaces(part *Part) {
	h := &part.Header
	h.ProfileCode = profileCodeFromFaces(part)
	if h.ProfileCode != ProfileSpecial {
		d.in.Err = nil // the clean end of the file, after which nothing would be reported
		d.in.Note(CodeProfileCodeGuessed, fabkit.SeverityWarning, h.Pos, fmt.Sprintf("profile code %s is derived from the faces that have an outline", h.ProfileCode))
	}
}
