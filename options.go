package fabkit

import (
	"math"

	"golang.org/x/text/encoding"
)

// Options configure the decoders and encoders of every format. A nil pointer
// and the zero value both mean the defaults.
type Options struct {
	// Encoding is the character encoding of the text.
	//
	// A decoder obeys a byte-order mark, an XML declaration or the zero bytes
	// of UTF-16 first, and then Encoding. With none of them it reads UTF-8 if
	// the text is valid UTF-8. Else it reads Windows-1251 if the bytes plainly
	// spell Cyrillic words and Windows-1252 if not, with a finding.
	//
	// An encoder writes in Encoding if it is set, else in the encoding that
	// the document was read in, else in that of the format's specification.
	Encoding encoding.Encoding

	// OnFinding is called for each departure from the specification and each
	// guess, and for whatever a conversion leaves out. A habit of spelling that
	// runs through a file, such as lower-case keywords, is reported once.
	OnFinding func(Finding)

	// Strict makes a decoder fail at the first departure from the specification.
	Strict bool

	// Reuse lets a decoder's Next return records that last only until the next
	// call, which saves their allocation. Strings in them stay valid. Decoding
	// a whole document ignores it.
	Reuse bool

	// KeepLayout makes Decode keep the text of a DSTV, BVBS, WUP or saw NC file
	// in the document's [Reading]. Encode then copies every line whose values
	// have not changed, byte for byte, in place of using its own layout.
	KeepLayout bool

	// Force lets an encoder mend the signs of damage that a decoder found: it
	// writes right checksums and a proper end. The values stay as they were read,
	// so set it only when someone has checked them.
	Force bool

	// Limits bound what hostile or damaged input can cost.
	Limits Limits
}

// Limits cap the size of input. A field that is zero or less has its default,
// which is far above what real files need. Exceeding a limit is an error whose
// cause is [ErrLimit].
type Limits struct {
	LineBytes   int // one line of a line format; default 1 MiB
	TokenBytes  int // one name, number, string or run of XML text; default 16 MiB
	RecordBytes int // the source of one record; default 32 MiB
	Depth       int // nesting of elements, modules or assemblies; default 256
	Items       int // what one record holds or expands to, such as points, bars or nails; default 500,000
	Records     int // records of one whole document, or what a drawing or mesh file holds; default 20,000,000

	// DocumentBytes is the memory, garbage included, that decoding one whole
	// document may take; default 200 MiB. That admits about 100 MB of Parasolid
	// text, 50 MB of PXML, or 6 to 30 MB of another format. Raise it for
	// larger files that you trust. It does not limit a stream.
	DocumentBytes int
}

// WithDefaults returns l with each unset field at its default.
func (l Limits) WithDefaults() Limits {
	or := func(value, fallback int) int {
		if value > 0 {
			return value
		}
		return fallback
	}
	return Limits{
		LineBytes:     or(l.LineBytes, 1<<20),
		TokenBytes:    or(l.TokenBytes, 16<<20),
		RecordBytes:   or(l.RecordBytes, 32<<20),
		Depth:         or(l.Depth, 256),
		Items:         or(l.Items, 500_000),
		Records:       or(l.Records, 20_000_000),
		DocumentBytes: or(l.DocumentBytes, 200<<20),
	}
}

// Times returns the limits multiplied by a factor, for large files that you
// trust. Unset fields start from their defaults. Depth stays as it is, since it
// guards the stack.
func (l Limits) Times(factor int) Limits {
	l = l.WithDefaults()
	for _, limit := range []*int{&l.LineBytes, &l.TokenBytes, &l.RecordBytes, &l.Items, &l.Records, &l.DocumentBytes} {
		if factor > 1 && *limit > math.MaxInt/factor {
			*limit = math.MaxInt
		} else {
			*limit *= max(factor, 1)
		}
	}
	return l
}
