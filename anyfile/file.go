package anyfile

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/wup"
	"github.com/fabkit/fabkit/wup/wupgeom"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
	"golang.org/x/text/encoding"
)

// File is a file that has been read. Of its models, only that of its format is
// set. The caller may change a model between calls, except for XT and Solids.
// Any number of goroutines may call the methods at once.
type File struct {
	Name     string // as in Options
	Format   fabkit.Format
	Findings []fabkit.Finding // what reading noticed

	BVBS   *bvbs.Document
	DSTV   *dstv.Part // of XNC too
	PXML   *pxml.Document
	SawNC  *sawnc.File
	WUP    *wup.Element
	XT     *xt.Document
	Solids *brep.Model // the bodies and assemblies of XT; nil if its nodes make none

	options   Options
	solidsErr error // why there are no Solids
	takeoffs  takeoffCache
}

// Options configure Open, and the calls on the File that it returns. A nil
// pointer and the zero value both mean the defaults.
type Options struct {
	// Name is the file's name or path. Its extension gives the format where the
	// content does not, so that a damaged file gets its decoder's error.
	Name string

	// FS holds the companions of a saw list: its boards, edges and so on. Name is
	// then the list's path in FS.
	FS fs.FS

	// Encoding, OnFinding, Strict, KeepLayout and Limits are as in [fabkit.Options].
	// Only Open calls OnFinding. Limits also bound checks and conversions.
	Encoding   encoding.Encoding
	OnFinding  func(fabkit.Finding)
	Strict     bool
	KeepLayout bool
	Limits     fabkit.Limits

	// Clearances are a plant's rules for the production checks of WUP.
	Clearances *wupgeom.Clearances

	// Chord, in mm, and Angle, in degrees, are the tolerances of a Parasolid mesh,
	// as in [facet.Options].
	Chord, Angle float64

	// Density, in kg/m³, is that of a Parasolid body that has none of its own.
	Density float64

	// Mass adds the volume, area, centroid and mass of Parasolid bodies to the
	// summary, which takes as long as meshing them.
	Mass bool
}

// Open reads a whole file of any format, told by its content. If it is none that
// fabkit reads, the cause of the error is [fabkit.ErrWrongFormat].
func Open(ctx context.Context, r io.Reader, opts *Options) (*File, error) {
	f := newFile(opts)
	return perform(ctx, f, f.options.OnFinding, func(c *call) (*File, error) {
		content, err := c.detect(r)
		if err != nil {
			return nil, err
		}
		if err := formats[f.Format].decode(c, content); err != nil {
			return nil, err
		}
		f.Findings = c.found.all()
		return f, nil
	})
}

func newFile(opts *Options) *File {
	if opts == nil {
		return new(File)
	}
	return &File{Name: opts.Name, options: *opts}
}

// detect sets the format of the file, and returns a reader of all its content
// that ends with the call's context.
func (c *call) detect(r io.Reader) (io.Reader, error) {
	if r == nil {
		return nil, errors.New("anyfile: the reader is nil")
	}
	format, content, err := fabkit.DetectReader(contextReader{c.ctx, r})
	if err != nil && !errors.Is(err, fabkit.ErrWrongFormat) {
		return nil, err
	}
	c.Format = cmp.Or(format, formatByExtension(c.Name))
	if c.Format == fabkit.Unknown {
		return nil, err
	}
	return content, nil
}

// formatByExtension knows only the extensions that other programs seldom use.
func formatByExtension(name string) fabkit.Format {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".nc", ".nc1":
		return fabkit.DSTV
	case ".xnc":
		return fabkit.XNC
	case ".pxml":
		return fabkit.PXML
	case ".x_t", ".x_b", ".xmt_txt", ".xmt_bin":
		return fabkit.XT
	case ".wup":
		return fabkit.WUP
	case ".stk", ".pla", ".kan":
		return fabkit.SawNC
	case ".abs", ".bvbs":
		return fabkit.BVBS
	}
	return fabkit.Unknown
}

// checkUsable names the misuse of a File that did not come from Open.
func (f *File) checkUsable() error {
	if f == nil || formats[f.Format] == nil || formats[f.Format].hasNoModel(f) {
		return errors.New("anyfile: the File needs a Format and that format's model, as Open sets them")
	}
	return nil
}
