// readGLB reads the binary glTF that fabkit writes. It returns the tree of nodes
// {name, matrix, pieces, children, visible}, where each matrix leads to the world
// and a piece is {positions, normals, indices, colour, min, max}.
export function readGLB(buffer) {
  const jsonLength = new DataView(buffer).getUint32(12, true);
  const gltf = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 20, jsonLength)));
  const binaryStart = 20 + jsonLength + 8;

  function arrayOf(index) {
    const { bufferView, byteOffset = 0, componentType, count, type } = gltf.accessors[index];
    const Numbers = { 5123: Uint16Array, 5125: Uint32Array, 5126: Float32Array }[componentType];
    const start = binaryStart + (gltf.bufferViews[bufferView].byteOffset ?? 0) + byteOffset;
    return new Numbers(buffer, start, type === "VEC3" ? 3 * count : count);
  }
  const pieceOf = ({ attributes, indices, material }) => ({
    positions: arrayOf(attributes.POSITION),
    normals: arrayOf(attributes.NORMAL),
    indices: arrayOf(indices),
    colour: gltf.materials[material].pbrMetallicRoughness.baseColorFactor,
    min: gltf.accessors[attributes.POSITION].min,
    max: gltf.accessors[attributes.POSITION].max,
  });
  const meshes = (gltf.meshes ?? []).map((mesh) => mesh.primitives.map(pieceOf));

  function nodeOf(index, parent) {
    const { name, matrix: own, mesh, children = [] } = gltf.nodes[index];
    const matrix = own ? parent.multiply(new DOMMatrix(own)) : parent;
    return { name, matrix, pieces: meshes[mesh] ?? [], children: children.map((child) => nodeOf(child, matrix)), visible: true };
  }
  return nodeOf(gltf.scenes[0].nodes[0], new DOMMatrix());
}

// visiblePieces yields [piece, matrix] for all that is not hidden.
export function* visiblePieces(node) {
  if (!node.visible) return;
  for (const piece of node.pieces) yield [piece, node.matrix];
  for (const child of node.children) yield* visiblePieces(child);
}

// boxAround returns the centre of the box around a node, and its half sizes.
export function boxAround(node) {
  const low = [Infinity, Infinity, Infinity];
  const high = low.map((far) => -far);
  for (const [{ min, max }, matrix] of visiblePieces(node)) {
    for (let corner = 0; corner < 8; corner++) {
      const [x, y, z] = [0, 1, 2].map((axis) => (corner >> axis & 1 ? max : min)[axis]);
      const placed = matrix.transformPoint({ x, y, z });
      [placed.x, placed.y, placed.z].forEach((value, axis) => {
        low[axis] = Math.min(low[axis], value);
        high[axis] = Math.max(high[axis], value);
      });
    }
  }
  const halves = low.map((value, axis) => (high[axis] - value) / 2);
  return { centre: low.map((value, axis) => value + halves[axis]), halves };
}
