package xt

// knownSchemas are the schema numbers whose layouts real files confirm, but for
// the first, which serves only to guess with. The dates in the table below are
// among them.
var knownSchemas = [...]int{
	8008, 9008, 10004, 11004, 12006, 13006, 15003, 17106, 18007, 19008, 20000, 25001, 26105, 28002, 28101, 30000,
	30100, 31001, 31100, 32001, 33103, 34001, 34101, 35001, 35002, 35102, 36001, 37102, 38101,
}

// histories returns every field that each node type has had, in file order.
func histories() map[Type]history {
	all := make(map[Type]history)
	for _, add := range []func(map[Type]history){addParts, addTopology, addCurves, addSurfaces, addAttributes, addMeshes, addSchemaMaps} {
		add(all)
	}
	return all
}

func addParts(h map[Type]history) {
	lattice, meshData := to(TypeLattice, "lattice").from(33103), to(TypeMeshOffsetData, "mesh_offset_data").from(30100)
	geometry := join(in(ClassSurface, "surface"), in(ClassCurve, "curve"), to(TypePoint, "point"),
		join(in(ClassSurface, "mesh"), in(ClassCurve, "polyline")).from(28101))
	head := join(ints("highest_node_id"), attributes(), to(TypeList, "attribute_chains"))
	resolution := join(to(TypeKey, "key"), doubles("res_size res_linear"), to(TypeInstance, "ref_instance"))

	h[TypeAssembly] = join(head, to(TypeList, "list"), lattice, geometry, resolution, to(TypeAssembly, "next previous"),
		octets("state"), to(TypeWorld, "owner"), octets("type"), to(TypeInstance, "sub_instance"), meshData)
	h[TypeInstance] = join(entity(), octets("type"), in(ClassPart, "part"), to(TypeTransform, "transform"),
		to(TypeAssembly, "assembly"), to(TypeInstance, "next_in_part prev_in_part next_of_part prev_of_part"))
	h[TypeBody] = join(head, lattice, geometry, resolution, to(TypeBody, "next previous"), octets("state"),
		to(TypeWorld, "owner").before(25001), in(ClassBodyOwner, "owner").from(25001),
		octets("body_type"), octets("nom_geom_state").from(10004), to(TypeShell, "shell"),
		to(TypeLattice, "boundary_lattice").from(34001),
		in(ClassSurface, "boundary_surface"), in(ClassCurve, "boundary_curve"), to(TypePoint, "boundary_point"),
		join(in(ClassSurface, "boundary_mesh"), in(ClassCurve, "boundary_polyline")).from(28101),
		to(TypeRegion, "region"), to(TypeEdge, "edge"), to(TypeVertex, "vertex"),
		in(ClassSurface, "boundary_mesh").from(26105).before(28101),
		join(ints("index_map_offset"), to(TypeIntValues, "index_map node_id_index_map schema_embedding_map")).from(19008),
		join(to(TypeBody, "child"), ints("lowest_node_id")).from(25001), meshData)

	indexMaps := join(ints("index_map_offset"), to(TypeIntValues, "index_map schema_embedding_map"))
	h[TypeWorld] = join(to(TypeAssembly, "assembly"), to(TypeAttribute, "attribute"), to(TypeBody, "body"),
		to(TypeTransform, "transform"), geometry, lattice, logicals("alive"), to(TypeAttribDef, "attrib_def"),
		to(TypePointerLisBlock, "attdef_list").from(18007), ints("highest_id current_id"),
		in(ClassSurface, "mesh").from(26105).before(28101), indexMaps.from(19008), meshData)
	h[TypePartXMTBlock] = join(ints("n_entries"), indexMaps, meshData, in(ClassPart, "entries").array(Variable)).from(15003)
	h[TypeTransform] = join(ints("node_id"), in(ClassTransformOwner, "owner"), to(TypeTransform, "next previous"),
		doubles("rotation_matrix").array(9), vectors("translation_vector"), doubles("scale"), ints("flag"),
		vectors("perspective_vector"), to(TypeTransformPrecision, "precision").from(33103))
	h[TypeKey] = chars("string").array(Variable)
}

