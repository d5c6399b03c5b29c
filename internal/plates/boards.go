package plates

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/textio"
	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/xt/takeoff"
)

const (
	sawTextLength   = 20
	sawNoteLength   = 40
	defaultMaterial = "board"
)

// SawList returns the rectangular boards of a bill as a part list that is created
// on the day of now. The position of each part is its row in the bill. A finding
// says of each other item why it is left out, and of each board what the saw does
// not make.
func SawList(bill *takeoff.Bill, name, material string, now time.Time, opts *fabkit.Options) (*sawnc.File, error) {
	list := sawnc.NewPartList(shorten(oneLine(name), sawTextLength), sawnc.Millimetres, now)
	if material == "" && slices.ContainsFunc(bill.Items, FitsSaw) {
		material = defaultMaterial
		report(opts, takeoff.CodeNoMaterial, fabkit.SeverityWarning, nil, "the material is given as %q; name it with -material or WriteOptions.Material", material)
	}
	descriptions := newNameSet(sawTextLength)
	fits := fitsWindows1252(list.List.Name + material)
	for row, item := range bill.Items {
		part, err := sawPart(item, material)
		if err != nil {
			report(opts, takeoff.CodeLeftOut, fabkit.SeverityWarning, item, "is not in the saw list: %v", err)
			continue
		}
		part.Description, part.ExternalPosition = descriptions.claim(oneLine(item.Name)), strconv.Itoa(row+1)
		if part.Description != item.Name {
			part.Note = shorten(oneLine(item.Name), sawNoteLength)
			report(opts, takeoff.CodeRenamed, fabkit.SeverityInfo, item, "is listed as %q", part.Description)
		}
		if slices.ContainsFunc([]float64{item.Thickness, item.Length, item.Width}, isBetweenTenths) {
			report(opts, takeoff.CodeRounded, fabkit.SeverityInfo, item, "is %.3f x %.3f x %.3f mm, and is listed to the nearest 0.1 mm", item.Length, item.Width, item.Thickness)
		}
		if work := workAfterSawing(item); work != "" {
			report(opts, takeoff.CodeWorkLeftOut, fabkit.SeverityWarning, item, "is listed by its size only: %s", work)
		}
		fits = fits && fitsWindows1252(part.Description+part.Note)
		if err := list.Add(part); err != nil {
			return nil, err
		}
	}
	if !fits && namesNoEncoding(opts) {
		list.Style.Encoding, list.Style.BOM = textio.UTF16LE, true
		report(opts, fabkit.CodeEncodingChosen, fabkit.SeverityWarning, nil, "Windows-1252 lacks a character, so the part list is in UTF-16")
	}
	return list, nil
}

func isBetweenTenths(mm float64) bool { return math.Abs(grid(10).round(mm)-mm) > 0.005 }

// FitsSaw reports whether a saw list can hold an item.
func FitsSaw(item *takeoff.Item) bool {
	_, err := sawPart(item, defaultMaterial)
	return err == nil
}

func sawPart(item *takeoff.Item, material string) (*sawnc.Part, error) {
	switch {
	case item.Board:
	case item.Kind == takeoff.KindPlate:
		return nil, errors.New("it is not rectangular")
	case item.Kind == takeoff.KindMachined:
		return nil, errors.New("it is no rectangular board, and " + item.Reason)
	default:
		return nil, errors.New(item.Reason)
	}
	var sizes [3]sawnc.Dim
	for i, mm := range []float64{item.Thickness, item.Length, item.Width} {
		size, err := sawnc.Millimetres.FromMillimetres(mm)
		if err != nil {
			return nil, err
		}
		if size == 0 {
			return nil, fmt.Errorf("%.2g mm is less than a saw list can state", mm)
		}
		sizes[i] = size
	}
	return sawnc.NewPart(material, sizes[0], sizes[1], sizes[2], item.Quantity), nil
}

func workAfterSawing(board *takeoff.Item) string {
	switch {
	case board.Plate == nil:
		return board.Reason
	case len(board.Plate.Openings) > 0:
		return "it has openings"
	case len(board.Plate.Holes) > 0:
		return "it has holes"
	}
	return ""
}
