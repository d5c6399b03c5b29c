package sawnc

// Each layout lists a line's fields once: first column, width, name, the place
// in the record, and the default. Reading, writing, the constructors' defaults
// and Validate's ranges all run through these methods.

func (l *List) layout(c fieldCodec) {
	c.begin("List", 0)
	c.expect(70)
	c.text(6, 20, "Name", &l.Name)
	c.text(27, 20, "Description", &l.Description)
	c.date(48, "Delivery", &l.Delivery)
	c.date(59, "Created", &l.Created)
	c.units(70, &l.Units)
	c.flag(72, "Assembly", &l.Assembly, false)
	c.number(74, 1, "Optimised", (*int)(&l.Optimised), 0).within(0, 2)
	c.text(76, 20, "OriginalOrder", &l.OriginalOrder)
	c.alignNumber(97, 1) // printed as 98
	c.flag(97, "Protected", &l.Protected, false)
}

func (u *DatabaseUse) layout(c fieldCodec) {
	c.begin("DatabaseUse", 0)
	c.text(6, 20, "Text", &u.Text)
	c.flag(27, "Boards", &u.Boards, true)
	c.flag(29, "Edges", &u.Edges, true)
	c.flag(31, "Grooves", &u.Grooves, true)
	c.flag(33, "Windows", &u.Windows, true)
	c.flag(35, "Packings", &u.Packings, true)
	c.flag(37, "ProtectionBoards", &u.ProtectionBoards, true)
	c.flag(39, "Strappings", &u.Strappings, true)
	c.flag(41, "StrappingRules", &u.StrappingRules, true)
	c.flag(43, "StackingDefaults", &u.StackingDefaults, true)
	c.text(45, 20, "StackingSet", &u.StackingSet)
}

func (s *Status) layout(c fieldCodec) {
	c.begin("Status", 0)
	c.number(6, 1, "Input", (*int)(&s.Input), 0).within(0, 3)
	c.number(8, 1, "Optimisation", (*int)(&s.Optimisation), 0).within(0, 3)
	c.number(10, 1, "Transfer", (*int)(&s.Transfer), 0).within(0, 3)
	c.number(12, 1, "Production", (*int)(&s.Production), 0).oneOf(0, 1, 2, 3, 9)
	c.number(14, 1, "Boards", (*int)(&s.Boards), 0).within(0, 4)
	c.number(16, 1, "Remainders", (*int)(&s.Remainders), 0).within(0, 4)
}

func (h *Header) layout(c fieldCodec) {
	if h.Kind != KindBoardDatabase {
		c.begin("Header", 6)
		c.units(6, &h.Units)
		return
	}
	c.begin("Header", 36)
	c.text(6, 20, "Material", &h.Material).required()
	c.dim(27, "Thickness", &h.Thickness).positive()
	c.units(36, &h.Units)
}

func (e *Edge) layout(c fieldCodec) {
	c.begin("Edge", 0)
	c.expect(64)
	c.text(6, 20, "Name", &e.Name).required()
	c.text(27, 20, "Material", &e.Material)
	c.dim(48, "Raw", &e.Raw)
	c.dim(57, "Finished", &e.Finished)
	c.flag(66, "Covered", &e.Covered, false)
	c.text(68, 20, "Description", &e.Description)
	c.price(89, &e.Price, 0)
	c.dim(100, "Add", &e.Add)
	c.dim(109, "Subtract", &e.Subtract)
}

func (b *Board) layout(c fieldCodec) {
	c.begin("Board", 59)
	c.number(6, 4, "Number", &b.Number, 0)
	c.number(11, 1, "Category", (*int)(&b.Category), 0).definedSoFar(0, 1, 2, 4, 5, 6)
	c.text(13, 20, "Material", &b.Material).required()
	c.dim(34, "Thickness", &b.Thickness).positive()
	c.dim(43, "A", &b.A).positive()
	c.dim(52, "B", &b.B).positive()
	c.flag(61, "Grain", &b.Grain, false)
	c.text(63, 20, "Description", &b.Description)
	c.number(84, 1, "Quality", &b.Quality, 9)
	c.number(86, 1, "Priority", &b.Priority, 0)
	c.price(88, &b.Price, 1).positive()
	c.number(99, 1, "PricePer", (*int)(&b.PricePer), 0).within(0, 3)
	c.flag(101, "Rotatable", &b.Rotatable, true)
	c.flag(103, "OnlyTurned", &b.OnlyTurned, false)
	c.dim(105, "TrimFront", &b.TrimFront)
	c.dim(114, "TrimRear", &b.TrimRear)
	c.dim(123, "TrimRight", &b.TrimRight)
	c.dim(132, "TrimLeft", &b.TrimLeft)
	c.number(141, 2, "Store", &b.Store, 1).definedSoFar(1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13, 14, 15, 16, 17, 18, 19)
	c.number(144, 6, "InStock", &b.InStock, 0)
	c.number(151, 6, "Planned", &b.Planned, 0)
	c.number(158, 8, "Density", &b.Density, 0)
	c.number(167, 6, "Overdraft", &b.Overdraft, 0)
	c.number(174, 1, "Release", (*int)(&b.Release), 0).within(0, 2)
	c.text(176, 20, "StockCode", &b.StockCode)
	c.text(197, 20, "ParameterSet", &b.ParameterSet)
	c.number(218, 9, "ID", &b.ID, 0)
	c.text(228, 3, "Infeed", &b.Infeed)
	c.text(232, 3, "Disposal", &b.Disposal)
	c.number(236, 3, "Proportion", &b.Proportion, 0)
	c.number(240, 6, "MinimumStock", &b.MinimumStock, 0)
	c.flag(247, "Revolve", &b.Revolve, false)

	// The printed columns from here on do not follow from the widths, so files
	// may have each group of fields a column to either side.
	c.alignGUID(248)
	c.guid(248, "StockID", &b.StockID)
	c.guid(287, "UsageID", &b.UsageID)
	c.alignNumber(326, 8)
	c.number(326, 8, "Expansion", &b.Expansion, 0)
	c.alignNumber(336, 5)
	c.number(336, 5, "MinimumUsage", &b.MinimumUsage, 0).within(0, 100_00)
	c.alignNumber(363, 2)
	c.text(342, 20, "Batch", &b.Batch)
	c.number(363, 2, "Handling", &b.Handling, 0)
	c.reportShift()
}