func addTopology(h map[Type]history) {
	const typeFrame Type = 230 // the reference does not describe it
	h[TypeRegion] = join(entity(), to(TypeBody, "body"), to(TypeRegion, "next previous"), to(TypeShell, "shell"),
		to(typeFrame, "frame").from(34001), chars("type"), to(TypeBody, "owner").from(25001))
	h[TypeShell] = join(entity(), to(TypeBody, "body"), to(TypeShell, "next"), to(TypeFace, "face"), to(TypeEdge, "edge"),
		to(TypeVertex, "vertex"), to(TypeRegion, "region"), to(TypeFace, "front_face"))
	h[TypeFace] = join(entity(), doubles("tolerance"), to(TypeFace, "next previous"), to(TypeLoop, "loop"),
		to(TypeShell, "shell"), in(ClassSurface, "surface"), chars("sense"),
		to(TypeFace, "next_on_surface previous_on_surface next_front previous_front"), to(TypeShell, "front_shell"))
	h[TypeLoop] = join(entity(), to(TypeHalfedge, "halfedge"), to(TypeFace, "face"), to(TypeLoop, "next"))
	h[TypeHalfedge] = join(attributes().from(11004), to(TypeLoop, "loop"), to(TypeHalfedge, "forward backward"),
		to(TypeVertex, "vertex"), to(TypeHalfedge, "other"), to(TypeEdge, "edge"), in(ClassCurve, "curve"),
		to(TypeHalfedge, "next_at_vx"), chars("sense"))
	h[TypeEdge] = join(entity(), doubles("tolerance"), to(TypeHalfedge, "halfedge"), to(TypeEdge, "previous next"),
		in(ClassCurve, "curve"), to(TypeEdge, "next_on_curve previous_on_curve"), in(ClassShellOrBody, "owner"))
	h[TypeVertex] = join(entity(), to(TypeHalfedge, "halfedge"), to(TypeVertex, "previous next"), to(TypePoint, "point"),
		doubles("tolerance"), in(ClassShellOrBody, "owner"))
	h[TypePoint] = join(entity(), in(ClassPointOwner, "owner"), to(TypePoint, "next previous"), vectors("pvec"))
	h[TypeGeometricOwner] = join(in(ClassGeometry, "owner"), to(TypeGeometricOwner, "next previous"), in(ClassGeometry, "shared_geometry"))
}

func addCurves(h map[Type]history) {
	curve := geometry(ClassCurveOwner, ClassCurve)
	h[TypeLine] = join(curve, vectors("pvec direction"))
	h[TypeCircle] = join(curve, vectors("centre normal x_axis"), doubles("radius"))
	h[TypeEllipse] = join(curve, vectors("centre normal x_axis"), doubles("major_radius minor_radius"))
	h[TypeTrimmedCurve] = join(curve, in(ClassCurve, "basis_curve"), vectors("point_1 point_2"), doubles("parm_1 parm_2"))
	h[TypeSPCurve] = join(curve, in(ClassSurface, "surface"), to(TypeBCurve, "b_curve"), in(ClassCurve, "original"), doubles("tolerance_to_original"))

	points := of(KindHVec, "hvec").array(Variable)
	h[TypeIntersection] = join(curve, in(ClassSurface, "surface").array(2), to(TypeChart, "chart"), to(TypeLimit, "start end"),
		to(TypeIntersectionData, "intersection_data").from(30000))
	h[TypeChart] = join(doubles("base_parameter base_scale"), ints("chart_count"), doubles("chordal_error angular_error"),
		doubles("parameter_error").array(2), points)
	h[TypeLimit] = join(chars("type"), chars("term_use").from(28002), points)
	h[TypeIntersectionData] = join(octets("uv_type"), doubles("values").array(Variable)).from(30000)

	h[TypeBCurve] = join(curve, to(TypeNURBSCurve, "nurbs"), to(TypeCurveData, "data"))
	h[TypeNURBSCurve] = join(shorts("degree"), ints("n_vertices"), shorts("vertex_dim"), ints("n_knots"), octets("knot_type"),
		logicals("periodic closed rational"), octets("curve_form"),
		to(TypeBSplineVertices, "bspline_vertices"), to(TypeKnotMult, "knot_mult"), to(TypeKnotSet, "knots"))
	h[TypeBSplineVertices] = doubles("vertices").array(Variable)
	h[TypeKnotMult] = shorts("mult").array(Variable)
	h[TypeKnotSet] = doubles("knots").array(Variable)
	h[TypeCurveData] = join(octets("self_int"), in(0, "analytic_form").from(12006))
	h[TypeHelixCUForm] = join(vectors("axis_pt axis_dir point"), chars("hand"), of(KindInterval, "turns"), doubles("pitch tol"))

	h[TypePECurve] = join(curve, foreign())
	h[TypePolyline] = join(curve, to(TypePolylineData, "data")).from(26105)
	h[TypePolylineData] = join(ints("n_pvecs"), logicals("closed"), doubles("base_parm"), to(TypePointValues, "pvec")).from(26105)
}

