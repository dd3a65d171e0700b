// Tables and floor plans: taking a file in, and the form of those that the project has.

import { upload } from "./api.js";
import { faultPlace } from "./controls.js";
import { $, banner, button, complain, dialog, h, select } from "./dom.js";
import { asList, keyOf } from "./paths.js";
import { isRepeat, replacing } from "./replacing.js";
import { change, state } from "./store.js";
import { cross, section, tableRows } from "./tables.js";
import { t } from "./words.js";

const LAYERS = ["slab", "supports", "walls", "openings", "heads", "labels", "axes"];
const UNITS = ["mm", "cm", "m", "in", "ft"];

const holdings = () => [
  ["loads", t("loads")],
  ...Object.entries(state.form.kinds).flatMap(([kind, it]) => (it.takes_paste ? [[kind, it.title]] : [])),
];

export function sourcesForm(view) {
  const words = holdings().map(([value, title]) => ({ value, title }));
  const fields = {
    floor: state.form.floor,
    table: state.form.table.map((field) => (field.key === "holds" ? { ...field, words } : field)),
  };
  const card = (kind) => (_, n) =>
    section(
      `${t(kind)} ${n + 1}`,
      keyOf([kind, n]),
      tableRows({ fields: fields[kind] }, [kind, n], view, true),
      cross([kind, n]),
    );
  return [
    h("p", { class: "note" }, t("sourcesHint")),
    Object.keys(fields).map((kind) => [faultPlace(kind), asList(state.data[kind]).map(card(kind))]),
    button(t("import"), () => $("#chooser").click(), { class: "add" }),
  ];
}

const asked = (name, box) => h("label", { class: "row" }, t(name), box);
const pick = (name, choices, chosen) => select(choices, chosen, { name });
const orNone = (names) => [["", "—"], ...names.map((name) => [name, name])];
const filled = (pairs) => Object.fromEntries(pairs.filter(([, value]) => value.length));

function tableQuestions({ file, sheets, holds }) {
  const boxes = [pick("holds", holdings(), holds)];
  if (sheets.length)
    boxes.push(
      pick(
        "sheet",
        sheets.map((name) => [name, name]),
        sheets[0],
      ),
    );
  return { kind: "table", boxes, entry: () => ({ file, ...filled(boxes.map((box) => [box.name, box.value])) }) };
}

function floorQuestions({ file, layers, guess, unit }) {
  const picks = LAYERS.map((role) => pick(role, orNone(layers), guess[role]));
  const more = [h("input", { name: "prefix" }), !unit && pick("unit", orNone(UNITS), "")].filter(Boolean);
  const entry = () => ({
    drawing: file,
    layers: filled(picks.map((box) => [box.name, box.value])),
    ...filled(more.map((box) => [box.name, box.value])),
  });
  return { kind: "floor", boxes: [...picks, ...more], entry };
}

/** The file is only looked at until it is taken, so that Cancel leaves nothing in the project's folder. */
async function take(file) {
  const found = await upload(file, { preview: 1 });
  const { kind, boxes, entry } = (found.type === "dxf" ? floorQuestions : tableQuestions)(found);
  const old = replacing(kind, found);
  const questions = h(
    "div",
    {},
    boxes.map((each) => asked(each.name, each)),
  );
  const note = h("p", { class: "note", role: "status" });
  const taker = button("", () => box.close("take"), { class: "primary", name: "take" });
  function show() {
    const isThere = old.chosen() ? found.copies.includes(old.chosen()) : isRepeat(kind, entry(), found.copies);
    questions.hidden = Boolean(old.chosen());
    note.textContent = isThere ? t("isThere") : old.chosen() ? t("replaceFileHint") : "";
    Object.assign(taker, { disabled: isThere, textContent: t(old.chosen() ? "replaceFile" : "add") });
  }
  show();
  const content = h("div", { input: show }, old.picker && asked("takeAs", old.picker), questions, note);
  const box = dialog(`${t(kind)}: ${found.file}`, content, [button(t("cancel"), () => box.close()), taker]);
  await new Promise((resolve) => box.addEventListener("close", resolve));
  if (box.returnValue !== "take") return;
  const { file: name } = await upload(file);
  const added = { ...entry(), [kind === "floor" ? "drawing" : "file"]: name };
  const entries = old.chosen() ? old.replacedBy(name) : [...asList(state.data[kind]), added];
  change({ ...state.data, [kind]: entries }, { chosen: { page: "sources" } });
}

async function takeAll(files) {
  banner("error");
  for (const file of files) await take(file).catch(({ message }) => complain({ message: `${file.name}: ${message}` }));
}

export function acceptFiles() {
  const hasFiles = (event) => event.dataTransfer?.types.includes("Files");
  $("#import").addEventListener("click", () => $("#chooser").click());
  $("#chooser").addEventListener("change", ({ target }) => {
    takeAll([...target.files]);
    target.value = "";
  });
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    $("#drop").hidden = false;
  });
  $("#drop").addEventListener("dragleave", () => ($("#drop").hidden = true));
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    $("#drop").hidden = true;
    takeAll([...event.dataTransfer.files]);
  });
}
