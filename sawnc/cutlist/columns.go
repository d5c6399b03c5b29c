package cutlist

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/sawnc"
)

// column is one column of the table, for reading and writing.
type column struct {
	name     string
	others   string // more names for it, the best first, as headingKey gives them
	required bool
	isLength bool
	set      func(p *sawnc.Part, cell string, n *numbers) error
	get      func(p *sawnc.Part, units sawnc.Units) string // nil if it is only read
}

// columns are in the order in which they are written, and in which cells apply.
var columns = []column{
	text("description", "partname name part designation label bezeichnung beschreibung benennung teil", func(p *sawnc.Part) *string { return &p.Description }),
	required(count("quantity", "qty pieces pcs count amount anzahl menge stueck stk", func(p *sawnc.Part) *int { return &p.Quantity })),
	required(text("material", "boardtype board platte plattentyp werkstoff", func(p *sawnc.Part) *string { return &p.Material })),
	required(length("thickness", "thick thk t dicke staerke", (*numbers).thickness, func(p *sawnc.Part) *sawnc.Dim { return &p.Thickness })),
	required(length("length", "cutlength cuta dimensiona a len l laenge zuschnittlaenge", (*numbers).length, func(p *sawnc.Part) *sawnc.Dim { return &p.CutA })),
	required(length("width", "cutwidth cutb dimensionb b w breite zuschnittbreite", (*numbers).length, func(p *sawnc.Part) *sawnc.Dim { return &p.CutB })),
	length("finished_length", "finisheda fertiglaenge", (*numbers).length, func(p *sawnc.Part) *sawnc.Dim { return &p.FinishedA }),
	length("finished_width", "finishedb fertigbreite", (*numbers).length, func(p *sawnc.Part) *sawnc.Dim { return &p.FinishedB }),
	{name: "grain", others: "maserung", set: setGrain},
	{name: "rotation", others: "rotate rotatable canrotate drehbar", set: setRotation, get: getRotation},
	edge("edge_front", "frontedge edgebottom kantevorn kantevorne", func(e *sawnc.Edging) *string { return &e.Front }),
	edge("edge_rear", "rearedge edgeback backedge edgetop kantehinten", func(e *sawnc.Edging) *string { return &e.Rear }),
	edge("edge_left", "leftedge kantelinks", func(e *sawnc.Edging) *string { return &e.Left }),
	edge("edge_right", "rightedge kanterechts", func(e *sawnc.Edging) *string { return &e.Right }),
	text("position", "pos", func(p *sawnc.Part) *string { return &p.ExternalPosition }),
	text("note", "notes comment comments remark remarks bemerkung hinweis", func(p *sawnc.Part) *string { return &p.Note }),
	{name: "optimise", others: "optimize optimieren", set: setOptimise, get: getOptimise},
	count("priority", "prioritaet", func(p *sawnc.Part) *int { return &p.Priority }),
	count("quality", "qualitaet", func(p *sawnc.Part) *int { return &p.Quality }),
	count("over_pieces", "", func(p *sawnc.Part) *int { return &p.OverPieces }),
	count("over_percent", "", func(p *sawnc.Part) *int { return &p.OverPercent }),
	count("under_pieces", "", func(p *sawnc.Part) *int { return &p.UnderPieces }),
	count("under_percent", "", func(p *sawnc.Part) *int { return &p.UnderPercent }),
}

func required(c column) column {
	c.required = true
	return c
}

func text(name, others string, field func(*sawnc.Part) *string) column {
	return column{
		name: name, others: others,
		set: func(p *sawnc.Part, cell string, _ *numbers) error {
			*field(p) = unmark(cell)
			return nil
		},
		get: func(p *sawnc.Part, _ sawnc.Units) string { return fabkit.SpreadsheetText(*field(p)) },
	}
}

// unmark takes off the apostrophe that keeps a spreadsheet from running a text.
func unmark(cell string) string {
	if rest, marked := strings.CutPrefix(cell, "'"); marked && fabkit.SpreadsheetText(rest) == cell {
		return rest
	}
	return cell
}

func edge(name, others string, field func(*sawnc.Edging) *string) column {
	return column{
		name: name, others: others,
		set: func(p *sawnc.Part, cell string, _ *numbers) error {
			if p.Edging == nil {
				p.Edging = new(sawnc.Edging)
			}
			*field(p.Edging) = unmark(cell)
			return nil
		},
		get: func(p *sawnc.Part, _ sawnc.Units) string {
			if p.Edging == nil {
				return ""
			}
			return fabkit.SpreadsheetText(*field(p.Edging))
		},
	}
}

func count(name, others string, field func(*sawnc.Part) *int) column {
	return column{
		name: name, others: others,
		set: func(p *sawnc.Part, cell string, n *numbers) (err error) {
			*field(p), err = n.count(cell)
			return err
		},
		get: func(p *sawnc.Part, _ sawnc.Units) string { return strconv.Itoa(*field(p)) },
	}
}

func length(name, others string, parse func(*numbers, string) (sawnc.Dim, error), field func(*sawnc.Part) *sawnc.Dim) column {
	return column{
		name: name, others: others, isLength: true,
		set: func(p *sawnc.Part, cell string, n *numbers) (err error) {
			*field(p), err = parse(n, cell)
			return err
		},
		get: func(p *sawnc.Part, units sawnc.Units) string { return formatLength(*field(p), units) },
	}
}

var rotationWords = []string{sawnc.RotationNever: "never", sawnc.RotationFree: "free", sawnc.RotationUnlessGrain: "unless-grain"}

func getRotation(p *sawnc.Part, _ sawnc.Units) string {
	if p.Rotation < 0 || int(p.Rotation) >= len(rotationWords) {
		return strconv.Itoa(int(p.Rotation))
	}
	return rotationWords[p.Rotation]
}

func setRotation(p *sawnc.Part, cell string, _ *numbers) error {
	i := slices.IndexFunc(rotationWords, func(word string) bool { return headingKey(word) == headingKey(cell) })
	switch free, err := yesOrNo(cell); {
	case i >= 0:
		p.Rotation = sawnc.Rotation(i)
	case cell == "2":
		p.Rotation = sawnc.RotationUnlessGrain
	case err != nil:
		return quoted(cell, errors.New("is not never, free or unless-grain"))
	case free:
		p.Rotation = sawnc.RotationFree
	default:
		p.Rotation = sawnc.RotationNever
	}
	return nil
}

func setGrain(p *sawnc.Part, cell string, _ *numbers) error {
	matters, err := yesOrNo(cell)
	if p.Rotation = sawnc.RotationFree; matters {
		p.Rotation = sawnc.RotationNever
	}
	return err
}

func getOptimise(p *sawnc.Part, _ sawnc.Units) string {
	if p.Optimise {
		return "yes"
	}
	return "no"
}

func setOptimise(p *sawnc.Part, cell string, _ *numbers) (err error) {
	p.Optimise, err = yesOrNo(cell)
	return err
}

func yesOrNo(cell string) (bool, error) {
	switch strings.ToLower(cell) {
	case "yes", "y", "true", "1", "x", "ja", "j", "wahr":
		return true, nil
	case "no", "n", "false", "0", "none", "nein", "falsch":
		return false, nil
	}
	return false, quoted(cell, errors.New("is neither yes nor no"))
}
