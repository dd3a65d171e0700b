// Draws one storey. Its shapes are scaled as a whole; symbols, labels and bubbles keep their size on the screen.

import { fill, svg } from "../dom.js";
import { worstFirst } from "../marks.js";
import { t } from "../words.js";
import { symbol } from "./symbols.js";

const BUBBLE = 11; // px, its radius
const PAIR_RISE = 24; // px: a pair's symbol would hide those of its two joints
const CELL = 7; // px, of the grid on which labels take their room; also about a letter's width
const FARTHEST_LABEL = 40; // px from its symbol; short of that, it clears the support
const FULL_SIZE_GAP = 26; // px between joints at which symbols have their full size

const titled = (words) => svg("title", {}, words);
const move = (element, [x, y], scale = 1) => element.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);

/** The end of an axis that is lower or more to the left, drawn back along the axis until it is in view. */
function bubblePlace(ends, size) {
  const [dx, dy] = [ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]];
  const [from, to] = (Math.abs(dx) > Math.abs(dy) ? dx > 0 : dy < 0) ? ends : [ends[1], ends[0]];
  let [first, last] = [0, 1];
  for (const axis of [0, 1]) {
    const run = to[axis] - from[axis] || 1e-9;
    const cuts = [BUBBLE + 2, size[axis] - BUBBLE - 2].map((limit) => (limit - from[axis]) / run);
    [first, last] = [Math.max(first, Math.min(...cuts)), Math.min(last, Math.max(...cuts))];
  }
  return first <= last ? from.map((value, axis) => value + first * (to[axis] - value)) : null;
}

function jointPin(joint) {
  const { id, mark, verdict, utilization, remarks, is_pair: isPair } = joint;
  const words = [id, isPair && t("commonContour"), t(verdict ?? "noVerdict"), utilization, remarks && t("hasRemarks")];
  const label = svg(
    "text",
    { class: "label" },
    svg("tspan", { x: 0, y: -3 }, mark),
    svg("tspan", { x: 0, y: 10, class: "figure" }, utilization),
  );
  const element = svg(
    "g",
    { class: "joint", "data-joint": id, "data-verdict": verdict ?? "" },
    titled(words.filter(Boolean).join(" · ")),
    isPair && svg("path", { class: "leader", d: `M0,0V${PAIR_RISE}` }),
    svg("circle", { class: "halo", r: 13 }),
    symbol(verdict ?? "noVerdict"),
    remarks > 0 && svg("text", { class: "flag", x: -14, y: -3 }, "!"),
    label,
  );
  const reach = isPair ? 0 : joint.support.reduce((most, [x]) => Math.max(most, x - joint.at[0]), 0);
  return {
    element,
    label,
    joint,
    at: joint.at,
    rise: isPair ? PAIR_RISE : 0,
    reach,
    letters: Math.max(mark.length, 5),
  };
}

const placePin = (name, { points, why }) => ({
  element: svg("g", { class: `place ${name}` }, titled(`${t(name)}: ${why}`), symbol(name)),
  at: points[0],
  rise: 0,
});

export class Scene {
  #origin; // of the SVG's coordinates, whose precision a surveyor's would exceed
  #scale = null; // at which the pins were last placed

  constructor(sheet, plan, storey, joints) {
    this.extent = [...plan.regions.slab.flat(), ...joints.map(({ at }) => at)];
    this.#origin = this.extent[0] ?? [0, 0];
    const line = (points, isClosed = true) =>
      `M${points.map((point) => this.#local(point)).join("L")}${isClosed ? "Z" : ""}`;
    const path = (name, lines) => svg("path", { class: name, d: lines.join("") });
    const supports = (isPair) =>
      joints.filter((each) => each.is_pair === isPair && each.support.length).map(({ support }) => line(support));
    this.shapes = svg(
      "g",
      { class: "shapes" },
      Object.entries(plan.regions).map(([role, rings]) => rings.map((each) => path(role, [line(each)]))),
      path(
        "axis",
        plan.axes.map(({ ends }) => line(ends, false)),
      ),
      path("pair", supports(true)),
      path("support", supports(false)),
      path(
        "flaw",
        plan.faults.map(({ points, closed }) => line(points, closed)),
      ),
    );
    this.joints = [...joints].sort(worstFirst).map(jointPin);
    this.places = [
      ...storey.unchecked.map((each) => placePin("unchecked", each)),
      ...plan.faults.map((each) => placePin("drawingFault", each)),
    ];
    this.pins = svg(
      "g",
      {},
      [...this.places, ...this.joints.toReversed()].map(({ element }) => element),
    );
    this.bubbles = plan.axes.map(({ name, ends }) => ({
      ends,
      element: svg("g", { class: "bubble" }, svg("circle", { r: BUBBLE }), svg("text", { y: 4 }, name)),
    }));
    this.box = svg("rect", { class: "box" });
    fill(
      sheet,
      this.shapes,
      this.pins,
      this.bubbles.map(({ element }) => element),
      this.box,
    );
  }

