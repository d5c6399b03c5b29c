package pxmlgeom

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fabkit/fabkit/bending/schedule"
	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/geom/drawing"
	"github.com/fabkit/fabkit/geom/drawing/sheet"
	"github.com/fabkit/fabkit/internal/barsheet"
	"github.com/fabkit/fabkit/pxml"
)

// markRows returns the schedule of an element, in which each mark means one shape, and
// gives the rows of its slabs those marks. Equal bars are joined if the file gives them
// the same mark, or gives them none and they are in the same mesh or in none.
func markRows(castings []*casting) []schedule.Row {
	var sources []*schedule.Row
	var rows []schedule.Row
	for _, c := range castings {
		for i, steel := range c.rows {
			for k, row := range steel {
				// Merge keeps files apart and lists the elements, which tells where each row went.
				row.File, row.Element = row.Mesh, strconv.Itoa(len(sources))
				if bars := c.Steels[i].Bars; k < len(bars) {
					row.File = cmp.Or(labelled("mark ", bars[k].Mark, ""), row.Mesh)
					row.Layer = layerOfBar(&c.Steels[i], k).name
				}
				sources, rows = append(sources, &steel[k]), append(rows, row)
			}
		}
	}
	rows = schedule.Merge(rows)
	members, uses := make([][]*schedule.Row, len(rows)), map[string]int{}
	for i := range rows {
		for number := range strings.SplitSeq(rows[i].Element, ", ") {
			index, _ := strconv.Atoi(number)
			members[i] = append(members[i], sources[index])
		}
		uses[members[i][0].Mark]++
	}
	numbered := map[string]int{}
	for i := range rows {
		row, mark := &rows[i], members[i][0].Mark
		others := strings.TrimPrefix(strings.TrimPrefix(row.Mark, mark), ", ")
		row.Note = joined("\n", row.Note, labelled("in BVBS also marks ", others, ""))
		if uses[mark] > 1 || mark == "" {
			numbered[mark]++
			mark += "/" + strconv.Itoa(numbered[mark])
		}
		row.Mark = mark
		for _, member := range members[i] {
			member.Mark = mark
		}
	}
	return rows
}

// A layerKey is what the steel of one plan has in common.
type layerKey struct {
	leaf  string // Steel.Layer
	cage  int    // the number of a cage, which has plans of its own
	order int    // from below
	name  string
}

func compareLayers(a, b layerKey) int {
	return cmp.Or(cmp.Compare(a.leaf, b.leaf), cmp.Compare(a.cage, b.cage), cmp.Compare(a.order, b.order), cmp.Compare(a.name, b.name))
}

var barLayers = map[pxml.ReinforcementType]layerKey{
	pxml.ReinforcementFirst:       {order: 1, name: "lower 1"},
	pxml.ReinforcementSecond:      {order: 2, name: "lower 2"},
	pxml.ReinforcementThird:       {order: 3, name: "lower 3"},
	pxml.ReinforcementSpear:       {order: 4, name: "spears"},
	pxml.ReinforcementUpperFirst:  {order: 6, name: "upper 1"},
	pxml.ReinforcementUpperSecond: {order: 7, name: "upper 2"},
	pxml.ReinforcementUpperThird:  {order: 8, name: "upper 3"},
}

var cageLayers = map[pxml.ReinforcementType]layerKey{
	pxml.ReinforcementFirst:  {order: 1, name: "stirrups"},
	pxml.ReinforcementSecond: {order: 2, name: "long bars"},
}

var (
	girderLayer   = layerKey{order: 5, name: "lattice girders"}
	otherLayer    = layerKey{order: 9, name: "other"}
	externalLayer = layerKey{order: 10, name: "bought in"}
)

func layerOfBar(steel *pxml.Steel, index int) layerKey {
	if steel.Type == pxml.SteelExtIron {
		return externalLayer
	}
	kind := steel.Bars[index].ReinforcementType
	if key, known := cageLayers[kind]; known && steel.Type == pxml.SteelCage {
		return key
	}
	return cmp.Or(barLayers[kind], otherLayer)
}

var meshWords = map[pxml.MeshKind]string{
	pxml.MeshStandard: "standard mesh", pxml.MeshBent2D: "mesh for a beam bender", pxml.MeshModule: "mesh module",
	pxml.MeshBent3D: "mesh for a single-head bender", pxml.MeshCover: "cover mesh", pxml.MeshCover2D: "mesh for a beam bender, with a cover",
	pxml.MeshCover3D: "mesh for a single-head bender, with a cover", pxml.MeshLoose: "stock mesh, laid by hand",
}

// A steelPlan gathers the view of one layer.
type steelPlan struct {
	sheet.View
	pieces []barsheet.Piece
	notes  []string
}

