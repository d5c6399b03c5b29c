package cutlist_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/sawnc/cutlist"
)

// describe gives the name, quantity, material, thickness, cut and finished size,
// rotation and edges of each part, and what else is not the default.
func describe(list *sawnc.File) string {
	var parts []string
	for _, p := range list.Parts {
		size := list.Units().Format
		text := fmt.Sprintf("%s|%d|%s|%s %v|%sx%s|%sx%s|%d", p.Description, p.Quantity, p.Material, size(p.Thickness), list.Units(),
			size(p.CutA), size(p.CutB), size(p.FinishedA), size(p.FinishedB), p.Rotation)
		if e := p.Edging; e != nil {
			text += "|" + strings.Join([]string{e.Front, e.Rear, e.Left, e.Right}, ",")
		}
		if !p.Optimise {
			text += "|off"
		}
		parts = append(parts, strings.TrimSpace(strings.Join([]string{text, p.ExternalPosition, p.SourceAssembly, p.Note}, " ")))
	}
	return strings.Join(parts, "; ")
}

func TestTables(t *testing.T) {
	const plain = "qty,material,thickness,length,width"
	for name, c := range map[string]struct {
		table       string
		layout      cutlist.Layout
		units       sawnc.Units
		want, codes string
	}{
		"OpenCutList": {
			table: "No.;Designation;Quantity;Length - raw;Width - raw;Thickness - raw;Length;Width;Thickness;Material type;Material name;Description;Edge Length 1;Edge Width 2\n" +
				"B;Shelf;3;~ 598 mm;299 mm;16 mm;~ 600 mm;300 mm;16 mm;Sheet Goods;Ash;Loose;Ash veneer band (1 mm x 22 mm);PP (2 mm x 22 mm)\n" +
				"C;Hinge;4;;;;;;;Hardware;Steel;;;",
			want: "Shelf|3|Ash|16 mm|598x299|600x300|2|Ash veneer band 1x22,,,PP (2 mm x 22 mm) B  Loose", codes: "shortened row-skipped rounded",
		},
		"OpenCutList in German, in cm": {
			table: "Nr.;Bezeichnung;Anzahl;Länge - roh;Breite - roh;Dicke - roh;Länge;Breite;Materialname;Beschreibung;Kantenband Breite 1\nD;Boden;1;59,8 cm;30 cm;1,6 cm;60 cm;30 cm;Esche;Lose;PP",
			want:  "Boden|1|Esche|16 mm|598x300|600x300|2|,,PP, D  Lose",
		},
		"OpenCutList in French": {
			table: "N°;Désignation;Quantité;Longueur débit;Largeur débit;Épaisseur débit;Nom de la matière;Chant longueur 2\nE;Fond;1;1,200 m;0,4505 m;8 mm;Frêne;PP",
			want:  "Fond|1|Frêne|8 mm|1200x450.5|1200x450.5|2|,PP,, E",
		},
		"OpenCutList in feet": {
			table: "Designation;Quantity;Length - raw;Width - raw;Thickness - raw;Material name\nTop;1;4' 2 1/2\";2';3/4\";Ash",
			want:  "Top|1|Ash|3/4 in|50 1/2x24|50 1/2x24|2",
		},
		"CutList Optimizer": {
			table:  "Length,Width,Qty,Material,Label,Enabled,Grain direction,Top band\n600,300,1,,A,true,v,PP\n600,300,2,Ash,B,false,h,PP\n600,300,3,Ash,C,true,,",
			layout: cutlist.Layout{Thickness: "16", Material: "Elm"},
			want:   "A|1|Elm|16 mm|600x300|600x300|0|,PP,,; B|2|Ash|16 mm|300x600|300x600|0|,,PP,|off; C|3|Ash|16 mm|600x300|600x300|2",
			codes:  "grain-guessed turned optional",
		},
		"CutList Plus": {
			table: "Part #,Sub-Assembly,Description,Copies,Thickness(T),Width(W),Length(L),Material Type,Material Name,Can Rotate,Banding\n7,Desk,Top,1,1/2,24,47 3/8,SG,Ash,Yes,<none>",
			want:  "Top|1|Ash|1/2 in|47 3/8x24|47 3/8x24|1 7 Desk", codes: "unit-guessed",
		},
		"MaxCut": {
			table:  "Sep=,\nType,Name,Length,Width,Quantity,Can Rotate,Material,Edging Length 1,Edging Width 1\nInput Panel,Top,900 mm,400 mm,1,Same As Material,Ash,,PP\nInput Labour,Glue,,,1,,,,",
			layout: cutlist.Layout{Thickness: "1/2 in"},
			want:   "Top|1|Ash|12.7 mm|900x400|900x400|2|,,PP,", codes: "row-skipped",
		},
		"MaxCut with a link in its header": {
			table:  "Type,Name,Length,Width,Quantity,Can Rotate (https://example.com/help),Material,Edging Length 1\nInput Panel,Top,900,400,1,No,Ash,",
			layout: cutlist.Layout{Thickness: "16"},
			want:   "Top|1|Ash|16 mm|900x400|900x400|0",
		},
		"CutList Optimizer with an unused row": {
			table:  "Length,Width,Qty,Material,Label,Enabled\n600,300,1,Ash,A,true\n,,,,,true",
			layout: cutlist.Layout{Thickness: "16"},
			want:   "A|1|Ash|16 mm|600x300|600x300|2",
		},
		"CutList Plus with other items": {
			table: "Description,Copies,Thickness(T),Width(W),Length(L),Material Type,Material Name\nTop,1,1/2,24,48,Sheet Good,Ash\nKnob,2,,,,Other Items,Brass",
			want:  "Top|1|Ash|1/2 in|48x24|48x24|2", codes: "unit-guessed unit-guessed unit-guessed row-skipped",
		},
		"hardware in any table": {
			table: plain + ",Materialart\n1,Ash,16,600,300,\n4,Steel,,,,Beschlag",
			want:  "|1|Ash|16 mm|600x300|600x300|2", codes: "row-skipped",
		},
		"French abbreviations": {
			table: "Qté;Long. brute;Larg. brute;Ép. brute;Long. finie;Larg. finie;Matière\n1;596;298;16;600;300;Frêne",
			want:  "|1|Frêne|16 mm|596x298|600x300|2",
		},
		"a unit in the title": {
			table: "Maße in cm\n" + plain + "\n1,Ash,16,220,60",
			want:  "|1|Ash|16 mm|220x60|220x60|2", codes: "title unit-guessed",
		},
		"a thickness in the title": {
			table: "Ash, 16 mm\n" + plain + "\n1,Ash,0.5,30,20", units: sawnc.DecimalInches,
			want: "|1|Ash|0.5 in|30x20|30x20|2", codes: "title",
		},
		"finished sizes swapped": {
			table: plain + ",finished length,finished width\n1,Ash,16,596,298,300,600",
			want:  "|1|Ash|16 mm|596x298|300x600|2", codes: "sawnc.implausible",
		},
		"finished sizes in cm": {
			table: plain + ",finished length,finished width\n1,Ash,16,596,298,60,30",
			want:  "|1|Ash|16 mm|596x298|60x30|2", codes: "sawnc.implausible",
		},
		"chosen columns": {
			table:  "Kpl;Laatu;Pituus (cm);B;T\n2;Ash;60;16 mm;300 mm",
			layout: cutlist.Layout{Columns: map[cutlist.Field]string{"quantity": "kpl", "material": "Laatu", "length": "Pituus (cm)", "width": "T", "thickness": "B"}},
			want:   "|2|Ash|16 mm|600x300|600x300|2",
		},
		"cut and finished":        {table: plain + ",cut length,cut width\n1,Ash,16,600,300,596,298", want: "|1|Ash|16 mm|596x298|600x300|2"},
		"no bands":                {table: plain + ",edge front,edge rear,edge left,edge right\n1,Ash,16,600,300,0,Nein,-,none", want: "|1|Ash|16 mm|600x300|600x300|2"},
		"a mark for a band":       {table: plain + ",edge front\n1,Ash,16,600,300,x", want: "|1|Ash|16 mm|600x300|600x300|2|x,,,", codes: "band-unnamed"},
		"typographic fractions":   {table: "qty,material,t_in,l_in,w_in\n1,Ash,⅝,20½,9¹³⁄₁₆", want: "|1|Ash|5/8 in|20 1/2x9 13/16|20 1/2x9 13/16|2"},
		"feet in the header":      {table: "qty,material,t (\"),l ('),w (\")\n1,Ash,0.5,6,10", want: "|1|Ash|0.5 in|72x10|72x10|2"},
		"inches on the thickness": {table: "qty,material,t_in,length,width_mm\n1,Ash,0.5,600,300", want: "|1|Ash|12.7 mm|600x300|600x300|2", codes: "unit-guessed"},
		"mm on the thickness": {
			table: "qty,material,t_mm,length,width\n1,Ash,12.7,30,20", units: sawnc.DecimalInches, want: "|1|Ash|0.5 in|30x20|30x20|2", codes: "unit-guessed unit-guessed",
		},
		"thousands of inches": {table: "qty,material,t_in,l_in,w_in\n1,Ash,0.5,\"1,100\",3", want: "|1|Ash|0.5 in|1100x3|1100x3|2", codes: "sawnc.implausible"},
		"grain as axes":       {table: plain + ",grain\n1,Ash,16,600,300,X\n1,Ash,16,600,300,Y", want: "|1|Ash|16 mm|600x300|600x300|0; |1|Ash|16 mm|300x600|300x600|0", codes: "turned"},
		"grain as answers":    {table: plain + ",grain\n1,Ash,16,600,300,N\n1,Ash,16,600,300,Y", want: "|1|Ash|16 mm|600x300|600x300|1; |1|Ash|16 mm|600x300|600x300|0"},
		"grain in doubt":      {table: plain + ",grain\n1,Ash,16,600,300,Y", want: "|1|Ash|16 mm|600x300|600x300|0", codes: "grain-guessed"},
		"a filler":            {table: plain + ",priority\n1,Ash,16,600,300,2", want: "|1|Ash|16 mm|600x300|600x300|2", codes: "optional"},
	} {
		var codes []string
		list := newList(c.units)
		err := c.layout.Read(strings.NewReader(c.table), list, &cutlist.Options{OnFinding: func(f fabkit.Finding) {
			codes = append(codes, strings.TrimPrefix(string(f.Code), "cutlist."))
		}})
		if got := describe(list); err != nil || got != c.want || !slices.Equal(codes, strings.Fields(c.codes)) {
			t.Errorf("%s: %v\n got %s %v\nwant %s [%s]", name, err, got, codes, c.want, c.codes)
		}
	}
}

