package xt

import "strconv"

// Type is the number of a node type. A file may declare types that have no
// constant here.
type Type uint16

// The node types of the reference.
const (
	TypeAssembly             Type = 10
	TypeInstance             Type = 11
	TypeBody                 Type = 12
	TypeShell                Type = 13
	TypeFace                 Type = 14
	TypeLoop                 Type = 15
	TypeEdge                 Type = 16
	TypeHalfedge             Type = 17 // a fin
	TypeVertex               Type = 18
	TypeRegion               Type = 19
	TypePoint                Type = 29
	TypeLine                 Type = 30
	TypeCircle               Type = 31
	TypeEllipse              Type = 32
	TypeIntersection         Type = 38
	TypeChart                Type = 40
	TypeLimit                Type = 41
	TypeBSplineVertices      Type = 45
	TypePlane                Type = 50
	TypeCylinder             Type = 51
	TypeCone                 Type = 52
	TypeSphere               Type = 53
	TypeTorus                Type = 54
	TypeBlendedEdge          Type = 56
	TypeBlendBound           Type = 59
	TypeOffsetSurf           Type = 60
	TypeSweptSurf            Type = 67
	TypeSpunSurf             Type = 68
	TypeList                 Type = 70
	TypePointerLisBlock      Type = 74
	TypeAttDefID             Type = 79
	TypeAttribDef            Type = 80
	TypeAttribute            Type = 81
	TypeIntValues            Type = 82
	TypeRealValues           Type = 83
	TypeCharValues           Type = 84
	TypePointValues          Type = 85
	TypeVectorValues         Type = 86
	TypeAxisValues           Type = 87
	TypeTagValues            Type = 88
	TypeDirectionValues      Type = 89
	TypeFeature              Type = 90 // a group
	TypeMemberOfFeature      Type = 91
	TypeUnicodeValues        Type = 98
	TypeFieldNames           Type = 99
	TypeTransform            Type = 100
	TypeWorld                Type = 101 // the root of a partition
	TypeKey                  Type = 102
	TypePESurf               Type = 120 // foreign geometry
	TypeIntPEData            Type = 121
	TypeExtPEData            Type = 122
	TypeBSurface             Type = 124
	TypeSurfaceData          Type = 125
	TypeNURBSSurf            Type = 126
	TypeKnotMult             Type = 127
	TypeKnotSet              Type = 128
	TypePECurve              Type = 130 // foreign geometry
	TypeTrimmedCurve         Type = 133
	TypeBCurve               Type = 134
	TypeCurveData            Type = 135
	TypeNURBSCurve           Type = 136
	TypeSPCurve              Type = 137
	TypeGeometricOwner       Type = 141
	TypePlaneForm            Type = 150 // says that a B-surface is flat; the reference lacks it, and the name is ours
	TypeHelixSUForm          Type = 163
	TypePartXMTBlock         Type = 176 // the root of a list of parts
	TypeHelixCUForm          Type = 184
	TypePolylineData         Type = 185
	TypePSMMesh              Type = 189
	TypeIntegerTooth         Type = 190
	TypeIntegerComb          Type = 191
	TypeVectorTooth          Type = 192
	TypeVectorComb           Type = 193
	TypePolyline             Type = 200
	TypeMesh                 Type = 201
	TypeIntersectionData     Type = 204
	TypeOffsetValues         Type = 205
	TypeMeshOffsetData       Type = 206
	TypeSchemaCharValues     Type = 207
	TypeNewNodeMap           Type = 208
	TypeModNodeMap           Type = 209
	TypeNewFieldMap          Type = 210
	TypeSchemaData           Type = 211
	TypeOldNodeMap           Type = 212
	TypeOldFieldMap          Type = 213
	TypeRealTooth            Type = 220
	TypeRealComb             Type = 221
	TypeLattice              Type = 222
	TypeLatticeDataIrregular Type = 223
	TypeGraphCompact         Type = 224
	TypeTransformPrecision   Type = 229
)

const (
	terminator Type = 1
	typeEnd    Type = 1000 // from here on, the numbers are those of classes
)

