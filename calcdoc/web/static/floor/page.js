// The home page of a project that has a floor: the plan of one storey, with each joint's result.

import { $, button, fill, h } from "../dom.js";
import { lines } from "../findings.js";
import { SIGNS } from "../marks.js";
import { isSelected, select, selection, toggle } from "../selection.js";
import { sieve } from "../sifting.js";
import { choose, chosenOf, emit, on, state } from "../store.js";
import { t } from "../words.js";
import { Camera } from "./camera.js";
import { steer, ZOOM_STEP } from "./gestures.js";
import { Scene } from "./scene.js";
import { sample } from "./symbols.js";

const [sheet, camera] = [$("#floor-plan"), new Camera()];
let scene = null;
let drawn = null; // what the scene was made from
let frame = 0;

const isOpen = () => state.chosen.page === "home";
const storeys = () => state.overview?.storeys ?? [];
const jointsOn = (number) => (state.overview?.members ?? []).filter(({ storey }) => storey === number);
const isPicking = () => $("#picking").ariaPressed === "true";

function moved() {
  frame ||= requestAnimationFrame(() => {
    frame = 0;
    scene?.show(camera);
  });
}

function measure() {
  const { width, height } = sheet.getBoundingClientRect();
  if (!scene || !width || !height) return;
  camera.frame(scene.extent, [width, height]);
  scene.show(camera);
}

function storeyTitle({ level, elevation, file }, number) {
  const metres = { minimumFractionDigits: 3, signDisplay: "exceptZero", useGrouping: false };
  const name = level ? `${level} (${(elevation / 1000).toLocaleString(state.lang, metres)})` : `${number + 1}. ${file}`;
  const signs = jointsOn(number).map(({ verdict }) => SIGNS[verdict] ?? "–");
  const counts = ["✕", "?", "–"].map((sign) => [sign, signs.filter((each) => each === sign).length]);
  const told = counts.filter(([, n]) => n).map((pair) => pair.join(" "));
  return `${name} · ${told.join("  ") || (signs.length ? SIGNS.pass : "–")}`;
}

/** What is not checked or not read, by its reason. Each click shows the next place that has it. */
function placeLines(name, places) {
  return [...new Set(places.map(({ why }) => why))].map((why) => {
    const alike = places.filter((each) => each.why === why);
    let clicks = 0;
    const show = () => (camera.showPlace(alike[clicks++ % alike.length].points[0]), moved());
    return button([sample(name), h("b", {}, `${t(name)} (${alike.length}): `), why], show, { class: "link" });
  });
}

function drawLegend(joints, places) {
  const verdicts = new Set(joints.map(({ verdict }) => verdict ?? "noVerdict"));
  const names = [...Object.keys(SIGNS), "noVerdict"].filter((name) => verdicts.has(name));
  const present = Object.entries(places).filter(([, found]) => found.length);
  fill(
    $("#legend"),
    [...names, ...present.map(([name]) => name)].map((name) => h("span", {}, sample(name), t(name))),
    joints.some(({ remarks }) => remarks) && h("span", {}, h("b", { class: "warned" }, "! "), t("hasRemarks")),
  );
  fill(
    $("#places"),
    lines(
      t("onThePlan"),
      present.flatMap(([name, found]) => placeLines(name, found)),
    ),
  );
}

function markJoints() {
  if (!isOpen()) return;
  const isKept = sieve();
  for (const { element, joint } of scene?.joints ?? []) {
    element.classList.toggle("selected", isSelected(joint));
    element.classList.toggle("sifted", !isKept(joint));
  }
}

function draw() {
  $("#places").hidden = !isOpen();
  if (!isOpen()) return;
  if (storeys().length) state.storey = Math.min(state.storey, storeys().length - 1);
  const storey = storeys()[state.storey];
  const hint = storey ? (isPicking() ? "pickingHint" : "floorHint") : state.overview ? "noPlan" : "waiting";
  $("#floor").classList.toggle("picking", isPicking());
  $("#floor-hint").textContent = t(hint);
  $("#storey").parentElement.hidden = storeys().length < 2;
  const from = [state.overview, state.storey, state.lang];
  if (!drawn?.every((each, n) => each === from[n])) {
    drawn = from;
    const option = (each, value) => h("option", { value, selected: each === storey }, storeyTitle(each, value));
    fill($("#storey"), storeys().map(option).reverse()); // the top storey first, as in a section
    const [plan, joints] = [state.overview?.plans?.[storey?.plan], jointsOn(state.storey)];
    scene = storey ? new Scene(sheet, plan, storey, joints) : null;
    if (!scene) fill(sheet);
    drawLegend(joints, storey ? { drawingFault: plan.faults, unchecked: storey.unchecked } : {});
  }
  measure();
  markJoints();
}

function showStorey(number) {
  if (!storeys()[number]) return;
  state.storey = number;
  draw();
  emit("sifted");
}

function tapped(target, event) {
  const id = target.closest("[data-joint]")?.dataset.joint;
  const joint = jointsOn(state.storey).find((each) => each.id === id);
  if (!joint) return;
  if (isPicking() || event.ctrlKey || event.metaKey || event.shiftKey) toggle(joint);
  else choose(chosenOf(joint));
}

function boxed(corners, isDone) {
  const joints = scene?.boxed(corners, camera) ?? [];
  if (!isDone) return;
  scene?.boxed(null, camera);
  select([...selection(), ...joints.filter(sieve())]);
}

steer(sheet, camera, { moved, tapped, boxed, isBoxing: (event) => isPicking() || event.shiftKey });
sheet.addEventListener("keydown", (event) => {
  const step = { PageUp: 1, PageDown: -1 }[event.key];
  if (step) showStorey(state.storey + step);
  else if (event.key === "Escape") select([]);
  else if (event.code === "KeyA" && (event.ctrlKey || event.metaKey)) select(jointsOn(state.storey).filter(sieve()));
  else return;
  event.preventDefault();
});
const BUTTONS = {
  zoomIn: () => camera.zoom(ZOOM_STEP),
  zoomOut: () => camera.zoom(1 / ZOOM_STEP),
  zoomAll: () => camera.showWhole(),
  picking: () => ($("#picking").setAttribute("aria-pressed", String(!isPicking())), draw()),
};
for (const [id, action] of Object.entries(BUTTONS)) $(`#${id}`).addEventListener("click", () => (action(), moved()));
$("#storey").addEventListener("change", ({ target }) => showStorey(Number(target.value)));
new ResizeObserver(measure).observe(sheet);

on("language", () => {
  sheet.setAttribute("aria-label", t("floorKeys"));
  for (const id of ["zoomIn", "zoomOut"]) Object.assign($(`#${id}`), { title: t(id), ariaLabel: t(id) });
});
for (const event of ["shown", "outlined", "listed", "language"]) on(event, draw);
for (const event of ["selected", "sifted"]) on(event, markJoints);
