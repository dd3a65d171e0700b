// Tables and floor plans: taking a file in, and the form of those that the project has.

import { upload } from "./api.js";
import { faultPlace } from "./controls.js";
import { $, banner, button, complain, dialog, h, select } from "./dom.js";
import { asList, keyOf } from "./paths.js";
import { change, state } from "./store.js";
import { cross, section, tableRows } from "./tables.js";
import { t } from "./words.js";

const LAYERS = ["slab", "supports", "walls", "openings", "labels"];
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

async function take(file) {
  const found = await upload(file);
  const { kind, boxes, entry } = (found.type === "dxf" ? floorQuestions : tableQuestions)(found);
  function add() {
    box.close();
    change({ ...state.data, [kind]: [...asList(state.data[kind]), entry()] }, { chosen: { page: "sources" } });
  }
  const actions = [button(t("cancel"), () => box.close()), button(t("add"), add, { class: "primary", name: "take" })];
  const box = dialog(
    `${t(kind)}: ${found.file}`,
    boxes.map((each) => asked(each.name, each)),
    actions,
  );
  await new Promise((resolve) => box.addEventListener("close", resolve));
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
