import { element } from "./dom.js";
import { onGestures, Placement } from "./gestures.js";

// showPicture shows an SVG or a PNG with pan and zoom. As an image, an SVG can run nothing.
export function showPicture(stage, blob) {
  const image = element("img", { src: URL.createObjectURL(blob), alt: stage.ariaLabel });
  image.onload = () => URL.revokeObjectURL(image.src);
  const place = new Placement(() => {
    image.style.transform = `translate(${place.x}px, ${place.y}px) scale(${place.scale})`;
  });
  stage.replaceChildren(image);
  onGestures(stage, place);
}
