// Loads pasted from Excel. They are shown as read, with their units, before they are taken.

import { following, post } from "./api.js";
import { itemsToAddTo } from "./controls.js";
import { button, dialog, fill, h } from "./dom.js";
import { chosenId, edit, isMember, state } from "./store.js";
import { t } from "./words.js";

const PREVIEW_ROWS = 8;

function preview(loads) {
  const keys = [...new Set(loads.flatMap(Object.keys))];
  const line = (load) =>
    h(
      "tr",
      {},
      keys.map((key) => h("td", {}, String(load[key] ?? ""))),
    );
  return [
    h(
      "table",
      {},
      h(
        "tr",
        {},
        keys.map((key) => h("th", {}, key)),
      ),
      loads.slice(0, PREVIEW_ROWS).map(line),
    ),
    loads.length > PREVIEW_ROWS && h("p", { class: "note" }, t("andMore", { n: loads.length - PREVIEW_ROWS })),
  ];
}

export function pasteLoads(fields, text) {
  let loads = [];
  const kept = itemsToAddTo(["loads"]).filter((load) => Object.keys(load).length);
  const member = {
    id: isMember() ? chosenId() : "",
    in_table: (state.answer?.loads ?? []).filter((load) => load.in_table).map((load) => load.name),
    typed: kept.map((load) => String(load.name ?? "")),
  };
  const width = text.trim() ? Math.max(...text.split("\n", 50).map((line) => line.split("\t").length)) : fields.length;
  const cells = h("textarea", { name: "cells", rows: 5, wrap: "off" }, text);
  // From the names on, every column is expected: else a first column of forces would be taken for names.
  const headers = (fields[0]?.key === "name" ? fields : fields.slice(0, width)).map(({ key, unit }) =>
    unit ? `${key}, ${unit}` : key,
  );
  const columns = h("input", { name: "columns", value: headers.join("; ") });
  const outcome = h("div", { class: "preview" });

  const taking = (word, before) => {
    const take = () => {
      box.close();
      edit([[["loads"], [...before, ...loads]]]);
    };
    return button(t(word), take, { name: word, class: word === "pasteAdd" && "primary" });
  };
  const takers = [kept.length > 0 && taking("pasteReplace", []), taking("pasteAdd", kept)].filter(Boolean);
  const allow = (isAllowed) => takers.forEach((taker) => (taker.disabled = !isAllowed));

  async function ask() {
    if (!cells.value.trim()) return { loads: [], faults: [] };
    const named = columns.value.split(";").map((each) => each.trim());
    return post("loads", { kind: state.chosen.kind, text: cells.value, columns: named, ...member });
  }
  const follow = following(ask, (answer, error) => {
    const faults = error ? [error.message] : answer.faults;
    loads = faults.length ? [] : answer.loads;
    fill(
      outcome,
      faults.slice(0, PREVIEW_ROWS).map((words) => h("p", { class: "fault" }, words)),
      answer?.warnings?.map((words) => h("p", { class: "fault", role: "alert" }, words)),
      preview(loads),
    );
    allow(loads.length > 0);
  });
  const input = () => {
    allow(false);
    follow.ask();
  };
  const content = h(
    "div",
    { input },
    h("label", {}, t("pasteCells"), cells),
    h("label", {}, t("pasteColumns"), columns),
    outcome,
  );
  const box = dialog(t("pasteTitle"), content, [button(t("cancel"), () => box.close()), takers]);
  input();
}
