package sawnc

// The layouts of the F lines. layout.go has the others, and says how they work.

func (p *Part) layout(c fieldCodec) {
	c.begin("Part", 78)
	c.number(6, 4, "Number", &p.Number, 0)
	c.number(11, 4, "CombinedNumber", &p.CombinedNumber, 0)
	c.number(16, 1, "Category", (*int)(&p.Category), 0).definedSoFar(0, 1, 2, 3)
	c.number(18, 6, "Quantity", &p.Quantity, 0)
	c.number(25, 6, "QuantityOptimised", &p.QuantityOptimised, 0)
	c.text(32, 20, "Material", &p.Material).required()
	c.dim(53, "Thickness", &p.Thickness).positive()
	c.dim(62, "CutA", &p.CutA).positive()
	c.dim(71, "CutB", &p.CutB).positive()
	c.dim(80, "FinishedA", &p.FinishedA)
	c.dim(89, "FinishedB", &p.FinishedB)
	c.text(98, 20, "Description", &p.Description)
	c.number(119, 1, "Rotation", (*int)(&p.Rotation), int(RotationUnlessGrain)).within(0, 2)
	c.number(121, 1, "Priority", &p.Priority, mustCut)
	c.number(123, 1, "Quality", &p.Quality, 9)
	c.flag(125, "OnlyTurned", &p.OnlyTurned, false)
	c.number(127, 2, "Group", &p.Group, 0)
	c.number(130, 6, "OverPieces", &p.OverPieces, 0)
	c.number(137, 3, "OverPercent", &p.OverPercent, 0)
	c.number(141, 6, "UnderPieces", &p.UnderPieces, 0)
	c.number(148, 3, "UnderPercent", &p.UnderPercent, 0).within(0, 100)
	c.flag(152, "Optimise", &p.Optimise, true)
	c.flag(154, "SubPart", &p.SubPart, false)
	c.text(156, 20, "ExternalPosition", &p.ExternalPosition)
	c.text(177, 20, "ExternalLine", &p.ExternalLine)
	c.text(198, 40, "Note", &p.Note)
	c.flag(239, "PrintLabel", &p.PrintLabel, true)
	c.flag(241, "PrintTag", &p.PrintTag, false)
	c.text(243, 20, "SourceAssembly", &p.SourceAssembly)
	c.text(264, 20, "SourceList", &p.SourceList)
	c.number(285, 9, "ID", &p.ID, 0)
	c.date(295, "Delivery", &p.Delivery)
	c.number(306, 1, "InStrip", (*int)(&p.InStrip), 0).within(0, 2)
	c.flag(308, "Manual", &p.Manual, false)
	c.number(310, 3, "QuantityShortfall", &p.QuantityShortfall, 0)
	c.number(314, 2, "MultiplierA", &p.MultiplierA, 0)
	c.number(317, 2, "MultiplierB", &p.MultiplierB, 0)
	c.signed(320, 7, "QuantityAdjustment", &p.QuantityAdjustment, ' ')
	c.reportShift()
	c.number(328, 1, "ThirdPhase", (*int)(&p.ThirdPhase), int(ThirdPhaseAllowed)).within(0, 3)
	c.dim(330, "ThirdPhaseWaste", &p.ThirdPhaseWaste)
	c.number(339, 4, "FrontPattern", &p.FrontPattern, 0)
	c.number(344, 8, "DatabaseKey", &p.DatabaseKey, 0)
	c.number(353, 1, "EdgeCombining", (*int)(&p.EdgeCombining), 0).within(0, 3)
	if !c.hasGUIDs(355, p.StockID != "" || p.UsageID != "" || p.RemainderID != "") {
		c.flag(355, "Revolve", &p.Revolve, false)
		return
	}
	c.guid(355, "StockID", &p.StockID)
	c.guid(394, "UsageID", &p.UsageID)
	c.guid(433, "RemainderID", &p.RemainderID)
	c.flag(472, "Revolve", &p.Revolve, false)
}

