package xt

// Class is what a pointer may point at: a single [Type] under the same number,
// or one of the sets of types below. Class 0 is any type.
type Class uint16

// The classes of the reference.
const (
	ClassGeometry       Class = 1003
	ClassPart           Class = 1005
	ClassSurface        Class = 1006
	ClassSurfaceOwner   Class = 1007
	ClassCurve          Class = 1008
	ClassCurveOwner     Class = 1010
	ClassPointOwner     Class = 1011
	ClassLisBlock       Class = 1012
	ClassListOwner      Class = 1013
	ClassAttributeOwner Class = 1015
	ClassFeatureOwner   Class = 1016
	ClassFeatureMember  Class = 1017
	ClassFieldValues    Class = 1018
	ClassAttribFeature  Class = 1019
	ClassTransformOwner Class = 1023
	ClassPEData         Class = 1027
	ClassPEIntGeom      Class = 1028
	ClassShellOrBody    Class = 1029
	ClassFieldName      Class = 1037
	ClassBodyOwner      Class = 1040
	ClassComb           Class = 1042
	ClassNodeMap        Class = 1043
	ClassFieldMap       Class = 1044
	ClassLatticeOwner   Class = 1045
	ClassLatticeData    Class = 1046

	classMeshKey Class = 1041
)

// Allows reports whether a pointer of this class may point at a node of type t.
// It is true wherever the reference leaves that open: for a set that it does
// not list, and for a type that it does not list in any set.
func (c Class) Allows(t Type) bool {
	if c < Class(typeEnd) {
		return c == 0 || Type(c) == t
	}
	return !t.named() || c.lists(t)
}

func (c Class) lists(t Type) bool {
	switch c {
	case ClassGeometry:
		return isGeometry(t) || t == TypeTransform
	case ClassPart, ClassFeatureOwner:
		return isPart(t)
	case ClassSurface:
		return isSurface(t)
	case ClassCurve:
		return isCurve(t)
	case ClassPEIntGeom:
		return isSurface(t) || isCurve(t)
	case ClassSurfaceOwner:
		return t == TypeFace || holdsGeometry(t)
	case ClassCurveOwner:
		return t == TypeEdge || t == TypeHalfedge || holdsGeometry(t)
	case ClassPointOwner:
		return t == TypeVertex || holdsGeometry(t)
	case ClassLatticeOwner:
		return t == TypeRegion || holdsGeometry(t)
	case ClassListOwner:
		return holdsGeometry(t)
	case ClassLisBlock:
		return t == TypePointerLisBlock
	case ClassAttributeOwner, ClassFeatureMember:
		return TypeAssembly <= t && t <= TypeRegion || isGeometry(t) || t == TypeFeature || t == TypeTransform
	case ClassFieldValues:
		return TypeIntValues <= t && t <= TypeDirectionValues || t == TypeUnicodeValues
	case ClassAttribFeature:
		return t == TypeAttribute || t == TypeFeature || t == TypeMemberOfFeature
	case ClassTransformOwner:
		return t == TypeInstance || t == TypeWorld || isGeometry(t)
	case ClassPEData:
		return t == TypeIntPEData || t == TypeExtPEData
	case ClassShellOrBody:
		return t == TypeShell || t == TypeBody
	case ClassFieldName:
		return t == TypeCharValues || t == TypeUnicodeValues
	case ClassBodyOwner:
		return t == TypeWorld || t == TypeBody
	case ClassComb:
		return t == TypeIntegerComb || t == TypeVectorComb || t == TypeRealComb
	case ClassNodeMap:
		return t == TypeNewNodeMap || t == TypeModNodeMap || t == TypeOldNodeMap
	case ClassFieldMap:
		return t == TypeNewFieldMap || t == TypeOldFieldMap
	case ClassLatticeData:
		return t == TypeLatticeDataIrregular
	}
	return true
}

func isPart(t Type) bool        { return t == TypeBody || t == TypeAssembly }
func holdsGeometry(t Type) bool { return isPart(t) || t == TypeWorld }

func isGeometry(t Type) bool {
	return isSurface(t) || isCurve(t) || t == TypePoint || t == TypeLattice
}

func isCurve(t Type) bool {
	switch t {
	case TypeLine, TypeCircle, TypeEllipse, TypeIntersection, TypeTrimmedCurve, TypePECurve, TypeBCurve, TypeSPCurve, TypePolyline:
		return true
	}
	return false
}

func isSurface(t Type) bool {
	switch t {
	case TypePlane, TypeCylinder, TypeCone, TypeSphere, TypeTorus, TypeBlendedEdge, TypeBlendBound,
		TypeOffsetSurf, TypeSweptSurf, TypeSpunSurf, TypePESurf, TypeBSurface, TypeMesh:
		return true
	}
	return false
}
