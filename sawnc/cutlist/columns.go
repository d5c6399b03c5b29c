package cutlist

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/internal/table"
	"github.com/fabkit/fabkit/sawnc"
)

// column is one column of the table, for reading and writing.
type column struct {
	name     string
	others   string // more names for it, the best first, as headingKey gives them
	cutNames string // names that say that it is the size as sawn
	width    int    // of the saw's field, for text
	names    string // what the text is the name of, if the saw looks it up
	required bool
	isLength bool
	set      func(p *sawnc.Part, cell string, n *numberReader) error
	get      func(p *sawnc.Part, units sawnc.Units) string // nil if it is only read
}

// columns are in the order in which they are written, and in which cells apply.
var columns = []column{
	text("description", "partname name part designation label bezeichnung beschreibung benennung teil nom", nameWidth, func(p *sawnc.Part) *string { return &p.Description }),
	required(count("quantity", "qty pieces pcs count amount copies anzahl menge stueck stk quantite qte", func(p *sawnc.Part) *int { return &p.Quantity })),
	required(naming("board", text("material", "materialname boardtype board platte plattentyp werkstoff nomdelamatiere nomdematiere matiere materiau", nameWidth,
		func(p *sawnc.Part) *string { return &p.Material }))),
	cutSize("thicknessraw rawthickness cutthickness cuttingthickness dickeroh staerkeroh rohdicke zuschnittdicke zuschnittstaerke epaisseurdebit epaisseurbrute epbrute",
		length("thickness", "thick thk t thicknesst dicke staerke epaisseur", (*numberReader).thickness, func(p *sawnc.Part) *sawnc.Dim { return &p.Thickness })),
	cutSize("cutlength cuta lengthraw rawlength cuttinglength zuschnittlaenge laengezuschnitt laengeroh rohlaenge saegelaenge longueurdebit longueurbrute longbrute",
		length("length", "dimensiona a len l lengthl laenge longueur", (*numberReader).length, func(p *sawnc.Part) *sawnc.Dim { return &p.CutA })),
	cutSize("cutwidth cutb widthraw rawwidth cuttingwidth zuschnittbreite breitezuschnitt breiteroh rohbreite saegebreite largeurdebit largeurbrute largbrute",
		length("width", "dimensionb b w widthw breite largeur", (*numberReader).length, func(p *sawnc.Part) *sawnc.Dim { return &p.CutB })),
	length("finished_length", "finisheda lengthfinished finallength fertiglaenge bboxlength laengefertig longueurfinie longfinie", (*numberReader).length, func(p *sawnc.Part) *sawnc.Dim { return &p.FinishedA }),
	length("finished_width", "finishedb widthfinished finalwidth fertigbreite bboxwidth breitefertig largeurfinie largfinie", (*numberReader).length, func(p *sawnc.Part) *sawnc.Dim { return &p.FinishedB }),
	{name: "grain", others: "graindirection maserung maserrichtung faserrichtung sensdufil fil", set: setGrain},
	{name: "rotation", others: "rotate rotatable canrotate drehbar", set: setRotation, get: getRotation},
	edge("edge_front", "frontedge edgebottom bottomband kantevorn kantevorne edgelength1 edginglength1 kantenbandlaenge1 kantelaenge1 chantlongueur1", func(e *sawnc.Edging) *string { return &e.Front }),
	edge("edge_rear", "rearedge edgeback backedge edgetop topband kantehinten edgelength2 edginglength2 kantenbandlaenge2 kantelaenge2 chantlongueur2", func(e *sawnc.Edging) *string { return &e.Rear }),
	edge("edge_left", "leftedge leftband kantelinks edgewidth1 edgingwidth1 kantenbandbreite1 kantebreite1 chantlargeur1", func(e *sawnc.Edging) *string { return &e.Left }),
	edge("edge_right", "rightedge rightband kanterechts edgewidth2 edgingwidth2 kantenbandbreite2 kantebreite2 chantlargeur2", func(e *sawnc.Edging) *string { return &e.Right }),
	text("position", "pos partno no nr n", nameWidth, func(p *sawnc.Part) *string { return &p.ExternalPosition }),
	readOnly(text("assembly", "subassembly baugruppe", nameWidth, func(p *sawnc.Part) *string { return &p.SourceAssembly })),
	text("note", "notes comment comments remark remarks bemerkung hinweis", noteWidth, func(p *sawnc.Part) *string { return &p.Note }),
	{name: "optimise", others: "optimize optimieren enabled", set: setOptimise, get: getOptimise},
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

// The widths of the saw's fields.
const nameWidth, noteWidth = 20, 40

var (
	descriptionColumn = columnOf("description")
	materialColumn    = columnOf("material")
	thicknessColumn   = columnOf("thickness")
	quantityColumn    = columnOf("quantity")
	lengthColumn      = columnOf("length")
	widthColumn       = columnOf("width")
	grainColumn       = columnOf("grain")
)

func columnOf(name string) int {
	return slices.IndexFunc(columns, func(c column) bool { return c.name == name })
}

func cutSize(names string, c column) column {
	c.cutNames = names
	return required(c)
}

func naming(what string, c column) column {
	c.names = what
	return c
}

func readOnly(c column) column {
	c.get = nil
	return c
}

func text(name, others string, width int, field func(*sawnc.Part) *string) column {
	return column{
		name: name, others: others, width: width,
		set: func(p *sawnc.Part, cell string, _ *numberReader) error {
			*field(p) = cell
			return nil
		},
		get: func(p *sawnc.Part, _ sawnc.Units) string { return *field(p) },
	}
}

const edgeBand = "edge band"

func edge(name, others string, field func(*sawnc.Edging) *string) column {
	return column{
		name: name, others: others, width: nameWidth, names: edgeBand,
		set: func(p *sawnc.Part, cell string, _ *numberReader) error {
			if p.Edging == nil {
				p.Edging = new(sawnc.Edging)
			}
			*field(p.Edging) = cell
			return nil
		},
		get: func(p *sawnc.Part, _ sawnc.Units) string {
			if p.Edging == nil {
				return ""
			}
			return *field(p.Edging)
		},
	}
}

// content returns what a cell says, given its place in the row.
func (c *column) content(cell string, place int) string {
	if c.names == edgeBand && isNothing(cell) {
		return ""
	}
	return table.Unmark(cell, place)
}

var zero = regexp.MustCompile(`^0+([.,]0+)?( ?mm)?$`)

// isNothing reports whether a cell is one of the ways to say that there is none.
func isNothing(cell string) bool {
	switch strings.ToLower(cell) {
	case "-", "--", "–", "—", "n/a", "<none>", "(none)", "ohne", "kein", "keine", "aucun", "sans":
		return true
	}
	yes, err := yesOrNo(cell)
	return err == nil && !yes || zero.MatchString(cell)
}

func count(name, others string, field func(*sawnc.Part) *int) column {
	return column{
		name: name, others: others,
		set: func(p *sawnc.Part, cell string, n *numberReader) (err error) {
			*field(p), err = n.count(cell)
			return err
		},
		get: func(p *sawnc.Part, _ sawnc.Units) string { return strconv.Itoa(*field(p)) },
	}
}

func length(name, others string, parse func(*numberReader, string) (sawnc.Dim, error), field func(*sawnc.Part) *sawnc.Dim) column {
	return column{
		name: name, others: others, isLength: true,
		set: func(p *sawnc.Part, cell string, n *numberReader) (err error) {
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

func setRotation(p *sawnc.Part, cell string, _ *numberReader) error {
	i := slices.IndexFunc(rotationWords, func(word string) bool { return headingKey(word) == headingKey(cell) })
	switch free, err := yesOrNo(cell); {
	case i >= 0:
		p.Rotation = sawnc.Rotation(i)
	case cell == "2" || headingKey(cell) == "sameasmaterial":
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

func getOptimise(p *sawnc.Part, _ sawnc.Units) string {
	if p.Optimise {
		return "yes"
	}
	return "no"
}

func setOptimise(p *sawnc.Part, cell string, _ *numberReader) (err error) {
	p.Optimise, err = yesOrNo(cell)
	return err
}

func yesOrNo(cell string) (bool, error) {
	switch strings.ToLower(cell) {
	case "yes", "y", "true", "1", "x", "ja", "j", "wahr", "oui", "vrai":
		return true, nil
	case "no", "n", "false", "0", "none", "nein", "falsch", "non", "faux":
		return false, nil
	}
	return false, quoted(cell, errors.New("is neither yes nor no"))
}
