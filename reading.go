package fabkit

// Reading is what a document remembers of the file that it was decoded from.
// With it, Validate shows what decoding saw, and Encode writes back what decoding
// accepted, damage included. Set it to its zero value to forget the file.
//
// JSON keeps only the fields that change what Encode writes, and leaves a
// Reading out if it has none of them.
type Reading struct {
	// Findings are the warnings and errors of decoding. Past 10,000, those of
	// one code are summed up in one.
	Findings []Finding `json:"-"`

	// Source is the whole file, if it was decoded with Options.KeepLayout.
	Source Source `json:"-"`

	// Ending says whether the file stopped short. Encode ends the new file in
	// the same way, unless Options.Force is set.
	Ending Ending `json:",omitzero"`

	// Encoding names an encoding that holds the text, if the format's usual one
	// does not. Encode uses it unless the options or the document's style name another.
	Encoding string `json:",omitzero"`

	// Numbers and Texts are the irregular values of the file, in ascending order:
	// a number with rounding noise, say, or a text that is too long. Encode writes
	// them as they are, where it would tidy or refuse any other.
	Numbers []float64 `json:",omitempty"`
	Texts   []string  `json:",omitempty"`
}

// IsZero reports whether JSON has nothing to keep.
func (r Reading) IsZero() bool {
	return r.Ending == EndingSound && r.Encoding == "" && len(r.Numbers) == 0 && len(r.Texts) == 0
}

// Ending is how a file ends.
type Ending string

// The ways in which a file can end.
const (
	EndingSound   Ending = ""
	EndingMissing Ending = "missing" // after a whole line, but without the format's closing line
	EndingCut     Ending = "cut"     // inside a line, whose last value may be incomplete
)
