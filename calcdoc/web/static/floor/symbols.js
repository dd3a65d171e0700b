// The symbols of the plan. Each result has its own shape and sign, so that none is told by colour alone.

import { svg } from "../dom.js";
import { SIGNS } from "../marks.js";

const ring = (r) => `M${-r},0a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
const DIAMOND = "M0,-11L11,0L0,11L-11,0Z";
// The outline, and the strokes within it.
const SHAPES = {
  pass: [ring(7), "M-3.5,0L-1,3L3.5,-3"],
  fail: ["M-8,-8H8V8H-8Z", "M-4,-4L4,4M4,-4L-4,4"],
  incomplete: [DIAMOND],
  not_applicable: [DIAMOND],
  noVerdict: [ring(7), "M-3,0H3"],
  unchecked: [ring(6), "M-4,4L4,-4"],
  drawingFault: ["M0,-10L10,7H-10Z", "M0,-4V1M0,4v0.1"],
};

export function symbol(name) {
  const [outline, strokes] = SHAPES[name];
  const sign = strokes ? svg("path", { class: "sign", d: strokes }) : svg("text", { y: 4 }, SIGNS[name]);
  return svg("g", { class: `symbol is-${name}` }, svg("path", { d: outline }), sign);
}

export const sample = (name) => svg("svg", { viewBox: "-12 -12 24 24", class: "sample" }, symbol(name));
