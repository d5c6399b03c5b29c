package fabkit

import (
	"bytes"
	"fmt"
	"io"
)

// Format names a file format.
type Format string

// The formats that fabkit reads and writes.
const (
	Unknown Format = ""
	BVBS    Format = "bvbs"  // rebar bending data (.abs)
	DSTV    Format = "dstv"  // steel parts, ASCII form (.nc, .nc1)
	PXML    Format = "pxml"  // precast concrete and rebar
	SawNC   Format = "sawnc" // panel saws (.stk and its companions)
	WUP     Format = "wup"   // timber walls
	XNC     Format = "xnc"   // steel parts, XML form
	XT      Format = "xt"    // Parasolid solids, text or binary (.x_t, .x_b)
)

// DetectBytes is how much of a file [Detect] looks at.
const DetectBytes = 16 << 10

// Detect tells the format of a file from its first [DetectBytes] bytes, or all
// of it if it is shorter. It sees through byte-order marks, UTF-16 and UTF-32.
// It does not check that the file is valid.
func Detect(head []byte) Format {
	head = head[:min(len(head), DetectBytes)]
	if isBinaryXT(head) {
		return XT
	}
	text := bytes.TrimLeft(narrow(head), " \t\r\n")
	switch {
	case isTextXT(text):
		return XT
	case hasPrefix(text, "<"):
		return detectXML(text)
	}
	return detectLines(text)
}

// DetectReader is [Detect] for a stream. It returns a reader that gives all of
// r, from its start. If the format is unknown, the error is [ErrWrongFormat]
// and that reader is still good.
func DetectReader(r io.Reader) (Format, io.Reader, error) {
	head, err := io.ReadAll(io.LimitReader(r, DetectBytes))
	if err != nil {
		return Unknown, nil, err
	}
	format, whole := Detect(head), io.MultiReader(bytes.NewReader(head), r)
	switch likeness := Describe(head); {
	case format != Unknown:
	case len(head) == 0:
		err = fmt.Errorf("%w: the file is empty", ErrWrongFormat)
	case likeness != "":
		err = fmt.Errorf("%w: this looks like %s", ErrWrongFormat, likeness)
	default:
		err = fmt.Errorf("%w: this is none of DSTV, PXML, XT, WUP, saw NC and BVBS", ErrWrongFormat)
	}
	return format, whole, err
}

// narrow drops what keeps ASCII from showing: a byte-order mark, and the zero
// bytes of the wide encodings.
func narrow(head []byte) []byte {
	if bytes.IndexByte(head, 0) >= 0 {
		head = bytes.ReplaceAll(head, []byte{0}, nil)
	}
	for _, mark := range []string{"\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"} {
		head = bytes.TrimPrefix(head, []byte(mark))
	}
	return head
}

const xtTitle = ": TRANSMIT FILE"

func isBinaryXT(head []byte) bool {
	flagged := hasPrefix(head, "PS\x00") || hasPrefix(head, "B")
	return flagged && bytes.Contains(head[:min(len(head), 40)], []byte(xtTitle))
}

func isTextXT(text []byte) bool {
	return hasPrefix(text, "**ABCDEFGHIJKLMNOPQRSTUVWXYZ") || hasPrefix(text, "**PARASOLID") ||
		hasPrefix(text, "T") && bytes.Contains(text[:min(len(text), 40)], []byte(xtTitle))
}

// detectXML goes by the name of the root element.
func detectXML(text []byte) Format {
	for {
		_, tag, found := bytes.Cut(text, []byte("<"))
		switch {
		case !found:
			return Unknown
		case hasPrefix(tag, "!--"):
			_, text, _ = bytes.Cut(tag, []byte("-->"))
		case hasPrefix(tag, "?"), hasPrefix(tag, "!"):
			text = tag
		default:
			if end := bytes.IndexAny(tag, " \t\r\n/>"); end >= 0 {
				tag = tag[:end]
			}
			switch string(bytes.ToUpper(tag[bytes.IndexByte(tag, ':')+1:])) {
			case "PXML_DOCUMENT":
				return PXML
			case "NC-DATA":
				return XNC
			}
			return Unknown
		}
	}
}

// detectLines goes by the first line that belongs to a format. It looks past a
// few others, since every line format allows lines that fabkit does not know.
func detectLines(text []byte) Format {
	const maxStrangeLines = 8
	strange := 0
	for line := range bytes.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		line = bytes.ToUpper(bytes.Trim(line, " \t\x1a"))
		switch {
		case len(line) == 0, hasPrefix(line, "**"):
			continue
		case string(line) == "ST":
			return DSTV
		case isBVBSLine(line):
			return BVBS
		case isSawLine(line):
			return SawNC
		case isWUPLine(line):
			return WUP
		}
		strange++
		if strange == maxStrangeLines {
			break
		}
	}
	return Unknown
}

func isBVBSLine(line []byte) bool {
	switch string(line[:min(len(line), 5)]) {
	case "BF2D@", "BF3D@", "BFWE@", "BFMA@", "BFGT@", "BFAU@":
		return true
	}
	return false
}

// isSawLine matches a line identifier such as "F 01" or "L$".
func isSawLine(line []byte) bool {
	if len(line) < 2 || bytes.IndexByte([]byte("LFKBWUX"), line[0]) < 0 {
		return false
	}
	if len(line) == 2 {
		return line[1] == '$'
	}
	return len(line) >= 4 && isBlank(line[1]) && isDigit(line[2]) && isDigit(line[3]) && (len(line) == 4 || isBlank(line[4]))
}

// isWUPLine matches a line of the header, or a part with its numbers. Only the
// words that no other text starts with count without a semicolon.
func isWUPLine(line []byte) bool {
	end := bytes.IndexAny(line, " \t;")
	if end < 0 {
		return false
	}
	values := bytes.TrimLeft(line[end:], " \t")
	switch string(bytes.TrimRight(line[:end], "0123456789")) {
	case "ELB", "ELN", "CADRELEASE":
		return true
	case "VERSION", "TXT", "ANR", "ZNR", "REIHE", "ELA", "CAD", "ELEMENTID", "KOMMENTAR", "AUFTRAGSNUMMER":
		return bytes.IndexByte(values, ';') >= 0
	case "ELM", "OG", "UG", "LS", "QS", "MODUL", "RT", "BT", "BTN", "EBT", "PLI", "PLA", "SLI", "SLA":
		return bytes.Count(values, []byte(",")) >= 2 && isDigit(values[0])
	}
	return false
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }
func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func hasPrefix(b []byte, prefix string) bool {
	return len(b) >= len(prefix) && string(b[:len(prefix)]) == prefix
}
