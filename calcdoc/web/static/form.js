// The middle of the page. Results are written into the form as it stands, so that typing is never disturbed.

import { inherited, showInherited } from "./controls.js";
import { $, all, button, fill, h } from "./dom.js";
import { showLoadResults } from "./loads.js";
import { memberForm } from "./member.js";
import { severalForm } from "./several.js";
import { sourcesForm } from "./sources.js";
import { choose, on, state } from "./store.js";
import { section, tableRows } from "./tables.js";
import { t } from "./words.js";

const freshView = () => ({ reads: new Set(), defaults: {}, picked: new Map(), opened: new Set(), redraw: draw });
let view = freshView();
let faults = [];
let inheritedKeys = "";

function defaultsForm() {
  const kinds = Object.entries(state.form.kinds).filter(([name, kind]) => name !== "contour" && kind.methods.length);
  const tab = ([kind, { title }]) =>
    button(title, () => choose({ page: "defaults", kind }), { "aria-pressed": String(kind === state.chosen.kind) });
  return [h("div", { class: "ways" }, kinds.map(tab)), h("p", { class: "note" }, t("defaultsHint")), memberForm(view)];
}

const PAGES = {
  member: () => memberForm(view),
  home: () => null,
  several: () => severalForm(view),
  defaults: defaultsForm,
  sources: () => [
    sourcesForm(view),
    h(
      "div",
      { class: "wide" },
      section(t("selection"), "", tableRows({ fields: state.form.selection }, ["selection"], view, true)),
    ),
  ],
  document: () =>
    h("div", { class: "wide" }, section(t("document"), "", tableRows({ fields: state.form.document }, [], view, true))),
};

const built = () => h("div", {}, PAGES[state.chosen.page]());
const named = (name) => all("#form [name]").find((each) => each.name === name);
const layoutOf = (root) =>
  all("[name], th, .note", root)
    .map((each) => (each.name ?? each.textContent) + (each.ariaPressed ?? ""))
    .join();

function put(content, keepsText) {
  const old = $("#form").contains(document.activeElement) ? document.activeElement : null;
  const { scrollTop } = $("#form");
  fill($("#form"), content).scrollTop = scrollTop;
  annotate();
  const box = old?.name && named(old.name);
  if (!box) return;
  reveal(box);
  box.focus({ preventScroll: true });
  if (typeof old.selectionStart !== "number" || typeof box.selectionStart !== "number") return;
  if (keepsText) box.value = old.value; // with the space that was just typed, which the data does not hold
  if (box.value === old.value) box.setSelectionRange(old.selectionStart, old.selectionEnd, old.selectionDirection);
}

function draw() {
  put(built(), false);
}

function reveal(element) {
  const fold = element.closest("details");
  if (!fold) return;
  fold.open = true;
  reveal(fold.parentElement);
}

/** The place for the faults of a key: its own, or that of the nearest table that holds it. */
function placeOf(key) {
  const parts = key.split(".");
  for (; parts.length; parts.pop()) {
    const place = document.getElementById(`fault-${parts.join(".")}`);
    if (place) return place;
  }
  return null;
}

function annotate() {
  for (const place of all("#form [data-fault]:not(:empty)")) fill(place);
  for (const box of all("#form :is(input, select, textarea)")) {
    showInherited(box, view.defaults);
    box.removeAttribute("aria-invalid");
    box.removeAttribute("aria-describedby");
  }
  for (const { key, text } of faults) {
    const place = placeOf(key);
    if (!place) continue;
    place.append(h("p", {}, text));
    reveal(place);
    named(key)?.setAttribute("aria-invalid", "true");
    named(key)?.setAttribute("aria-describedby", place.id);
  }
  showLoadResults(state.answer?.loads ?? []);
}

/** `found` have their keys counted from what the form shows. */
export function showInForm(found) {
  faults = found;
  // A method may ask for a value in a part of the form that has not been added.
  for (const { key } of faults) if (key.includes(".") && !placeOf(key)) view.opened.add(`table:${key.split(".")[0]}`);
  const keys = [...Object.keys(inherited()), ...view.opened, Boolean(state.answer?.loads.length)].join();
  const content = keys !== inheritedKeys && built();
  inheritedKeys = keys;
  if (content && layoutOf(content) !== layoutOf($("#form"))) put(content, true);
  else annotate();
}

export function goTo(key) {
  const target = named(key) ?? placeOf(key);
  target?.scrollIntoView({ block: "center" });
  target?.focus({ preventScroll: true });
}

on("chosen", () => {
  view = freshView();
  faults = [];
  inheritedKeys = "";
  fill($("#form"), built()).scrollTop = 0;
  annotate();
});
on("changed", ({ typed }) => typed || draw());
on("language", draw);
on("sourced", () => state.chosen.sourced && draw());
