package step

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/internal/codec"
)

// An output writes the syntax of ISO 10303-21, and keeps the first error.
type output struct {
	ctx    context.Context
	w      io.Writer
	buffer []byte
	last   ref
	most   int // entities
	err    error

	// scale turns metres of the source into millimetres of the file. A negative
	// one reflects through the origin, which is how a part is mirrored.
	scale      float64
	directions map[geom.Vec3]ref
}

const (
	bufferBytes   = 64 << 10
	maxDirections = 1 << 14 // that are remembered for reuse
	itemsPerLine  = 10
)

func newOutput(ctx context.Context, w io.Writer, most int) *output {
	return &output{ctx: ctx, w: w, most: most, scale: mmPerMetre, directions: map[geom.Vec3]ref{}}
}

func (o *output) fail(err error) {
	if o.err == nil {
		o.err = err
	}
}

// put writes an entity, with a value in place of each % of its form.
func (o *output) put(form string, values ...value) ref {
	o.begin()
	o.print(form, values...)
	return o.end()
}

func (o *output) begin() {
	o.last++
	if int(o.last) > o.most {
		o.fail(codec.LimitError("Records", o.most))
	}
	o.last.write(o)
	o.raw("=")
}

func (o *output) end() ref {
	o.raw(";\n")
	if len(o.buffer) >= bufferBytes {
		o.flush()
	}
	return o.last
}

func (o *output) print(form string, values ...value) {
	for _, v := range values {
		at := strings.IndexByte(form, '%')
		o.raw(form[:at])
		v.write(o)
		form = form[at+1:]
	}
	o.raw(form)
}

func (o *output) raw(s string) { o.buffer = append(o.buffer, s...) }

func (o *output) flush() {
	o.fail(o.ctx.Err())
	if o.err == nil {
		_, o.err = o.w.Write(o.buffer)
	}
	o.buffer = o.buffer[:0]
}

func (o *output) finish() {
	o.raw("ENDSEC;\nEND-ISO-10303-21;\n")
	o.flush()
}

// A value is an attribute of an entity.
type value interface{ write(*output) }

type (
	ref           int // names an entity; 0 is none
	integer       int
	number        float64 // rounded to 15 digits, which hides the noise of scaling
	knot          float64 // with all digits, so that neighbours stay distinct
	boolean       bool
	text          string
	list[T value] []T
)

func (r ref) write(o *output) { o.buffer = strconv.AppendInt(append(o.buffer, '#'), int64(r), 10) }

func (i integer) write(o *output) { o.buffer = strconv.AppendInt(o.buffer, int64(i), 10) }

func (n number) write(o *output) { o.real(float64(n), 15) }

func (k knot) write(o *output) { o.real(float64(k), -1) }

func (o *output) real(x float64, digits int) {
	if math.IsNaN(x - x) {
		o.fail(errors.New("a number is too large to be written"))
	}
	if x == 0 {
		o.raw("0.")
		return
	}
	var scratch [32]byte
	mantissa, exponent, scientific := bytes.Cut(strconv.AppendFloat(scratch[:0], x, 'G', digits, 64), []byte("E"))
	o.buffer = append(o.buffer, mantissa...)
	if bytes.IndexByte(mantissa, '.') < 0 {
		o.raw(".")
	}
	if scientific {
		o.buffer = append(append(o.buffer, 'E'), exponent...)
	}
}

func (b boolean) write(o *output) {
	if b {
		o.raw(".T.")
	} else {
		o.raw(".F.")
	}
}

func (t text) write(o *output) {
	o.raw("'")
	for i, r := range t {
		switch {
		case r == '\'' && looksLikeEnd(string(t[i+1:])):
			o.raw(`\X\27`)
		case r == '\'' || r == '\\':
			o.buffer = append(o.buffer, byte(r), byte(r))
		case ' ' <= r && r <= '~':
			o.buffer = append(o.buffer, byte(r))
		case r <= 0xFFFF:
			o.buffer = fmt.Appendf(o.buffer, `\X2\%04X\X0\`, r)
		default:
			o.buffer = fmt.Appendf(o.buffer, `\X4\%08X\X0\`, r)
		}
	}
	o.raw("'")
}

// looksLikeEnd reports whether OpenCASCADE would end a string at an apostrophe
// before this rest of it, even at a doubled one.
func looksLikeEnd(rest string) bool {
	rest = strings.TrimLeft(rest, ` "`)
	return strings.HasPrefix(rest, ",") || strings.HasPrefix(rest, ")")
}

func (l list[T]) write(o *output) {
	o.raw("(")
	for i, v := range l {
		if i > 0 {
			o.raw(",")
		}
		if i > 0 && i%itemsPerLine == 0 {
			o.raw("\n")
		}
		v.write(o)
	}
	o.raw(")")
}

func (o *output) mirrors() bool { return o.scale < 0 }

func (o *output) length(metres float64) number { return number(metres * math.Abs(o.scale)) }

// turned returns what becomes of a direction of the source.
func (o *output) turned(d geom.Vec3) geom.Vec3 { return d.Scale(math.Copysign(1, o.scale)) }

// point writes a point of the source.
func (o *output) point(p geom.Vec3) ref { return o.triple("CARTESIAN_POINT('',(", p.Scale(o.scale)) }

// direction writes a direction as it is.
func (o *output) direction(d geom.Vec3) ref {
	r, known := o.directions[d]
	if !known {
		if len(o.directions) == maxDirections {
			clear(o.directions)
		}
		r = o.triple("DIRECTION('',(", d)
		o.directions[d] = r
	}
	return r
}

// triple is put without its allocations, for the commonest entities.
func (o *output) triple(head string, v geom.Vec3) ref {
	o.begin()
	o.raw(head)
	number(v.X).write(o)
	o.raw(",")
	number(v.Y).write(o)
	o.raw(",")
	number(v.Z).write(o)
	o.raw("))")
	return o.end()
}

func (o *output) placement(origin, z, x geom.Vec3) ref {
	return o.put("AXIS2_PLACEMENT_3D('',%,%,%)", o.point(origin), o.direction(z), o.direction(x))
}
