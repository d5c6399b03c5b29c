package contract

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/bending/bvbs"
	"github.com/fabkit/fabkit/dstv"
	"github.com/fabkit/fabkit/dstv/xnc"
	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/wup"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/brep"
)

type streamDecoder[R any] interface {
	Reset(io.Reader)
	Next() (R, error)
}

type streamEncoder[R any] interface {
	Reset(io.Writer)
	Write(R) error
	Close() error
}

func zeroValues[R, D, E any, PD interface {
	*D
	streamDecoder[R]
}, PE interface {
	*E
	streamEncoder[R]
}](t *testing.T, f format, before func(PD, PE)) {
	t.Run(f.name, func(t *testing.T) {
		sample := testkit.Sample(t, f.sample)
		var out bytes.Buffer
		dec, enc := PD(new(D)), PE(new(E))
		dec.Reset(bytes.NewReader(sample))
		enc.Reset(&out)
		if before != nil {
			before(dec, enc)
		}
		var last R
		for rec, err := dec.Next(); err != io.EOF; rec, err = dec.Next() {
			if err := errors.Join(err, enc.Write(rec)); err != nil {
				t.Fatal(err)
			}
			last = rec
		}
		if err := enc.Close(); err != nil {
			t.Fatal(err)
		}
		f.read(t, out.Bytes(), nil)

		_, nextErr := PD(new(D)).Next()
		noReader := PD(new(D))
		noReader.Reset(nil)
		_, noReaderErr := noReader.Next()
		for what, err := range map[string]error{
			"Next": nextErr, "Next without a reader": noReaderErr, "Write": PE(new(E)).Write(last), "Close": PE(new(E)).Close(),
			"Encode without a writer": f.encode(nil, f.read(t, sample, nil), nil),
		} {
			if err == nil || !strings.Contains(err.Error(), "Reset") {
				t.Errorf("%s does not name the misuse: %v", what, err)
			}
		}

		var none R
		enc.Reset(io.Discard)
		if err := enc.Write(none); err == nil || !strings.Contains(err.Error(), "nil") {
			t.Errorf("a nil record: %v", err)
		}
		nilDocument := reflect.Zero(reflect.TypeOf(f.blank())).Interface().(document)
		if err := f.encode(io.Discard, nilDocument, nil); !strings.HasSuffix(fmt.Sprint(err), " is nil") {
			t.Errorf("a nil document: %v", err)
		}
	})
}

// After Reset a zero decoder or encoder works. Before that, it says what is missing.
func TestZeroValuesAndNil(t *testing.T) {
	zeroValues[dstv.Record, dstv.Decoder, dstv.Encoder](t, steel, nil)
	zeroValues[dstv.Record, xnc.Decoder, xnc.Encoder](t, steelXML, nil)
	zeroValues[bvbs.Record, bvbs.Decoder, bvbs.Encoder](t, rebar, nil)
	zeroValues[wup.Record, wup.Decoder, wup.Encoder](t, timber, nil)
	zeroValues[sawnc.Record, sawnc.Decoder, sawnc.Encoder](t, saw, nil)
	zeroValues[pxml.Record, pxml.Decoder, pxml.Encoder](t, precast, nil)
	zeroValues[xt.Node](t, parasolid, func(dec *xt.Decoder, enc *xt.Encoder) {
		header, err := dec.Header()
		if err := errors.Join(err, enc.WriteHeader(header)); err != nil {
			t.Fatal(err)
		}
	})
}

func TestZeroModelIsEmpty(t *testing.T) {
	var m brep.Model
	box, err := m.Bounds()
	if err != nil || !box.IsEmpty() || !m.World().IsNull() || slices.Collect(m.Definitions()) != nil || count(m.Check(), brep.CodeUnchecked) != 1 {
		t.Errorf("bounds %v, %v; findings %v", box, err, m.Check())
	}
}