func (s *Stacking) layout(c fieldCodec) {
	c.begin("Stacking", 0)
	c.optional(6, 8, "Height", &s.Height, Unset)
	c.optional(15, 1, "HeightUnit", (*int)(&s.HeightUnit), int(HeightAsDim)).within(0, 3)
	c.optional(17, 2, "MinusHeight", &s.MinusHeight, 50)
	c.optional(20, 2, "PlusHeight", &s.PlusHeight, 50)
	c.optional(23, 2, "PlusLast", &s.PlusLast, 50)
	c.optional(26, 4, "MinA", &s.MinA, Unset).within(1, 99)
	c.optional(31, 4, "MaxA", &s.MaxA, Unset).within(1, 99)
	c.optional(36, 4, "MinB", &s.MinB, Unset).within(1, 99)
	c.optional(41, 4, "MaxB", &s.MaxB, Unset).within(1, 99)
	c.optional(46, 1, "Multiple", (*int)(&s.Multiple), Unset).within(0, 1)
	c.optional(48, 1, "Parallel", (*int)(&s.Parallel), Unset).within(0, 1)
	c.optional(50, 1, "Orientation", (*int)(&s.Orientation), Unset).oneOf(0, 1, 2, 3, 9)
	c.optional(52, 2, "Station", &s.Station, Unset).positive()
	c.optional(55, 2, "Place", &s.Place, Unset)
	c.optional(58, 2, "Storage", &s.Storage, Unset).positive()
	c.optional(61, 3, "Target", &s.Target, Unset).positive()
	c.text(65, 20, "Packing", &s.Packing)
	c.text(86, 20, "StrappingA", &s.StrappingA)
	c.text(107, 20, "StrappingB", &s.StrappingB)
	c.lineEndAt(128) // one later than the widths give
}

func (t *Tag) layout(c fieldCodec)   { t.layoutAs(c, "Tag") }
func (l *Label) layout(c fieldCodec) { l.layoutAs(c, "Label") }

func (p *Printing) layoutAs(c fieldCodec, record string) {
	c.begin(record, 0)
	c.number(6, 1, "Step", (*int)(&p.Step), int(StepRaw)).within(1, 3)
	c.text(8, 20, "Layout", &p.Layout)
	c.number(29, 2, "Copies", &p.Copies, 1)
	c.number(32, 3, "Every", &p.Every, 1)
	c.number(36, 2, "Per", (*int)(&p.Per), int(PerPartFirst)).within(1, 12)
	c.text(39, 20, "Graphics[0]", &p.Graphics[0])
	c.text(60, 20, "Graphics[1]", &p.Graphics[1])
	c.text(81, 20, "Graphics[2]", &p.Graphics[2])
	c.text(102, 20, "Graphics[3]", &p.Graphics[3])
	c.number(123, 1, "Printer", &p.Printer, 0)
}

func (s *Surface) layout(c fieldCodec) {
	c.begin("Surface", 0)
	c.text(6, 20, "Material", &s.Material)
	c.dim(27, "Thickness", &s.Thickness)
	c.text(36, 20, "Note", &s.Note)
	c.dim(57, "ExtraA", &s.ExtraA)
	c.dim(66, "ExtraB", &s.ExtraB)
	c.flag(75, "Optimise", &s.Optimise, false)
	c.flag(77, "Trim", &s.Trim, false)
}

func (e *Edging) layout(c fieldCodec) {
	c.begin("Edging", 0)
	c.dim(6, "MinusA", &e.MinusA)
	c.dim(15, "PlusA", &e.PlusA)
	c.dim(24, "MinusB", &e.MinusB)
	c.dim(33, "PlusB", &e.PlusB)
	c.number(42, 4, "Pattern", &e.Pattern, 0)
	c.text(47, 20, "Front", &e.Front)
	c.text(68, 20, "Rear", &e.Rear)
	c.text(89, 20, "Left", &e.Left)
	c.text(110, 20, "Right", &e.Right)
	c.number(131, 2, "CornerFrontRight", &e.CornerFrontRight, 0)
	c.number(134, 2, "CornerFrontLeft", &e.CornerFrontLeft, 0)
	c.number(137, 2, "CornerRearLeft", &e.CornerRearLeft, 0)
	c.number(140, 2, "CornerRearRight", &e.CornerRearRight, 0)
	c.dim(143, "IntermediateA", &e.IntermediateA)
	c.dim(152, "IntermediateB", &e.IntermediateB)
	c.text(161, 20, "GrooveProgram", &e.GrooveProgram)
	c.text(182, 20, "WindowProgram", &e.WindowProgram)
}

func (d *Drilling) layout(c fieldCodec) {
	c.begin("Drilling", 0)
	c.text(6, 20, "Name", &d.Name)
	c.text(27, 20, "Description", &d.Description)
}

