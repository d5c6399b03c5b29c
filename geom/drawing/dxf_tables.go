package drawing

// The handles of the objects that every file has. The rest count on from firstFreeHandle.
const (
	noOwner = iota
	rootDictionary
	groupDictionary
	plotStyleDictionary
	normalPlotStyle
	modelSpace
	paperSpace
	firstFreeHandle
)

func (w *dxfWriter) header() {
	w.section("HEADER")
	w.text(9, "$ACADVER")
	if w.flat.ascii() {
		w.text(1, "AC1015")
	} else {
		w.text(1, "AC1021") // the first version in UTF-8
	}
	w.text(9, "$DWGCODEPAGE")
	w.text(3, "ANSI_1252")
	w.text(9, "$INSUNITS")
	w.integer(70, 4) // millimetres
	w.text(9, "$MEASUREMENT")
	w.integer(70, 1) // metric
	w.text(9, "$EXTMIN")
	w.point3(10, w.flat.bounds.Min)
	w.text(9, "$EXTMAX")
	w.point3(10, w.flat.bounds.Max)
	w.text(9, "$PDMODE")
	w.integer(70, 2) // points are crosses
	w.text(9, "$PDSIZE")
	w.number(40, crossReach*w.flat.textHeight)
	w.text(9, "$HANDSEED")
	w.reference(5, w.handleSeed())
	w.text(0, "ENDSEC")
	w.section("CLASSES")
	w.text(0, "ENDSEC")
}

// handleSeed returns a handle above all that the file will use.
func (w *dxfWriter) handleSeed() int {
	const tablesAndBlocks = 64
	seed := firstFreeHandle + tablesAndBlocks
	for _, l := range w.flat.layers {
		seed += 1 + len(l.Shapes) + len(l.Circles) + len(l.Crosses) + len(l.Texts)
		for _, s := range l.Shapes {
			seed += len(s.Openings)
		}
	}
	return seed
}

// tables writes all nine tables, as AutoCAD refuses a file that lacks one.
func (w *dxfWriter) tables() {
	w.section("TABLES")
	w.viewportTable()
	w.lineTypeTable()
	w.layerTable()

	table := w.table("STYLE", 1)
	w.entry("STYLE", w.newHandle(), table, "AcDbTextStyleTableRecord", "Standard")
	w.number(40, 0)
	w.number(41, 1)
	w.number(50, 0)
	w.integer(71, 0)
	w.number(42, w.flat.textHeight)
	w.text(3, "arial.ttf")
	w.text(4, "")
	w.text(0, "ENDTAB")

	for _, name := range [...]string{"VIEW", "UCS"} {
		w.table(name, 0)
		w.text(0, "ENDTAB")
	}

	table = w.table("APPID", 1)
	w.entry("APPID", w.newHandle(), table, "AcDbRegAppTableRecord", "ACAD")
	w.text(0, "ENDTAB")

	table = w.table("DIMSTYLE", 1)
	w.text(100, "AcDbDimStyleTable")
	w.entry("DIMSTYLE", w.newHandle(), table, "AcDbDimStyleTableRecord", "Standard")
	w.text(0, "ENDTAB")

	table = w.table("BLOCK_RECORD", 2)
	w.entry("BLOCK_RECORD", modelSpace, table, "AcDbBlockTableRecord", "*Model_Space")
	w.entry("BLOCK_RECORD", paperSpace, table, "AcDbBlockTableRecord", "*Paper_Space")
	w.text(0, "ENDTAB")
	w.text(0, "ENDSEC")
}

func (w *dxfWriter) table(name string, entries int) (handle int) {
	handle = w.newHandle()
	w.text(0, "TABLE")
	w.text(2, name)
	w.reference(5, handle)
	w.reference(330, noOwner)
	w.text(100, "AcDbSymbolTable")
	w.integer(70, entries)
	return handle
}

func (w *dxfWriter) entry(kind string, handle, table int, class, name string) {
	w.text(0, kind)
	if kind == "DIMSTYLE" {
		w.reference(105, handle)
	} else {
		w.reference(5, handle)
	}
	w.reference(330, table)
	w.text(100, "AcDbSymbolTableRecord")
	w.text(100, class)
	w.text(2, name)
	if kind != "BLOCK_RECORD" {
		w.integer(70, 0)
	}
}