func TestQuantityOfAGroupIsReported(t *testing.T) {
	const table = "Type,Length,Width,Quantity,Material,Thickness,Edging Length 1\nInput Group,,,3,,,\nInput Panel,900,400,2,Ash,16,"
	var messages string
	err := cutlist.Read(strings.NewReader(table), newList(0), &cutlist.Options{OnFinding: func(f fabkit.Finding) { messages += f.Message }})
	if err != nil || !strings.Contains(messages, `not multiplied by its quantity of "3"`) {
		t.Errorf("got %q, %v", messages, err)
	}
}

func TestLayoutThatDoesNotFit(t *testing.T) {
	for want, columns := range map[string]map[cutlist.Field]string{
		"is none of description": {"depth": "width"},
		`has no column "tiefe"`:  {"width": "Tiefe"},
		"given to another field": {"width": "length", "length": "length"},
	} {
		err := cutlist.Layout{Columns: columns}.Read(strings.NewReader(readable[0].table), newList(0), nil)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestControlCharactersAreEscaped(t *testing.T) {
	list := newList(0)
	list.Parts = []sawnc.Part{*sawnc.NewPart("\x1b[2J", 1, 1, 1, 1)}
	var out bytes.Buffer
	if err := cutlist.Write(&out, list, nil); err != nil || !strings.Contains(out.String(), `\x1b[2J`) {
		t.Errorf("got %q, %v", out.String(), err)
	}
}