var typeNames = [...]string{
	TypeAssembly:             "ASSEMBLY",
	TypeInstance:             "INSTANCE",
	TypeBody:                 "BODY",
	TypeShell:                "SHELL",
	TypeFace:                 "FACE",
	TypeLoop:                 "LOOP",
	TypeEdge:                 "EDGE",
	TypeHalfedge:             "HALFEDGE",
	TypeVertex:               "VERTEX",
	TypeRegion:               "REGION",
	TypePoint:                "POINT",
	TypeLine:                 "LINE",
	TypeCircle:               "CIRCLE",
	TypeEllipse:              "ELLIPSE",
	TypeIntersection:         "INTERSECTION",
	TypeChart:                "CHART",
	TypeLimit:                "LIMIT",
	TypeBSplineVertices:      "BSPLINE_VERTICES",
	TypePlane:                "PLANE",
	TypeCylinder:             "CYLINDER",
	TypeCone:                 "CONE",
	TypeSphere:               "SPHERE",
	TypeTorus:                "TORUS",
	TypeBlendedEdge:          "BLENDED_EDGE",
	TypeBlendBound:           "BLEND_BOUND",
	TypeOffsetSurf:           "OFFSET_SURF",
	TypeSweptSurf:            "SWEPT_SURF",
	TypeSpunSurf:             "SPUN_SURF",
	TypeList:                 "LIST",
	TypePointerLisBlock:      "POINTER_LIS_BLOCK",
	TypeAttDefID:             "ATT_DEF_ID",
	TypeAttribDef:            "ATTRIB_DEF",
	TypeAttribute:            "ATTRIBUTE",
	TypeIntValues:            "INT_VALUES",
	TypeRealValues:           "REAL_VALUES",
	TypeCharValues:           "CHAR_VALUES",
	TypePointValues:          "POINT_VALUES",
	TypeVectorValues:         "VECTOR_VALUES",
	TypeAxisValues:           "AXIS_VALUES",
	TypeTagValues:            "TAG_VALUES",
	TypeDirectionValues:      "DIRECTION_VALUES",
	TypeFeature:              "FEATURE",
	TypeMemberOfFeature:      "MEMBER_OF_FEATURE",
	TypeUnicodeValues:        "UNICODE_VALUES",
	TypeFieldNames:           "FIELD_NAMES",
	TypeTransform:            "TRANSFORM",
	TypeWorld:                "WORLD",
	TypeKey:                  "KEY",
	TypePESurf:               "PE_SURF",
	TypeIntPEData:            "INT_PE_DATA",
	TypeExtPEData:            "EXT_PE_DATA",
	TypeBSurface:             "B_SURFACE",
	TypeSurfaceData:          "SURFACE_DATA",
	TypeNURBSSurf:            "NURBS_SURF",
	TypeKnotMult:             "KNOT_MULT",
	TypeKnotSet:              "KNOT_SET",
	TypePECurve:              "PE_CURVE",
	TypeTrimmedCurve:         "TRIMMED_CURVE",
	TypeBCurve:               "B_CURVE",
	TypeCurveData:            "CURVE_DATA",
	TypeNURBSCurve:           "NURBS_CURVE",
	TypeSPCurve:              "SP_CURVE",
	TypeGeometricOwner:       "GEOMETRIC_OWNER",
	TypePlaneForm:            "PLANE_FORM",
	TypeHelixSUForm:          "HELIX_SU_FORM",
	TypePartXMTBlock:         "PART_XMT_BLOCK",
	TypeHelixCUForm:          "HELIX_CU_FORM",
	TypePolylineData:         "POLYLINE_DATA",
	TypePSMMesh:              "PSM_MESH",
	TypeIntegerTooth:         "INTEGER_TOOTH",
	TypeIntegerComb:          "INTEGER_COMB",
	TypeVectorTooth:          "VECTOR_TOOTH",
	TypeVectorComb:           "VECTOR_COMB",
	TypePolyline:             "POLYLINE",
	TypeMesh:                 "MESH",
	TypeIntersectionData:     "INTERSECTION_DATA",
	TypeOffsetValues:         "OFFSET_VALUES",
	TypeMeshOffsetData:       "MESH_OFFSET_DATA",
	TypeSchemaCharValues:     "SCHEMA_CHAR_VALUES",
	TypeNewNodeMap:           "NEW_NODE_MAP",
	TypeModNodeMap:           "MOD_NODE_MAP",
	TypeNewFieldMap:          "NEW_FIELD_MAP",
	TypeSchemaData:           "SCHEMA_DATA",
	TypeOldNodeMap:           "OLD_NODE_MAP",
	TypeOldFieldMap:          "OLD_FIELD_MAP",
	TypeRealTooth:            "REAL_TOOTH",
	TypeRealComb:             "REAL_COMB",
	TypeLattice:              "LATTICE",
	TypeLatticeDataIrregular: "LATTICE_DATA_IRREGULAR",
	TypeGraphCompact:         "GRAPH_COMPACT",
	TypeTransformPrecision:   "TRANSFORM_PRECISION",
}

// String returns the reference's name for the type, such as "B_SURFACE", or
// "type 230" if it has none.
func (t Type) String() string {
	if t.named() {
		return typeNames[t]
	}
	return "type " + strconv.Itoa(int(t))
}

func (t Type) named() bool { return int(t) < len(typeNames) && typeNames[t] != "" }
