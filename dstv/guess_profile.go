package dstv

import (
	"math"
	"slices"
	"strings"
)

// profileFamilies are the letters that catalogue names start with.
var profileFamilies = []struct {
	code     ProfileCode
	prefixes string
}{
	{ProfilePlate, "PL PLT PLATE BL BLECH FL FLT FLAT FB FLA BPL PD"},
	{ProfileI, "I IPE IPEA IPEO IPN INP IPB IPBL IPBV HE HEA HEAA HEB HEM HD HL HP H W S UB UC UKB UKC WB WC ISMB"},
	{ProfileU, "U UPN UNP UPE UAP PFC UKPFC MC CH ISMC"},
	{ProfileL, "L RSA EA UA UKA ISA"},
	{ProfileBoxTube, "RHS SHS QRO RRO QR RR MSH TUB CFRHS CFSHS"},
	{ProfileRoundTube, "CHS RO ROHR PIPE CFCHS"},
	{ProfileRoundBar, "D RD RU ROD RB"},
	{ProfileT, "T WT TB TPS"},
}

// guessProfileCode derives the code from the profile's name, or else from a
// plate's dimensions. It returns ProfileSpecial if they give no clue.
func guessProfileCode(h *Header) ProfileCode {
	name := strings.ToUpper(h.Profile)
	letters := 0
	for letters < len(name) && isLetter(name[letters]) {
		letters++
	}
	for _, family := range profileFamilies {
		for prefix := range strings.FieldsSeq(family.prefixes) {
			if prefix == name[:letters] {
				return family.code
			}
		}
	}
	const slack = 0.1
	if name[:letters] == "C" && h.WebThickness > 0 { // a rolled US channel, unless it is folded from strip
		if math.Abs(h.FlangeThickness-h.WebThickness) < slack {
			return ProfileC
		}
		return ProfileU
	}
	if h.WebThickness > 0 && (h.FlangeWidth == 0 || math.Abs(h.FlangeWidth-h.WebThickness) < slack) {
		return ProfilePlate
	}
	return ProfileSpecial
}

// profileCodeFromFaces derives the code from which faces have an outline.
func profileCodeFromFaces(p *Part) ProfileCode {
	var faces []Face
	for _, c := range p.Contours {
		if c.Kind == ContourOuter && !slices.Contains(faces, c.Face) {
			faces = append(faces, c.Face)
		}
	}
	slices.Sort(faces)
	switch {
	case len(p.Sections) > 0:
	case slices.Equal(faces, []Face{FaceBottom, FaceFront}):
		return ProfileL
	case slices.Equal(faces, []Face{FaceTop, FaceFront}):
		return ProfileT
	case slices.Equal(faces, []Face{FaceTop, FaceBottom, FaceFront}):
		return ProfileI
	case slices.Equal(faces, []Face{FaceBack, FaceTop, FaceBottom, FaceFront}):
		return ProfileBoxTube
	}
	return ProfileSpecial
}
