package step

// sharedEntities are those that all products refer to.
type sharedEntities struct {
	productContext, definitionContext ref
	millimetre, radian, steradian     ref
	areaUnit, volumeUnit              ref
}

type protocol struct {
	schema, context, name text
	year                  integer
}

var (
	ap214 = protocol{"AUTOMOTIVE_DESIGN { 1 0 10303 214 3 1 1 }", "core data for automotive mechanical design processes", "automotive_design", 2010}
	ap242 = protocol{"AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }", "managed model based 3d engineering", "ap242_managed_model_based_3d_engineering", 2011}
)

// header has a fixed time stamp, so that every run gives the same bytes.
func (e *encoder) header() {
	p := ap214
	if e.options.AP242 {
		p = ap242
	}
	e.print(`ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('CAx-IF Rec.Pracs.---Geometric and Assembly Validation Properties---4.6---2023-04-21'),'2;1');
FILE_NAME(%,'1970-01-01T00:00:00',(''),(''),'fabkit','Parasolid','');
FILE_SCHEMA((%));
ENDSEC;
DATA;
`, text(e.options.Name), p.schema)
	application := e.put("APPLICATION_CONTEXT(%)", p.context)
	e.put("APPLICATION_PROTOCOL_DEFINITION('international standard',%,%,%)", p.name, p.year, application)
	s := &e.shared
	s.productContext = e.put("PRODUCT_CONTEXT('',%,'mechanical')", application)
	s.definitionContext = e.put("PRODUCT_DEFINITION_CONTEXT('part definition',%,'design')", application)
	s.millimetre = e.put("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))")
	s.radian = e.put("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))")
	s.steradian = e.put("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())")
	s.areaUnit = e.put("DERIVED_UNIT((%))", e.put("DERIVED_UNIT_ELEMENT(%,2.)", s.millimetre))
	s.volumeUnit = e.put("DERIVED_UNIT((%))", e.put("DERIVED_UNIT_ELEMENT(%,3.)", s.millimetre))
}

// representationContext writes the units and the uncertainty, mm, of one product.
func (e *encoder) representationContext(uncertainty number) ref {
	s := e.shared
	e.summary.Uncertainty = max(e.summary.Uncertainty, float64(uncertainty))
	measure := e.put("UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(%),%,'distance_accuracy_value','')", uncertainty, s.millimetre)
	return e.put("(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((%)) GLOBAL_UNIT_ASSIGNED_CONTEXT((%,%,%))\n"+
		"REPRESENTATION_CONTEXT('','3D'))", measure, s.millimetre, s.radian, s.steradian)
}