// addSteel adds a plan of each layer.
func (p *printer) addSteel(c *casting) {
	plans := map[layerKey]*steelPlan{}
	planFor := func(key layerKey, index int) *steelPlan {
		steel := &c.Steels[index]
		key.leaf = steel.Layer
		if steel.Type == pxml.SteelCage {
			key.cage, key.name = index+1, "cage "+nameOr("no.", index, steel.Name)+", "+key.name
		}
		if plans[key] == nil {
			plans[key] = &steelPlan{View: sheet.View{Title: c.prefix + "Steel, " + labelled("leaf ", key.leaf, ", ") + key.name}}
		}
		meshKind := ""
		if steel.Type == pxml.SteelMesh {
			meshKind = meshWords[steel.Mesh().Kind]
		}
		plans[key].notes = append(plans[key].notes, labelled("Steel: ", joined(", ", steel.Name, meshKind), "."))
		return plans[key]
	}
	eachRun(c.layout.Bars, func(run []pxml.Placement) {
		steel := &c.Steels[run[0].Steel]
		if len(c.Outlines) > 0 || steel.Type == pxml.SteelMesh || steel.Type == pxml.SteelCage { // a mere list has no places
			p.placeBars(c, planFor(layerOfBar(steel, run[0].Index), run[0].Steel), run)
		}
	})
	eachRun(c.layout.Girders, func(run []pxml.Placement) {
		if len(c.Outlines) > 0 {
			p.placeGirders(c, planFor(girderLayer, run[0].Steel), run)
		}
	})
	for _, key := range slices.SortedFunc(maps.Keys(plans), compareLayers) {
		if len(plans[key].pieces) > 0 && p.isSound() {
			p.addSteelPlan(c, plans[key])
		}
	}
}

func (p *printer) addSteelPlan(c *casting, plan *steelPlan) {
	p.drawConcrete(&plan.View, c)
	low, high := plan.pieces[0].Z, plan.pieces[0].Z
	for _, piece := range plan.pieces {
		low, high = min(low, piece.Z), max(high, piece.Z)
	}
	plan.Title += ", axes at Z " + p.span(low, high)
	plan.Notes = joined(" ", append(plan.notes, "Dimensions are to centre lines.")...)
	barsheet.AddPlan(p.w, &plan.View, c.concrete.XY(), plan.pieces)
}

// eachBar passes on the centre line of each piece of a bar. The points last until the next call.
func (p *printer) eachBar(bar *pxml.Bar, run []pxml.Placement, view geom.Frame, visit func([]geom.Vec3)) {
	points := p.pointsAlong(bar)
	if len(points) < 2 || !p.spend(bar.Pos, len(run), nodeCost) || !p.spend(bar.Pos, len(run), len(points)*vertexCost) {
		return
	}
	line := make([]geom.Vec3, len(points))
	for _, at := range run {
		frame := view.Mul(at.Frame)
		for i, point := range points {
			line[i] = frame.Apply(point)
		}
		visit(line)
	}
}

func (p *printer) pointsAlong(bar *pxml.Bar) []geom.Vec3 {
	shape := bar.Shape()
	key := shapeKey(shape)
	if p.lines[key] == nil {
		if pieces, count := p.centreLine(bar); pieces != nil && p.spend(bar.Pos, count, vertexCost) {
			p.lines[key] = shape.AppendPoints(nil, tolerance)
		}
	}
	return p.lines[key]
}

func (p *printer) placeBars(c *casting, plan *steelPlan, run []pxml.Placement) {
	bar, mark := &c.Steels[run[0].Steel].Bars[run[0].Index], c.rows[run[0].Steel][run[0].Index].Mark
	p.eachBar(bar, run, c.frame, func(line []geom.Vec3) {
		plan.pieces = append(plan.pieces, barsheet.Bar(mark, bar.Diameter, line))
	})
	p.drawFittings(c, plan, run, p.barFittings(bar))
}

var (
	girderWords         = map[string]string{"1": "basic reinforcement", "2": "for shear", "3": "supplementary"}
	girderMountingWords = map[string]string{"1": "fixed by hand", "2": "placed by hand"}
)

func (p *printer) placeGirders(c *casting, plan *steelPlan, run []pxml.Placement) {
	steel := &c.Steels[run[0].Steel]
	g, mark := &steel.Girders[run[0].Index], c.rows[run[0].Steel][len(steel.Bars)+run[0].Index].Mark
	for i := 0; i < len(run) && p.spend(g.Pos, 1, nodeCost); i++ {
		frame := c.frame.Mul(run[i].Frame)
		plan.pieces = append(plan.pieces, barsheet.Piece{
			Mark: mark, Size: cmp.Or(g.GirderName, "girder"), Line: girderPaths(g, frame)[0],
			From: frame.Origin.XY(), To: frame.Apply(geom.Vec3{X: g.Length}).XY(), Z: frame.Origin.Z,
		})
	}
	about := joined(", ", labelled("top chord Ø", positive(g.TopFlangeDiameter, 2), ""), labelled("bottom chords Ø", positive(g.BottomFlangeDiameter, 2), ""),
		girderWords[g.GirderType.String()], girderMountingWords[g.MountingType.String()])
	plan.notes = append(plan.notes, labelled("["+mark+"]: ", about, "."))
	p.drawFittings(c, plan, run, p.girderFittings(g))
}

func (p *printer) drawFittings(c *casting, plan *steelPlan, run []pxml.Placement, fittings []fitting) {
	for _, f := range fittings {
		for i := 0; i < len(run) && p.spend(f.pos, 1, nodeCost); i++ {
			frame := c.frame.Mul(run[i].Frame)
			at := frame.Apply(f.at).XY()
			switch f.layer {
			case layerWelds:
				plan.Layer(sheet.Look{Symbol: sheet.Dot, Legend: "weld"}).AddCross(at)
			case layerSpacers:
				legend := "spacer for a cover of " + p.w.Length(f.rod.length-f.rod.diameter/4)
				plan.Layer(sheet.Look{Symbol: sheet.Plus, Legend: legend}).AddCross(at)
			default:
				plan.Layer(sheet.Look{Weight: drawing.Thick}).AddPath(f.symbol(frame))
				if i == 0 {
					plan.Label(at, f.name+" at "+p.w.Length(f.at.X))
				}
			}
		}
	}
}
