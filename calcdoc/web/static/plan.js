// The drawing of a joint, on which openings and edges can be moved. The server's y points up, and the SVG's down.

import { $, fill, svg } from "./dom.js";
import { edit, on } from "./store.js";
import { t } from "./words.js";

const SNAP = 10; // mm
const OUTWARD = { left: [-1, 0], right: [1, 0], bottom: [0, -1], top: [0, 1] };
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

const sheet = $("#plan");
let plan = null;
let frame = null; // [left, bottom, right, top], in mm
let handles = [];
let drag = null;
let drags = 0;
let isTrue = false; // whether the handles still stand for what the data holds
const moved = new Map(); // by handle: the values that were written, which the plan may not show yet

const snapped = (value) => Math.round(value / SNAP) * SNAP + 0;
const length = (value) => `${Math.round(value * 1000) / 1000} ${t("mm")}`;
const spelled = (points) => points.map(([x, y]) => `${x},${-y}`).join(" ");

// A handle has `values` in mm; `stepped` gives them after a move, `shift` where it then stands, `pairs` what to write.
function openingHandle({ index, points, x, y }) {
  const path = ["openings", index];
  return {
    name: `opening-${index + 1}`,
    title: t("opening", { n: index + 1 }),
    shape: svg("polygon", { points: spelled(points) }),
    values: [x, y],
    stepped: (values, step) => values.map((value, axis) => (step[axis] ? snapped(value + step[axis]) : value)),
    shift: (values) => [values[0] - x, values[1] - y],
    words: (values) => `x = ${length(values[0])}, y = ${length(values[1])}`,
    pairs: (values, before) =>
      ["x", "y"].flatMap((key, axis) =>
        values[axis] === before[axis] ? [] : [[[...path, key], length(values[axis])]],
      ),
  };
}

function edgeHandle({ side, at, gap }) {
  const [nx, ny] = OUTWARD[side];
  const ends = nx
    ? [
        [at, frame[1]],
        [at, frame[3]],
      ]
    : [
        [frame[0], at],
        [frame[2], at],
      ];
  return {
    name: `edge-${side}`,
    title: t(`edge.${side}`),
    shape: svg("polyline", { points: spelled(ends), class: nx ? "across" : "along" }),
    values: [gap],
    stepped: ([value], [dx, dy]) => [dx * nx + dy * ny ? Math.max(0, snapped(value + dx * nx + dy * ny)) : value],
    shift: ([value]) => [(value - gap) * nx, (value - gap) * ny],
    words: ([value]) => length(value),
    pairs: ([value]) => [[["edges", side], length(value)]],
  };
}

const valuesOf = (handle) => moved.get(handle.name) ?? handle.values;

function caption(handle) {
  const hint = handles.length ? t("dragHint") : "";
  $("#hint").textContent = handle ? `${handle.title}: ${handle.words(valuesOf(handle))}` : hint;
}

function stand(handle) {
  const [dx, dy] = handle.shift(valuesOf(handle));
  handle.element.setAttribute("transform", `translate(${dx} ${-dy})`);
}

function move(handle, from, step, how) {
  const [before, values] = [valuesOf(handle), handle.stepped(from, step)];
  if (values.every((value, n) => value === before[n])) return;
  moved.set(handle.name, values);
  stand(handle);
  caption(handle);
  edit(handle.pairs(values, before), { ...how, drawn: true });
}

function pointer(event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(sheet.getScreenCTM().inverse());
  return [x, -y];
}

function grip(handle) {
  const { name, title, shape } = handle;
  function pointerdown(event) {
    if (!isTrue || event.button) return;
    drags += 1;
    drag = { name, start: pointer(event), from: valuesOf(handle) };
    sheet.setPointerCapture(event.pointerId);
  }
  function keydown(event) {
    if (!isTrue || !ARROWS[event.key]) return;
    event.preventDefault();
    move(
      handle,
      valuesOf(handle),
      ARROWS[event.key].map((unit) => unit * SNAP * (event.shiftKey ? 10 : 1)),
      { run: name },
    );
  }
  const attributes = {
    id: name,
    class: "handle",
    tabindex: 0,
    role: "button",
    "aria-label": title,
    pointerdown,
    keydown,
  };
  handle.element = svg("g", attributes, svg("title", {}, `${title}: ${handle.words(handle.values)}`), shape);
  stand(handle);
  return handle.element;
}

