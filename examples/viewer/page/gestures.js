// onGestures turns mouse, touch and keys on a stage into the calls of a view:
// drag(dx, dy, shifted) in pixels, zoom(factor, x, y) about a point measured from
// the middle, and fit(). It replaces the handlers of the view before.
export function onGestures(stage, view) {
  const pointers = new Map();
  const spread = () => {
    const [a, b] = pointers.values();
    return Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY) || 1;
  };
  const zoomAt = (factor, event) => {
    const box = stage.getBoundingClientRect();
    view.zoom(factor, event.clientX - box.left - box.width / 2, event.clientY - box.top - box.height / 2);
  };

  stage.onpointerdown = (event) => {
    stage.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  };
  stage.onpointerup = stage.onpointercancel = (event) => pointers.delete(event.pointerId);
  stage.onpointermove = (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    const pinching = pointers.size > 1;
    const before = pinching ? spread() : 0;
    pointers.set(event.pointerId, event);
    const share = 1 / pointers.size;
    view.drag(share * (event.clientX - last.clientX), share * (event.clientY - last.clientY), event.shiftKey || pinching);
    if (pinching) zoomAt(spread() / before, event);
  };
  stage.onwheel = (event) => {
    event.preventDefault();
    zoomAt(Math.exp(-event.deltaY / 500), event);
  };
  stage.ondblclick = () => view.fit();
  stage.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = { ArrowLeft: [-30, 0], ArrowRight: [30, 0], ArrowUp: [0, -30], ArrowDown: [0, 30] }[event.key];
    const factor = { "+": 1.25, "=": 1.25, "-": 0.8 }[event.key];
    if (step) view.drag(...step, event.shiftKey);
    else if (factor) view.zoom(factor, 0, 0);
    else if (event.key === "0") view.fit();
    else return;
    event.preventDefault();
  };
}

// Placement is the pan, in pixels, and the zoom of a view. It calls show after each change.
export class Placement {
  constructor(show) {
    Object.assign(this, { show, x: 0, y: 0, scale: 1 });
  }
  drag(dx, dy) {
    this.x += dx;
    this.y += dy;
    this.show();
  }
  zoom(factor, x, y) {
    const scale = Math.min(Math.max(this.scale * factor, 0.25), 200);
    const change = scale / this.scale - 1;
    this.scale = scale;
    this.drag((this.x - x) * change, (this.y - y) * change);
  }
  fit() {
    Object.assign(this, { x: 0, y: 0, scale: 1 });
    this.show();
  }
}
