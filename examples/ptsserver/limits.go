package main

import (
	"errors"
	"flag"
	"fmt"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit"
)

// machine is what can be made, in millimetres and degrees.
type machine struct {
	diameters                   numbers
	minBar, maxBar              number // cut length
	minSegment, maxSegment      number // of a bent bar, over the outside of its bends
	maxAngle                    number
	maxMeshLength, maxMeshWidth number // along X and Y

	feedRate                    number // mm of bar in a second
	cutTime, bendTime, weldTime number // seconds for each

	limits fabkit.Limits // of the work for one request
}

func newMachine(flags *flag.FlagSet) *machine {
	m := &machine{
		diameters: numbers{6, 8, 10, 12, 14, 16},
		minBar:    300, maxBar: 12000, minSegment: 60, maxSegment: 12000, maxAngle: 180, maxMeshLength: 12000, maxMeshWidth: 4000,
		feedRate: 1500, cutTime: 2, bendTime: 3, weldTime: 1,
	}
	flags.Var(&m.diameters, "diameters", "the bar diameters in stock, as a `LIST` with commas")
	flags.Var(&m.minBar, "min-bar-length", "the shortest cut length in `MM`")
	flags.Var(&m.maxBar, "max-bar-length", "the longest cut length in `MM`")
	flags.Var(&m.minSegment, "min-segment-length", "the shortest leg of a bent bar in `MM`, measured outside")
	flags.Var(&m.maxSegment, "max-segment-length", "the longest leg of a bent bar in `MM`, measured outside")
	flags.Var(&m.maxAngle, "max-angle", "the sharpest bend in `DEGREES`")
	flags.Var(&m.maxMeshLength, "max-mesh-length", "the largest mesh along X in `MM`")
	flags.Var(&m.maxMeshWidth, "max-mesh-width", "the largest mesh along Y in `MM`")
	flags.Var(&m.feedRate, "feed-rate", "the `MM` of bar that are fed in a second; 0 if feeding takes no time")
	flags.Var(&m.cutTime, "cut-time", "the `SECONDS` to cut and place a bar")
	flags.Var(&m.bendTime, "bend-time", "the `SECONDS` for a bend")
	flags.Var(&m.weldTime, "weld-time", "the `SECONDS` for a welding point that the request lists")
	return m
}

// String tells a client which parameters its answer rests on.
func (m *machine) String() string {
	return fmt.Sprintf("ptsserver: diameters %v; bars %v to %v mm; segments %v to %v mm; bends to %v degrees; meshes to %v x %v mm",
		m.diameters, m.minBar, m.maxBar, m.minSegment, m.maxSegment, m.maxAngle, m.maxMeshLength, m.maxMeshWidth)
}

// number is a flag that refuses NaN, against which every bar would pass.
type number float64

func (n number) String() string { return strconv.FormatFloat(float64(n), 'f', -1, 64) }

func (n *number) Set(text string) error {
	v, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	*n = number(v)
	if err != nil || !(v >= 0) {
		return errors.New("give a number from 0 up, with a decimal point")
	}
	return nil
}

type numbers []number

func (list numbers) String() string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint([]number(list)), "[]"), " ", ",")
}

func (list *numbers) Set(text string) error {
	*list = nil
	for part := range strings.SplitSeq(text, ",") {
		var n number
		if err := n.Set(part); err != nil {
			return err
		}
		*list = append(*list, n)
	}
	return nil
}
