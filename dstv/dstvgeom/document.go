package dstvgeom

import (
	"context"
	"math"
	"slices"

	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
)

// Document returns the pages that a part can be made and checked from: the faces
// of its [Drawing] with running dimensions, the section at its own scale, and
// tables of holes, bends and markings. Positions are the X and Q of the file.
func Document(ctx context.Context, part *dstv.Part, opts *sheet.Options) sheet.Document {
	return sheet.Compose(ctx, opts, func(w *sheet.Writer) error {
		cv, err := newConversion(ctx, part, w.Options(), "document")
		if err != nil {
			return err
		}
		w.Decimals = 3
		d := &document{conversion: cv, w: w, inInches: opts != nil && opts.Units == sheet.Inches}
		d.write()
		return cv.finish()
	})
}

// document is a conversion that fills pages.
type document struct {
	*conversion
	w        *sheet.Writer
	inInches bool
}

// shares divides a page. The faces leave a column for the section and the tables,
// unless they need the width and leave room below them.
func (d *document) shares(faces []*face) (forFaces, forSection geom.Vec2) {
	const crowded, slender = 14, 2.5 // figures along X; length over height
	var size geom.Vec2
	figures := 0
	for _, f := range faces {
		size = geom.Vec2{X: max(size.X, f.extent.Size().X), Y: size.Y + f.extent.Size().Y}
		figures = max(figures, countOf(f.holeCentres(), alongX))
	}
	switch {
	case d.part.Header.ProfileCode == dstv.ProfilePlate && size.X > slender*size.Y:
		return geom.Vec2{X: 1, Y: 0.55}, geom.Vec2{}
	case figures > crowded && size.X > 2*slender*size.Y:
		return geom.Vec2{X: 0.8}, geom.Vec2{X: 0.18, Y: 0.5}
	}
	return geom.Vec2{X: 0.7}, geom.Vec2{X: 0.28, Y: 0.5}
}

// isBroadPlate reports whether a face is a side of a plate that would lose half of
// its scale if the other side stood in line with it.
func (d *document) isBroadPlate(f *face) bool {
	size := f.extent.Size()
	return d.part.Header.ProfileCode == dstv.ProfilePlate && size.X < 4*size.Y
}

func (d *document) write() {
	d.reportHolesOutside()
	d.carryDeepHoles()
	views := d.views(nil)
	d.omitCutsBesideOutlines()
	if !slices.ContainsFunc(views, func(v *view) bool { return v.Reverse }) {
		d.omitReverseOutlines()
	}
	faces := d.facesOf(views)
	var inLine, apart []*sheet.View
	for i, f := range faces {
		if onFace(f.Surface) && (i == 0 || !d.isBroadPlate(f)) {
			inLine = append(inLine, f.paper)
		} else {
			apart = append(apart, f.paper)
		}
	}
	if d.Err != nil {
		return
	}
	d.w.Start(d.part.Header.Mark(), d.titleFields()...)
	forFaces, forSection := d.shares(faces)
	inLine[0].Share, inLine[0].Break = forFaces, true
	d.w.AddViews(inLine...)
	section, sectionPoints := d.section(faces)
	section.Share = forSection
	d.w.AddViews(section)
	for _, v := range apart {
		v.Share, v.Break = geom.Vec2{X: 0.49, Y: 0.49}, true
		d.w.AddViews(v)
	}
	d.w.AddTable(d.holeTable(faces))
	d.w.AddTable(d.bendTable())
	d.w.AddTable(d.markingTable(faces))
	d.w.AddTable(d.camberTable())
	d.w.AddTable(d.cutTable())
	d.w.AddFields("Information", d.information()...)
	for _, f := range faces {
		d.w.AddTable(f.points)
	}
	d.w.AddTable(sectionPoints)
}

// length returns a length that is worked out, and so is no finer than a file's hundredths.
func (d *document) length(mm float64) string { return d.w.Length(toHundredths(mm)) }

func toHundredths(mm float64) float64 { return math.Round(math.Round(mm*1e5)/1e3) / 100 }

// size returns the size of a tool or of stock. Inches are followed by the
// millimetres if the fraction is another size.
func (d *document) size(mm float64) string {
	const step = 25.4 / 32
	if !d.inInches || math.Abs(math.Remainder(mm, step)) < slack {
		return d.w.Length(mm)
	}
	return d.w.Length(mm) + " [" + number(mm) + " mm]"
}
