// The loads of a member, as a grid.

import { control, faultPlace, inheritedUnder, itemsToAddTo, symbol } from "./controls.js";
import { $, button, fill, h, select } from "./dom.js";
import { pasteLoads } from "./paste.js";
import { asList, isTable } from "./paths.js";
import { edit, own, state } from "./store.js";
import { cross, strays } from "./tables.js";
import { t } from "./words.js";

const FIRST_ROWS = 100;

const ownLoads = () => asList(own(["loads"]));
const nameOf = (load, n) => String(load?.name ?? n + 1).trim();

/** Those in use and those asked for; and of each thing that has none, its usual way. */
function columnsOf(item, view) {
  const used = new Set(ownLoads().filter(isTable).flatMap(Object.keys));
  for (const load of state.answer?.loads ?? []) Object.keys(load.given).forEach((key) => used.add(key));
  for (const key of used) view.opened.add(`column:${key}`);
  const isUsed = (key) => view.opened.has(`column:${key}`);
  const groups = item.alternatives ?? [];
  const usual = groups.flatMap((group) => group.find((way) => way.some(isUsed)) ?? group[0]);
  return item.fields.filter(({ key }) => !groups.length || key === "name" || isUsed(key) || usual.includes(key));
}

export function loadGrid(field, view) {
  const columns = columnsOf(field.item, view);
  const loads = ownLoads();
  const isFromElsewhere =
    state.chosen.index === null || inheritedUnder("loads").length > 0 || state.answer?.loads.length > 0;
  const count = Math.min(
    loads.length || (isFromElsewhere ? 0 : 1),
    view.opened.has("all loads") ? Infinity : FIRST_ROWS,
  );
  const open = (name) => {
    view.opened.add(name);
    view.redraw();
  };
  const { takes_paste: takesPaste, loads_note: note } = state.form.kinds[state.chosen.kind];
  const known = field.item.fields.map(({ key }) => key);
  const line = (_, n) => [
    h(
      "tr",
      {},
      columns.map((column) => h("td", {}, control(column, ["loads", n, column.key]))),
      h("td", { class: "ratio", "data-load": n }),
      h("td", {}, n < loads.length && cross(["loads", n])),
    ),
    h("tr", {}, h("td", { colspan: columns.length + 2 }, faultPlace(`loads.${n + 1}`), strays(["loads", n], known))),
  ];

  function paste(event) {
    const text = event.clipboardData.getData("text/plain");
    if (!takesPaste || !/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    pasteLoads(columns.slice(event.target.closest("td")?.cellIndex ?? 0), text);
  }

  function keydown(event) {
    const step = { ArrowDown: 1, Enter: 1, ArrowUp: -1 }[event.key];
    if (!step || event.target.tagName !== "INPUT") return;
    event.preventDefault();
    const [, place, key] = event.target.name.split(".");
    document.getElementsByName(`loads.${Number(place) + step}.${key}`)[0]?.select();
  }

  const head = columns.map(({ key, title }) => h("th", { title, "data-column": key }, symbol(key) ?? title));
  const others = field.item.fields.filter((each) => !columns.includes(each)).map(({ key, title }) => [key, title]);
  const add = () => edit([[["loads"], [...itemsToAddTo(["loads"]), ...Array(loads.length ? 1 : count + 1).fill({})]]]);
  const addColumn = {
    name: "add:column",
    "aria-label": t("addColumn"),
    change: ({ target }) => open(`column:${target.value}`),
  };
  return [
    h(
      "div",
      { class: "grid" },
      h(
        "table",
        { paste, keydown },
        h(
          "thead",
          {},
          h(
            "tr",
            {},
            head,
            h("th", { class: "ratio", title: t("utilization") }, t("ratio")),
            h("th", { class: "end" }),
          ),
        ),
        h("tbody", {}, Array.from({ length: count }, line)),
        h("tbody", { id: "other-loads" }),
      ),
    ),
    h(
      "div",
      { class: "buttons" },
      count < loads.length && button(t("showAll", { n: loads.length }), () => open("all loads")),
      button(`+ ${field.item.title}`, add, { class: "add", name: "add:loads" }),
      others.length > 0 && select([["", t("addColumn")], ...others], "", addColumn),
      takesPaste && button(t("paste"), () => pasteLoads(columns, ""), { name: "paste" }),
    ),
    note !== "" && h("p", { class: "note" }, h("small", {}, note)),
  ];
}

function rate(cell, load) {
  cell.className = `ratio ${load?.verdict ?? ""}`;
  cell.title = load?.verdict ? t(load.verdict) : "";
  return fill(cell, load?.utilization);
}

/** Puts each load's utilization in its row, and lists the loads that a table or the defaults give. */
export function showLoadResults(results) {
  const body = $("#other-loads");
  if (!body) return;
  const grid = body.parentElement;
  const loads = ownLoads();
  const byName = new Map(results.map((load) => [load.name, load]));
  for (const cell of grid.querySelectorAll("[data-load]")) {
    const n = Number(cell.dataset.load);
    rate(cell, loads[n] && byName.get(nameOf(loads[n], n)));
  }
  const names = new Set(loads.map(nameOf));
  const keys = [...grid.querySelectorAll("[data-column]")].map((cell) => cell.dataset.column);
  const others = results.filter((load) => !names.has(load.name));
  const line = (load) =>
    h(
      "tr",
      {},
      keys.map((key) => h("td", {}, key === "name" ? load.name : load.given[key])),
      rate(h("td"), load),
      h("td"),
    );
  const beyond = others.length - FIRST_ROWS;
  fill(
    body,
    others.slice(0, FIRST_ROWS).map(line),
    beyond > 0 && h("tr", {}, h("td", {}, t("andMore", { n: beyond }))),
  );
}