  #local([x, y], scale = 1) {
    return [(x - this.#origin[0]) * scale, (this.#origin[1] - y) * scale];
  }

  /** A pan moves two groups and the bubbles; only a zoom touches each joint. */
  show(camera) {
    const origin = camera.toScreen(this.#origin);
    move(this.shapes, origin, camera.scale);
    move(this.pins, origin);
    if (camera.scale !== this.#scale) this.#placePins(camera.scale);
    const shown = [];
    for (const { element, ends } of this.bubbles) {
      const at = bubblePlace(
        ends.map((end) => camera.toScreen(end)),
        camera.size,
      );
      const isShown = at && shown.every(([x, y]) => Math.hypot(x - at[0], y - at[1]) > 1.8 * BUBBLE);
      element.classList.toggle("unseen", !isShown);
      if (isShown) move(element, shown[shown.push(at) - 1]);
    }
  }

  /** The worst joints are labelled first, and a label that has no room is left out. */
  #placePins(scale) {
    this.#scale = scale;
    const span = (axis) => {
      const values = this.joints.map(({ at }) => at[axis]).sort((a, b) => a - b);
      return (values.at(-1) - values[0]) * scale + FULL_SIZE_GAP;
    };
    const size = Math.max(0.4, Math.min(1, Math.sqrt((span(0) * span(1)) / this.joints.length) / FULL_SIZE_GAP || 1));
    const taken = new Set();
    const cells = ([x, y], left, right, half) => {
      const found = [];
      for (let i = Math.round((x + left) / CELL); i < Math.round((x + right) / CELL); i += 1)
        for (let j = Math.round((y - half) / CELL); j < Math.round((y + half) / CELL); j += 1) found.push(i * 1e7 + j);
      return found;
    };
    for (const pin of [...this.joints, ...this.places]) {
      const [x, y] = this.#local(pin.at, scale);
      pin.place = [x, y - pin.rise * size];
      move(pin.element, pin.place, size);
      if (size === 1) for (const cell of cells(pin.place, -11, 9, 9)) taken.add(cell);
    }
    for (const { place, label, letters, reach } of this.joints) {
      const start = Math.max(12, Math.min(reach * scale + 3, FARTHEST_LABEL));
      const room = size === 1 && cells(place, start, start + letters * CELL, 11);
      const isShown = room && !room.some((cell) => taken.has(cell));
      if (isShown) for (const cell of room) taken.add(cell);
      if (isShown) move(label, [start, 0]);
      label.classList.toggle("unseen", !isShown);
    }
  }

  /** Draws the box between two corners on the screen, or none, and returns the joints whose symbols are in it. */
  boxed(corners, camera) {
    const [[x, width], [y, height]] = [0, 1].map((axis) => {
      const [a, b] = corners ? corners.map((corner) => corner[axis]) : [0, 0];
      return [Math.min(a, b), Math.abs(a - b)];
    });
    for (const [name, value] of Object.entries({ x, y, width, height })) this.box.setAttribute(name, value);
    const [left, top] = camera.toScreen(this.#origin);
    const isIn = ({ place: [a, b] }) => a + left > x && a + left < x + width && b + top > y && b + top < y + height;
    return this.joints.filter(isIn).map(({ joint }) => joint);
  }
}