func (w *Window) layout(c fieldCodec) {
	c.begin("Window", 43)
	c.number(6, 2, "Index", &w.Index, 0)
	c.dim(9, "StartA", &w.StartA)
	c.dim(18, "StartB", &w.StartB)
	c.dim(27, "A", &w.A).positive()
	c.dim(36, "B", &w.B).positive()
}

func (s *Series) layoutSeries(c fieldCodec) {
	c.number(6, 2, "Index", &s.Index, 0)
	c.number(9, 1, "Along", (*int)(&s.Along), 0).within(0, 1)
	c.number(11, 1, "Side", (*int)(&s.Side), 0).within(0, 1)
	c.dim(13, "Position", &s.Position)
	c.dim(22, "Pitch", &s.Pitch)
	c.number(31, 8, "Count", &s.Count, 1).positive()
}

func (g *Groove) layout(c fieldCodec) {
	c.begin("Groove", 56)
	c.expect(74)
	g.layoutSeries(c)
	c.dim(40, "Width", &g.Width).positive()
	c.dim(49, "Depth", &g.Depth).positive()
	c.dim(58, "Start", &g.Start)
	c.dim(67, "Length", &g.Length)
}

func (m *Milling) layout(c fieldCodec) {
	c.begin("Milling", 47)
	m.layoutSeries(c)
	c.dim(40, "Depth", &m.Depth).positive()
}

func (k *CornerCuts) layout(c fieldCodec) {
	c.begin("CornerCuts", 0)
	c.expect(76)
	c.dim(6, "FrontLeft.A", &k.FrontLeft.A)
	c.dim(15, "FrontLeft.B", &k.FrontLeft.B)
	c.dim(24, "RearLeft.A", &k.RearLeft.A)
	c.dim(33, "RearLeft.B", &k.RearLeft.B)
	c.dim(42, "RearRight.A", &k.RearRight.A)
	c.dim(51, "RearRight.B", &k.RearRight.B)
	c.dim(60, "FrontRight.A", &k.FrontRight.A)
	c.dim(69, "FrontRight.B", &k.FrontRight.B)
}

func (m *Mitres) layout(c fieldCodec) {
	const steepest = 47
	c.begin("Mitres", 0)
	c.expect(36)
	c.signed(6, 3, "Front", &m.Front, '0').within(-steepest, steepest)
	c.signed(10, 3, "Rear", &m.Rear, '0').within(-steepest, steepest)
	c.signed(14, 3, "Left", &m.Left, '0').within(-steepest, steepest)
	c.signed(18, 3, "Right", &m.Right, '0').within(-steepest, steepest)
	c.signed(22, 3, "FrontLeft", &m.FrontLeft, '0').within(-steepest, steepest)
	c.signed(26, 3, "RearLeft", &m.RearLeft, '0').within(-steepest, steepest)
	c.signed(30, 3, "RearRight", &m.RearRight, '0').within(-steepest, steepest)
	c.signed(34, 3, "FrontRight", &m.FrontRight, '0').within(-steepest, steepest)
}

func (s *Steps) layout(c fieldCodec) {
	c.begin("Steps", 0)
	c.flag(6, "RawCut", &s.RawCut, true)
	c.flag(8, "IntermediateCut", &s.IntermediateCut, false)
	c.flag(10, "FinishCut", &s.FinishCut, false)
	s.Grooves.layout(c, 12, "Grooves.Step", "Grooves.When", Timing{StepFinish, WithStep})
	s.Windows.layout(c, 16, "Windows.Step", "Windows.When", Timing{StepFinish, WithStep})
	s.Mitres.layout(c, 20, "Mitres.Step", "Mitres.When", Timing{StepFinish, AfterStep})
	s.Drilling.layout(c, 24, "Drilling.Step", "Drilling.When", Timing{StepFinish, WithStep})
	s.TopSurface.layout(c, 28, "TopSurface.Step", "TopSurface.When", Timing{StepRaw, AfterStep})
	s.BottomSurface.layout(c, 32, "BottomSurface.Step", "BottomSurface.When", Timing{StepRaw, AfterStep})
}

func (t *Timing) layout(c fieldCodec, column int, step, when string, def Timing) {
	c.number(column, 1, step, (*int)(&t.Step), int(def.Step)).within(1, 3)
	c.number(column+2, 1, when, (*int)(&t.When), int(def.When)).within(1, 2)
}
