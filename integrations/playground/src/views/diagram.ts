import type { Drawing } from "../worker/jobs.js";
import { byId, element } from "./dom.js";

/** A wide diagram shrinks this far, and then scrolls. */
const minScale = 0.8;

export function showDiagram(drawing: Drawing | undefined): void {
  byId("diagram-rule").textContent = drawing?.rule ?? "";
  byId("diagram").replaceChildren(drawing ? imageOf(drawing) : element("p", "empty", "A rule without faults has its diagram here."));
}

/** As an image, the SVG can neither run anything nor restyle the page. It has its own dark colours. */
function imageOf({ rule, svg }: Drawing): HTMLImageElement {
  const image = new Image();
  image.alt = `The railroad diagram of ${rule}`;
  image.addEventListener("load", () => (image.style.minWidth = `${image.naturalWidth * minScale}px`));
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  return image;
}