function framed() {
  // A tangent may run far off, and would leave the joint a speck.
  const lines = plan.lines.filter(({ role }) => role !== "construction");
  const points = [...lines, ...plan.dots, ...plan.openings].flatMap((shape) => shape.points);
  for (const { side, at } of plan.edges) points.push(OUTWARD[side][0] ? [at, 0] : [0, at]);
  const bound = (pick, axis) => points.reduce((best, point) => pick(best, point[axis]), points[0][axis]);
  const [left, bottom, right, top] = [bound(Math.min, 0), bound(Math.min, 1), bound(Math.max, 0), bound(Math.max, 1)];
  const aspect = sheet.clientWidth / sheet.clientHeight;
  const half = 0.62 * Math.max((right - left) / aspect, top - bottom, 1);
  const [x, y] = [(left + right) / 2, (bottom + top) / 2];
  return [x - half * aspect, y - half, x + half * aspect, y + half];
}

/** The directions of x and y, and a bar that gives the scale. */
function key([left, bottom, right]) {
  const size = (12 * (right - left)) / sheet.clientWidth;
  const [x, y] = [left + size, bottom + size];
  const decade = 10 ** Math.floor(Math.log10(size * 9));
  const bar = decade * [5, 2, 1].find((factor) => factor * decade <= size * 9);
  const end = right - size;
  const words = (text, at, anchor) =>
    svg("text", { x: at[0], y: -at[1], "font-size": size, "text-anchor": anchor }, text);
  return svg(
    "g",
    { class: "key" },
    svg("polyline", {
      points: spelled([
        [x, y + 2 * size],
        [x, y],
        [x + 2 * size, y],
      ]),
    }),
    svg("polyline", {
      points: spelled([
        [end - bar, y + size / 3],
        [end - bar, y],
        [end, y],
        [end, y + size / 3],
      ]),
    }),
    words("x", [x + 2.3 * size, y - size / 4], "start"),
    words("y", [x, y + 2.4 * size], "middle"),
    words(length(bar), [end - bar / 2, y + size / 2], "middle"),
  );
}

function draw() {
  const focused = sheet.contains(document.activeElement) && document.activeElement.id;
  if (!drag) frame = framed(); // the scale must not change under the pointer
  const [left, bottom, right, top] = frame;
  sheet.setAttribute("viewBox", `${left} ${-top} ${right - left} ${top - bottom}`);
  sheet.setAttribute("aria-label", t("plan"));
  const outline = ({ role, points, closed }) =>
    svg(closed ? "polygon" : "polyline", { class: role, points: spelled(points) });
  const dot =
    (mark) =>
    ([x, y]) =>
      svg("path", { class: `dot ${mark}`, d: `M${x},${-y}h0` });
  handles = [...plan.edges.map(edgeHandle), ...plan.openings.filter(({ index }) => index !== null).map(openingHandle)];
  fill(
    sheet,
    plan.lines.map(outline),
    plan.openings.map(({ points }) => outline({ role: "opening", points, closed: true })),
    plan.dots.filter(({ mark }) => mark !== "node").map(({ mark, points }) => points.map(dot(mark))),
    key(frame),
    handles.map(grip),
  );
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  if (!drag) caption(handles.find(({ name }) => name === focused));
}

/** Without a plan the last one stays, faded, if `keepsLast`: an opening that was dragged too far can be dragged back. */
export function showPlan(next, keepsLast) {
  if (next?.lines.length || next?.openings.length) {
    plan = next;
    isTrue = true;
    $("#drawing").hidden = false; // it is measured as it is drawn
    if (!drag) moved.clear();
    draw();
  } else if (!keepsLast) plan = null;
  $("#drawing").hidden = !plan;
  $("#drawing").classList.toggle("old", plan !== next);
}

/** An answer that later moves have outrun still lets the contour follow a drag. */
export function glimpsePlan(next) {
  if (drag && next) showPlan(next, true);
}

sheet.addEventListener("pointermove", (event) => {
  const handle = drag && handles.find(({ name }) => name === drag.name);
  if (!handle) return;
  const step = pointer(event).map((value, axis) => value - drag.start[axis]);
  move(
    handle,
    drag.from,
    step.map((each) => (Math.abs(each) < SNAP / 2 ? 0 : each)),
    { run: `drag ${drags}`, held: true },
  );
});
sheet.addEventListener("lostpointercapture", () => {
  drag = null;
  if (plan) draw();
});
on("changed", ({ drawn }) => {
  isTrue &&= Boolean(drawn);
  if (!drawn) caption(null);
});
on("chosen", () => showPlan(null, false));