func (p *Packing) layout(c fieldCodec) {
	c.begin("Packing", 6)
	c.text(6, 20, "Name", &p.Name).required()
	c.text(27, 20, "Description", &p.Description)
	c.number(48, 3, "Top.Rule", (*int)(&p.Top.Rule), 0).oneOf(protectionRules[:]...)
	c.number(52, 3, "Bottom.Rule", (*int)(&p.Bottom.Rule), 0).oneOf(protectionRules[:]...)
	c.number(56, 1, "Top.AlignA", (*int)(&p.Top.AlignA), 0).within(0, 3)
	c.number(58, 1, "Top.AlignB", (*int)(&p.Top.AlignB), 0).within(0, 3)
	c.number(60, 1, "Bottom.AlignA", (*int)(&p.Bottom.AlignA), 0).within(0, 3)
	c.number(62, 1, "Bottom.AlignB", (*int)(&p.Bottom.AlignB), 0).within(0, 3)
	c.text(64, 20, "Top.Group", &p.Top.Group)
	c.number(85, 3, "Top.Number", &p.Top.Number, 0)
	c.text(89, 20, "Bottom.Group", &p.Bottom.Group)
	c.number(110, 3, "Bottom.Number", &p.Bottom.Number, 0)
	c.dim(114, "MarginA", &p.MarginA)
	c.dim(123, "OverhangA", &p.OverhangA)
	c.dim(132, "MarginB", &p.MarginB)
	c.dim(141, "OverhangB", &p.OverhangB)
}

var protectionRules = [...]int{0, 9, 10, 11, 12, 13, 20, 21, 22, 23, 30, 60}

func (s *Strapping) layout(c fieldCodec) {
	c.begin("Strapping", 49)
	c.text(6, 20, "Name", &s.Name).required()
	c.text(27, 20, "Description", &s.Description)
	c.optional(48, 2, "Straps", &s.Straps, 99)
	c.flag(51, "EdgeProtection", &s.EdgeProtection, false)
	c.dim(53, "Timbers.Thickness", &s.Timbers.Thickness)
	c.flag(62, "Timbers.Grooved", &s.Timbers.Grooved, false)
	c.optional(64, 2, "Timbers.Count", &s.Timbers.Count, 99)
	c.positions(67, "Timbers.At", &s.Timbers.At)
	c.dim(84, "TopStrips.Thickness", &s.TopStrips.Thickness)
	c.flag(93, "TopStrips.Grooved", &s.TopStrips.Grooved, false)
	c.optional(95, 2, "TopStrips.Count", &s.TopStrips.Count, Unset)
	c.positions(98, "TopStrips.At", &s.TopStrips.At)
	c.positions(115, "TopStrapped", &s.TopStrapped)
	c.dim(132, "SideStrips.Thickness", &s.SideStrips.Thickness)
	c.flag(141, "SideStrips.Grooved", &s.SideStrips.Grooved, false)
	c.optional(143, 2, "SideStrips.Count", &s.SideStrips.Count, Unset)
	c.positions(146, "SideStrips.At", &s.SideStrips.At)
	c.flag(163, "StrapEachStrip", &s.StrapEachStrip, false)
}

func (r *StrappingRule) layout(c fieldCodec) {
	c.begin("StrappingRule", 55)
	c.text(6, 20, "Name", &r.Name).required()
	c.text(27, 20, "Description", &r.Description)
	c.dim(48, "UpTo", &r.UpTo).positive()
	c.text(57, 20, "Single", &r.Single)
	c.text(78, 20, "Multiple", &r.Multiple) // printed as 57
}

func (b *ProtectionBoard) layout(c fieldCodec) {
	c.begin("ProtectionBoard", 56)
	c.text(6, 20, "Group", &b.Group)
	c.number(27, 3, "Number", &b.Number, 1).positive()
	c.dim(31, "A", &b.A).positive()
	c.dim(40, "B", &b.B).positive()
	c.dim(49, "Thickness", &b.Thickness).positive()
	c.text(58, 20, "Description", &b.Description)
	c.number(79, 1, "Orientation", (*int)(&b.Orientation), int(TurnAny)).oneOf(0, 1, 2, 3, 9)
	c.number(81, 4, "ID", &b.ID, 0)
}