// viewportTable makes a CAD program open with the whole drawing in view.
func (w *dxfWriter) viewportTable() {
	const aspect = 1.5
	page := w.flat.page()
	size := page.Size()
	table := w.table("VPORT", 1)
	w.entry("VPORT", w.newHandle(), table, "AcDbViewportTableRecord", "*Active")
	w.number(10, 0)
	w.number(20, 0)
	w.number(11, 1)
	w.number(21, 1)
	w.point(12, page.Centre())
	w.number(16, 0)
	w.number(26, 0)
	w.number(36, 1)
	w.number(40, max(size.Y, size.X/aspect))
	w.number(41, aspect)
	w.text(0, "ENDTAB")
}

func (w *dxfWriter) lineTypeTable() {
	styles := [...]LineStyle{Solid, Dashed, Dotted, DashDot}
	table := w.table("LTYPE", 2+len(styles))
	w.lineType(table, "ByBlock", nil)
	w.lineType(table, "ByLayer", nil)
	for _, style := range styles {
		name, lengths := style.pattern()
		w.lineType(table, name, lengths)
	}
	w.text(0, "ENDTAB")
}

func (w *dxfWriter) lineType(table int, name string, lengths []float64) {
	total := 0.0
	for _, length := range lengths {
		total += length
	}
	w.entry("LTYPE", w.newHandle(), table, "AcDbLinetypeTableRecord", name)
	w.text(3, "")
	w.integer(72, 'A')
	w.integer(73, len(lengths))
	w.number(40, total*w.flat.textHeight)
	for i, length := range lengths {
		if i%2 == 1 {
			length = -length // a gap
		}
		w.number(49, length*w.flat.textHeight)
		w.integer(74, 0)
	}
}

func (w *dxfWriter) layerTable() {
	table := w.table("LAYER", 1+len(w.flat.layers))
	w.layer(table, "0", Style{})
	for _, l := range w.flat.layers {
		w.layer(table, l.Name, l.Style)
	}
	w.text(0, "ENDTAB")
}

func (w *dxfWriter) layer(table int, name string, style Style) {
	_, colour := style.Colour.ink()
	lineType, _ := style.Line.pattern()
	_, weight := style.Weight.width()
	w.entry("LAYER", w.newHandle(), table, "AcDbLayerTableRecord", name)
	w.integer(62, colour)
	w.text(6, lineType)
	w.integer(370, weight)
	w.reference(390, normalPlotStyle)
}

func (w *dxfWriter) blocks() {
	w.section("BLOCKS")
	w.block(modelSpace, "*Model_Space")
	w.block(paperSpace, "*Paper_Space")
	w.text(0, "ENDSEC")
}

func (w *dxfWriter) block(record int, name string) {
	w.entity("BLOCK", record, "0", "AcDbBlockBegin")
	w.text(2, name)
	w.integer(70, 0)
	w.number(10, 0)
	w.number(20, 0)
	w.number(30, 0)
	w.text(3, name)
	w.text(1, "")
	w.entity("ENDBLK", record, "0", "AcDbBlockEnd")
}

func (w *dxfWriter) objects() {
	w.section("OBJECTS")
	w.dictionary("DICTIONARY", rootDictionary, noOwner)
	w.text(3, "ACAD_GROUP")
	w.reference(350, groupDictionary)
	w.text(3, "ACAD_PLOTSTYLENAME")
	w.reference(350, plotStyleDictionary)

	w.dictionary("DICTIONARY", groupDictionary, rootDictionary)

	w.dictionary("ACDBDICTIONARYWDFLT", plotStyleDictionary, rootDictionary)
	w.text(3, "Normal")
	w.reference(350, normalPlotStyle)
	w.text(100, "AcDbDictionaryWithDefault")
	w.reference(340, normalPlotStyle)

	w.text(0, "ACDBPLACEHOLDER")
	w.reference(5, normalPlotStyle)
	w.reference(330, plotStyleDictionary)
	w.text(0, "ENDSEC")
}

func (w *dxfWriter) dictionary(kind string, handle, owner int) {
	w.text(0, kind)
	w.reference(5, handle)
	w.reference(330, owner)
	w.text(100, "AcDbDictionary")
	w.integer(281, 1)
}