func addSurfaces(h map[Type]history) {
	surface := geometry(ClassSurfaceOwner, ClassSurface)
	h[TypePlane] = join(surface, vectors("pvec normal x_axis"))
	h[TypeCylinder] = join(surface, vectors("pvec axis"), doubles("radius"), vectors("x_axis"))
	h[TypeCone] = join(surface, vectors("pvec axis"), doubles("radius sin_half_angle cos_half_angle"), vectors("x_axis"))
	h[TypeSphere] = join(surface, vectors("centre"), doubles("radius"), vectors("axis x_axis"))
	h[TypeTorus] = join(surface, vectors("centre axis"), doubles("major_radius minor_radius"), vectors("x_axis"))
	h[TypeBlendedEdge] = join(surface, chars("blend_type"), in(ClassSurface, "surface").array(2), in(ClassCurve, "spine"),
		doubles("range thumb_weight").array(2), in(ClassSurface, "boundary").array(2), to(TypeLimit, "start end"))
	h[TypeBlendBound] = join(surface, shorts("boundary"), in(ClassSurface, "blend"))
	h[TypeOffsetSurf] = join(surface, chars("check"), logicals("true_offset"), in(ClassSurface, "surface"), doubles("offset scale"))
	h[TypeSweptSurf] = join(surface, in(ClassCurve, "section"), vectors("sweep"), doubles("scale"))
	h[TypeSpunSurf] = join(surface, in(ClassCurve, "profile"), vectors("base axis start end"), doubles("start_param end_param"),
		vectors("x_axis"), doubles("scale"))

	h[TypeBSurface] = join(surface, to(TypeNURBSSurf, "nurbs"), to(TypeSurfaceData, "data"))
	h[TypeNURBSSurf] = join(logicals("u_periodic v_periodic"), shorts("u_degree v_degree"), ints("n_u_vertices n_v_vertices"),
		octets("u_knot_type v_knot_type"), ints("n_u_knots n_v_knots"), logicals("rational u_closed v_closed"),
		octets("surface_form"), shorts("vertex_dim"), to(TypeBSplineVertices, "bspline_vertices"),
		to(TypeKnotMult, "u_knot_mult v_knot_mult"), to(TypeKnotSet, "u_knots v_knots"))
	h[TypeSurfaceData] = join(of(KindInterval, "original_uint original_vint extended_uint extended_vint"), octets("self_int"),
		chars("original_u_start original_u_end original_v_start original_v_end"),
		chars("extended_u_start extended_u_end extended_v_start extended_v_end"),
		chars("analytic_form_type swept_form_type spun_form_type blend_form_type"),
		in(0, "analytic_form swept_form spun_form blend_form"))
	h[TypePlaneForm] = vectors("pvec normal")
	h[TypeHelixSUForm] = join(vectors("axis_pt axis_dir"), chars("hand"), of(KindInterval, "turns"), doubles("pitch gap tol"))

	arrays := join(to(TypeRealValues, "real_array"), to(TypeIntValues, "int_array"))
	h[TypePESurf] = join(surface, foreign())
	h[TypeIntPEData] = join(ints("geom_type"), arrays)
	h[TypeExtPEData] = join(to(TypeKey, "key"), arrays)
}

func addAttributes(h map[Type]history) {
	siblings := in(ClassAttribFeature, "next previous")
	h[TypeAttribute] = join(ints("node_id"), to(TypeAttribDef, "definition"), in(ClassAttributeOwner, "owner"), siblings,
		to(TypeAttribute, "next_of_type previous_of_type"), in(ClassFieldValues, "fields").array(Variable))
	owners := logicals("legal_owners")
	h[TypeAttribDef] = join(to(TypeAttribDef, "next"), to(TypeAttDefID, "identifier"), ints("type_id"), octets("actions").array(8),
		to(TypeFieldNames, "field_names").from(13006),
		owners.array(13).before(11004), owners.array(14).from(11004).before(34001),
		owners.array(16).from(34001).before(36001), owners.array(17).from(36001), octets("fields").array(Variable))
	h[TypeAttDefID] = chars("string").array(Variable)
	h[TypeFieldNames] = in(ClassFieldName, "names").array(Variable)
	for t, kind := range map[Type]Kind{
		TypeIntValues: KindInt, TypeTagValues: KindInt, TypeRealValues: KindDouble, TypeCharValues: KindChar, TypeUnicodeValues: KindUnicode,
		TypePointValues: KindVector, TypeVectorValues: KindVector, TypeAxisValues: KindVector, TypeDirectionValues: KindVector,
	} {
		h[t] = of(kind, "values").array(Variable)
	}

	h[TypeFeature] = join(entity(), in(ClassPart, "owner"), siblings, octets("type"), to(TypeMemberOfFeature, "first_member"))
	h[TypeMemberOfFeature] = join(ints("dummy_node_id"), to(TypeFeature, "owning_feature"), in(ClassFeatureMember, "owner"),
		siblings, to(TypeMemberOfFeature, "next_member previous_member"))

	links := join(in(ClassListOwner, "owner"), to(TypeList, "next previous"))
	h[TypeList] = join(ints("node_id"),
		join(links, ints("list_type list_length block_length size_of_entry"), in(ClassLisBlock, "list_block finger_block"),
			ints("finger_index"), logicals("notransmit").from(9008)).before(15003),
		join(octets("list_type"), logicals("notransmit"), links, ints("list_length block_length finger_index"),
			in(ClassLisBlock, "finger_block list_block")).from(15003))
	h[TypePointerLisBlock] = join(ints("n_entries"), ints("index_map_offset").from(19008), to(TypePointerLisBlock, "next_block"),
		in(0, "entries").array(Variable))
}

