// The solid in WebGL, with orbit, pan and zoom, and the tree of its parts.
import { element } from "./dom.js";
import { onGestures, Placement } from "./gestures.js";
import { boxAround, readGLB, visiblePieces } from "./glb.js";

const vertexShader = `#version 300 es
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
uniform mat4 projection, view, model;
out vec3 facing;
void main() {
  facing = mat3(view * model) * normal;
  gl_Position = projection * view * model * vec4(position, 1);
}`;

const fragmentShader = `#version 300 es
precision highp float;
in vec3 facing;
uniform vec4 colour;
out vec4 shown;
void main() {
  vec3 outward = normalize(facing.z < 0.0 ? -facing : facing);
  float light = 0.15 + 0.85 * max(dot(outward, normalize(vec3(-0.35, 0.6, 0.7))), 0.0);
  shown = vec4(pow(colour.rgb * light, vec3(1.0 / 2.2)), 1) * colour.a;
}`;

const home = { yaw: -30, pitch: 30 };
const canvas = element("canvas", { role: "img", ariaLabel: "The solid" });
const gl = canvas.getContext("webgl2");
const uniforms = gl && startProgram();
const uploaded = new Map(); // the vertex array and the buffers of each piece
let redraw = () => {};
new ResizeObserver(() => redraw()).observe(canvas);

export const canShowSolids = () => Boolean(gl);

function startProgram() {
  const program = gl.createProgram();
  for (const [kind, source] of [[gl.VERTEX_SHADER, vertexShader], [gl.FRAGMENT_SHADER, fragmentShader]]) {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.enable(gl.DEPTH_TEST);
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  return Object.fromEntries(["projection", "view", "model", "colour"].map((name) => [name, gl.getUniformLocation(program, name)]));
}

export function showSolid(stage, partList, glb) {
  for (const { array, buffers } of uploaded.values()) {
    gl.deleteVertexArray(array);
    buffers.forEach((buffer) => gl.deleteBuffer(buffer));
  }
  uploaded.clear();

  const root = readGLB(glb);
  const box = boxAround(root);
  const turn = { ...home };
  let frame;
  redraw = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => draw(root, box, turn, place));
  };
  const place = new Placement(redraw);
  onGestures(stage, {
    drag(dx, dy, shifted) {
      if (shifted) return place.drag(dx, dy);
      turn.yaw += dx / 2;
      turn.pitch = Math.min(Math.max(turn.pitch + dy / 2, -90), 90);
      redraw();
    },
    zoom: (factor, x, y) => place.zoom(factor, x, y),
    fit() {
      Object.assign(turn, home);
      place.fit();
    },
  });
  stage.replaceChildren(canvas);
  partList.replaceChildren(...partItems(topParts(root)));
  redraw();
}

// fittingScale returns the pixels for one unit at which a box fits, however it is turned about the vertical.
function fittingScale([x, y, z], width, height) {
  const pitch = home.pitch * Math.PI / 180;
  const across = Math.hypot(x, z);
  const upright = y * Math.cos(pitch) + across * Math.sin(pitch);
  return 0.48 * Math.min(width / across, height / upright);
}

function draw(root, { centre, halves }, turn, place) {
  const { clientWidth: width, clientHeight: height } = canvas;
  if (width === 0 || height === 0) return;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  gl.viewport(0, 0, canvas.width, canvas.height);
  gl.depthMask(true);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);

  // The view turns the model and shrinks it into the unit sphere. The projection is parallel.
  const radius = Math.hypot(...halves);
  const view = new DOMMatrix().rotate(turn.pitch, 0, 0).rotate(0, turn.yaw, 0).scale3d(1 / radius).translate(...centre.map((c) => -c));
  const pixels = 2 * radius * place.scale * fittingScale(halves, width, height);
  const projection = new DOMMatrix().translate(2 * place.x / width, -2 * place.y / height).scale(pixels / width, pixels / height, -0.99);
  gl.uniformMatrix4fv(uniforms.view, false, view.toFloat32Array());
  gl.uniformMatrix4fv(uniforms.projection, false, projection.toFloat32Array());

  for (const opaque of [true, false]) { // what can be seen through comes last
    gl.depthMask(opaque);
    for (const [piece, matrix] of visiblePieces(root)) {
      if ((piece.colour[3] === 1) !== opaque) continue;
      gl.bindVertexArray(vertexArrayOf(piece));
      gl.uniformMatrix4fv(uniforms.model, false, matrix.toFloat32Array());
      gl.uniform4fv(uniforms.colour, piece.colour);
      gl.drawElements(gl.TRIANGLES, piece.indices.length, piece.indices instanceof Uint16Array ? gl.UNSIGNED_SHORT : gl.UNSIGNED_INT, 0);
    }
  }
}

function vertexArrayOf(piece) {
  if (uploaded.has(piece)) return uploaded.get(piece).array;
  const array = gl.createVertexArray();
  gl.bindVertexArray(array);
  const buffers = [piece.positions, piece.normals, piece.indices].map((numbers, location) => {
    const kind = numbers === piece.indices ? gl.ELEMENT_ARRAY_BUFFER : gl.ARRAY_BUFFER;
    const buffer = gl.createBuffer();
    gl.bindBuffer(kind, buffer);
    gl.bufferData(kind, numbers, gl.STATIC_DRAW);
    if (kind === gl.ARRAY_BUFFER) {
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, 3, gl.FLOAT, false, 0, 0);
    }
    return buffer;
  });
  uploaded.set(piece, { array, buffers });
  return array;
}

// topParts passes over the nodes that only wrap one other.
function topParts(node) {
  if (node.pieces.length > 0) return [node];
  return node.children.length === 1 ? topParts(node.children[0]) : node.children;
}

// partItems gives parts of one name one checkbox, and fills a sub-list when it is opened.
function partItems(nodes) {
  return [...Map.groupBy(nodes, (node) => node.name ?? "unnamed")].map(([name, group]) => {
    const box = element("input", { type: "checkbox", checked: true });
    box.onchange = () => {
      group.forEach((node) => { node.visible = box.checked; });
      redraw();
    };
    const label = element("label", { title: name }, box, group.length > 1 ? `${group.length} × ${name}` : name);
    const children = group.flatMap((node) => node.children);
    if (children.length === 0) return element("li", {}, label);
    const details = element("details", {}, element("summary", {}, label));
    details.addEventListener("toggle", () => details.append(element("ul", {}, ...partItems(children))), { once: true });
    return element("li", {}, details);
  });
}
