package mesh

// The JSON part of a GLB file, as far as it is used. Its nodes are written apart.
type (
	gltfDocument struct {
		Asset       gltfAsset      `json:"asset"`
		Scene       int            `json:"scene"`
		Scenes      []gltfScene    `json:"scenes"`
		Meshes      []gltfMesh     `json:"meshes,omitempty"`
		Materials   []gltfMaterial `json:"materials,omitempty"`
		Accessors   []gltfAccessor `json:"accessors,omitempty"`
		BufferViews []gltfView     `json:"bufferViews,omitempty"`
		Buffers     []gltfBuffer   `json:"buffers,omitempty"`
	}
	gltfAsset struct {
		Version   string `json:"version"`
		Generator string `json:"generator"`
	}
	gltfScene struct {
		Name  string `json:"name,omitempty"`
		Nodes []int  `json:"nodes"`
	}
	gltfNode struct {
		Name     string    `json:"name,omitempty"`
		Matrix   []float64 `json:"matrix,omitempty"`
		Mesh     *int      `json:"mesh,omitempty"`
		Children []int     `json:"children,omitempty"`
	}
	gltfMesh struct {
		Name       string          `json:"name,omitempty"`
		Primitives []gltfPrimitive `json:"primitives"`
	}
	gltfPrimitive struct {
		Attributes gltfAttributes `json:"attributes"`
		Indices    int            `json:"indices"`
		Material   int            `json:"material"`
	}
	gltfAttributes struct {
		Position int `json:"POSITION"`
		Normal   int `json:"NORMAL"`
	}
	gltfMaterial struct {
		Surface     gltfSurface `json:"pbrMetallicRoughness"`
		AlphaMode   string      `json:"alphaMode,omitempty"`
		DoubleSided bool        `json:"doubleSided,omitempty"`
	}
	gltfSurface struct {
		Colour    [4]float32 `json:"baseColorFactor"`
		Metallic  float32    `json:"metallicFactor"`
		Roughness float32    `json:"roughnessFactor"`
	}
	gltfAccessor struct {
		View      int       `json:"bufferView"`
		Component int       `json:"componentType"`
		Count     int       `json:"count"`
		Type      string    `json:"type"`
		Min       []float64 `json:"min,omitempty"`
		Max       []float64 `json:"max,omitempty"`
	}
	gltfView struct {
		Buffer int   `json:"buffer"`
		Offset int64 `json:"byteOffset"`
		Length int64 `json:"byteLength"`
		Target int   `json:"target"`
	}
	gltfBuffer struct {
		Length int64 `json:"byteLength"`
	}
)

const (
	gltfUint16      = 5123
	gltfUint32      = 5125
	gltfFloat       = 5126
	gltfVertexArray = 34962
	gltfIndexArray  = 34963
)