// addMeshes adds meshes and lattices as the reference prints them. It gives no
// fields for GRAPH_COMPACT, so a lattice can be read only with an embedded schema.
func addMeshes(h map[Type]history) {
	teeth := func(t Type) history { return join(ints("shift"), to(t, "teeth").array(Variable)) }
	for t, fields := range map[Type]history{
		TypeMesh: join(geometry(ClassSurfaceOwner, ClassSurface), of(KindBox, "mesh_box"), to(TypeTransform, "transform"),
			in(classMeshKey, "rcv_key"), ints("rcv_index"), to(TypePSMMesh, "psm_imesh"), in(188, "pff_imesh")),
		TypePSMMesh: join(octets("precision"), to(TypeMesh, "owner"), to(TypeVectorComb, "position_pool normal_pool"),
			to(TypeIntegerComb, "position_indices"), octets("normal_type"), to(TypeIntegerComb, "normal_indices")),
		TypeVectorComb:   join(octets("encoding"), ints("n_vectors n_max_vectors"), teeth(TypeVectorTooth)),
		TypeIntegerComb:  join(octets("encoding"), ints("n_integers n_max_integers n_bits_per_integer"), teeth(TypeIntegerTooth)),
		TypeVectorTooth:  doubles("values").array(Variable),
		TypeIntegerTooth: ints("values").array(Variable),
	} {
		h[t] = fields.from(26105)
	}
	for t, fields := range map[Type]history{
		TypeLattice: join(geometry(ClassLatticeOwner, Class(TypeLattice)), in(ClassLatticeData, "data")),
		TypeLatticeDataIrregular: join(to(TypeGraphCompact, "connectivity"), to(TypeVectorComb, "positions"),
			octets("ball_type"), doubles("ball_radius"), to(TypeRealComb, "ball_radii ball_rod_radii"),
			octets("ball_blend_type"), doubles("ball_blend_size"), to(TypeRealComb, "ball_blend_sizes"),
			octets("rod_term_type"), doubles("rod_term_radius"), to(TypeRealComb, "rod_start_radii rod_end_radii"),
			octets("rod_mid_type"), doubles("rod_mid_radius"), to(TypeRealComb, "rod_mid_radii")),
		TypeRealComb:  join(octets("encoding"), ints("length max_length"), teeth(TypeRealTooth)),
		TypeRealTooth: doubles("values").array(Variable),
	} {
		h[t] = fields.from(33103)
	}
}

// addSchemaMaps adds the nodes that let a reader jump to an embedded mesh.
func addSchemaMaps(h map[Type]history) {
	nodeMap := join(in(ClassNodeMap, "next"), ints("exemplar_offset_high exemplar_offset_low"), shorts("node_type"))
	for t, fields := range map[Type]history{
		TypeMeshOffsetData: join(to(TypeOffsetValues, "mesh_index_map"), to(TypeSchemaData, "schema_data"),
			ints("schema_data_offset_high schema_data_offset_low")),
		TypeOffsetValues:     ints("values").array(Variable),
		TypeSchemaData:       in(ClassNodeMap, "node_map"),
		TypeSchemaCharValues: chars("values").array(Variable),
		TypeOldNodeMap:       nodeMap,
		TypeModNodeMap:       join(nodeMap, logicals("vla_field_xmt_code"), in(ClassFieldMap, "field_maps").array(Variable)),
		TypeNewNodeMap: join(nodeMap, logicals("vla_field_xmt_code"), to(TypeSchemaCharValues, "name description"),
			to(TypeNewFieldMap, "field_maps").array(Variable)),
		TypeOldFieldMap: octets("base_index"),
		TypeNewFieldMap: join(to(TypeSchemaCharValues, "name"), shorts("ptr_class"), ints("n_elts"), to(TypeSchemaCharValues, "type")),
	} {
		h[t] = fields.from(30100)
	}
}

func attributes() history { return in(ClassAttribFeature, "attributes_features") }
func entity() history     { return join(ints("node_id"), attributes()) }

func geometry(owner, chain Class) history {
	return join(entity(), in(owner, "owner"), in(chain, "next previous"), to(TypeGeometricOwner, "geometric_owner"), chars("sense"))
}

func foreign() history {
	return join(chars("type"), in(ClassPEData, "data"), to(TypeTransform, "tf"), in(ClassPEIntGeom, "internal_geom").array(Variable))
}
