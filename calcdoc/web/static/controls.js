// The control for one value, and its row in the form.

import { h, select } from "./dom.js";
import { asList, isTable, keyOf, read } from "./paths.js";
import { edit, own, state } from "./store.js";
import { hasWord, t } from "./words.js";

export const inherited = () => state.answer?.inherited ?? {};
export const inheritedUnder = (key) =>
  Object.keys(inherited()).filter((each) => each === key || each.startsWith(`${key}.`));

export const originOf = ({ origin }) => origin ?? t("fromDefaults");

/** A member's own list replaces that of the common values, so one that is to grow begins as a copy of theirs. */
export function itemsToAddTo(path) {
  const isCommon = path.length === 1 && inheritedUnder(path[0]).some((key) => inherited()[key].origin === null);
  return asList(own(path) ?? (isCommon ? read(state.data, ["defaults", state.chosen.kind, ...path]) : undefined));
}

// On the English page 1,200 may be thousands, while a Russian project would read a decimal comma. Such a value is held
// with a question mark after it, which every reader refuses, also once it is saved or the language has changed.
const THOUSANDS = /^[^\p{L}\d.,]*[1-9]\d{0,2},\d{3}(?![\d.,])/u;
const mayBeThousands = (text) => THOUSANDS.test(text.normalize("NFKC").replace(/\p{Cf}/gu, ""));
const questioned = (field, text) =>
  state.lang === "en" && field.type !== "text" && mayBeThousands(text) ? `${text}?` : text;
const unquestioned = (text) => (mayBeThousands(text) ? text.replace(/\?$/, "") : text);

export const textOf = (value) => (typeof value === "object" ? JSON.stringify(value) : String(value ?? ""));

const BARE = /^-?(0|[1-9]\d{0,9})(\.\d{0,5}[1-9])?$/;

/** What was typed, as the file should hold it. No unit is ever added: the server reads the text, or refuses it. */
function valueOf(field, text) {
  const typed = text.trim();
  if (!typed) return undefined;
  if (field.type === "list")
    return typed
      .split(";")
      .map((each) => each.trim())
      .filter(Boolean)
      .map((each) => questioned(field.item, each));
  return field.type !== "text" && BARE.test(typed) ? Number(typed) : questioned(field, typed);
}

function wordsOf(field) {
  if (field.type === "switch" && !field.words)
    return [
      { value: true, title: t("yes") },
      { value: false, title: t("no") },
    ];
  const isUntitled = ({ value, title }) => title === value && hasWord(`value.${value}`);
  return (field.words ?? []).map((word) => (isUntitled(word) ? { ...word, title: t(`value.${word.value}`) } : word));
}

const titleOf = (field, value) =>
  wordsOf(field).find((word) => String(word.value) === String(value))?.title ?? textOf(value);

function hintOf(field, assumed = field.default) {
  if (assumed !== null && assumed !== undefined) return t("byDefault", { value: titleOf(field, assumed) });
  return field.type === "list" ? t("several") : (field.unit ?? "");
}

function picker(field, path, attributes) {
  const value = own(path);
  const words = [...wordsOf(field)];
  if (value !== undefined && value !== "" && !words.some((word) => word.value === value))
    words.push({ value, title: textOf(value) });
  const choices = [["", ""], ...words.map((word) => [textOf(word.value), word.title])];
  function change({ target }) {
    const picked = words[target.selectedIndex - 1]?.value;
    edit([[path, picked], ...(field.along?.(picked) ?? [])]);
  }
  return select(choices, textOf(value), { ...attributes, change });
}

function typist(field, path, attributes, value, write) {
  const input = ({ target }) => edit([write(valueOf(field, target.value))], { typed: true, run: attributes.name });
  const tag = field.multiline ? "textarea" : "input";
  const title = field.unit ? t("withUnit", { unit: field.unit }) : null;
  const box = h(tag, { ...attributes, input, title, autocomplete: "off", spellcheck: "false" });
  const shown = (each) => (field.type === "text" ? textOf(each) : unquestioned(textOf(each)));
  box.value = field.type === "list" ? asList(value).map(shown).join("; ") : shown(value);
  return box;
}

const fields = new WeakMap();
const SHORT_HINT = 20; // letters that fit beside a field

export function control(field, path) {
  const attributes = { name: keyOf(path), id: `field-${keyOf(path)}`, "aria-label": field.title };
  const isPicked = wordsOf(field).length && !field.free;
  const box = isPicked
    ? picker(field, path, attributes)
    : typist(field, path, attributes, own(path), (value) => [path, value]);
  fields.set(box, field);
  if (isPicked || !wordsOf(field).length) return box;
  box.setAttribute("list", `words-${box.name}`);
  return [
    box,
    h(
      "datalist",
      { id: `words-${box.name}` },
      field.words.map(({ value, title }) => h("option", { value }, title)),
    ),
  ];
}

/** The two controls of a point, which the file writes as [x, y]. */
export function pointControls(path) {
  const pair = () => [0, 1].map((axis) => read(own(path), [isTable(own(path)) ? "xy"[axis] : axis]) ?? "");
  return ["x", "y"].map((name, axis) => {
    const field = { type: "quantity", title: name, unit: t("mm") };
    const write = (value) => [path, pair().map((old, each) => (each === axis ? (value ?? "") : old))];
    const box = typist(field, path, { name: keyOf([...path, name]), "aria-label": name }, pair()[axis], write);
    fields.set(box, field);
    return box;
  });
}

/** "h0x" and "R_bt" as an engineer writes them. A key that is a plain word has no symbol. */
export function symbol(key) {
  const parts = /^(mu|gamma|[A-Za-z])(0?[xy]?)(?:_(\w{1,8}))?$/.exec(key);
  if (!parts) return null;
  const index = [parts[2], parts[3]?.replace("_", " ")].filter(Boolean).join(",");
  return h("var", {}, { mu: "μ", gamma: "γ" }[parts[1]] ?? parts[1], index && h("sub", {}, index));
}

/** A place where the faults of `key`, and of what lies under it, are shown. */
export const faultPlace = (key) => h("div", { class: "fault", "data-fault": key, id: `fault-${key}` });

export function row(field, path, controls = field.type === "point" ? pointControls(path) : control(field, path)) {
  const key = keyOf(path);
  return h(
    "div",
    { class: "row" },
    h(
      "label",
      { for: `field-${key}` },
      field.title,
      " ",
      !field.title.split(" ").includes(field.key) && symbol(field.key ?? ""),
    ),
    h("div", { class: "entry" }, controls),
    h("small", { class: "origin", "data-origin": key }),
    faultPlace(key),
  );
}

/** Shows in an empty control what holds in its absence: an inherited value, the default, or only the unit. */
export function showInherited(box, defaults) {
  const field = fields.get(box);
  if (!field) return;
  const given = inherited()[box.name];
  const hint = given ? titleOf(field, given.typed) : hintOf(field, defaults[box.name]);
  box.classList.toggle("inherits", Boolean(given));
  if (box.tagName !== "SELECT") {
    if (box.placeholder !== hint) box.placeholder = hint;
  } else if (box.options[0].text !== (hint || "—")) box.options[0].text = hint || "—";
  const origin = box.closest(".row")?.querySelector(".origin");
  if (!origin) return;
  const told = box.value ? (state.answer?.hints?.[box.name] ?? "") : "";
  const words = given && !box.value ? originOf(given) : told;
  origin.classList.toggle("long", told.length > SHORT_HINT);
  if (origin.textContent === words) return;
  Object.assign(origin, { textContent: words, title: told || (words && t("inheritedFrom", { origin: words })) });
}
