// Which members the list shows, and in what order.

import { $, fill, h } from "./dom.js";
import { byMark, searched, worstFirst } from "./marks.js";
import { emit, on, state } from "./store.js";
import { t } from "./words.js";

const FEWEST = 6; // members, for the controls to be worth their room
const ORDERS = {
  project: (members) => members,
  mark: byMark,
  utilization: (members) => [...members].sort((a, b) => (b.ratio ?? -1) - (a.ratio ?? -1)),
  result: (members) => [...members].sort(worstFirst),
};
const KEPT = {
  all: () => true,
  notPassing: ({ verdict }) => verdict !== "pass",
  passing: ({ verdict }) => verdict === "pass",
  remarked: ({ remarks }) => remarks > 0,
  changed: ({ sourced, index }) => sourced && index !== null,
};

/** Returns the test of whether a member passes the search and the filter. */
export function sieve() {
  if ($("#sifting").hidden) return KEPT.all;
  const [sought, isKept] = [searched($("#filter").value), KEPT[$("#only").value] ?? KEPT.all];
  return (member) => isKept(member) && (!sought || searched(member.id).includes(sought));
}

export function sifted(members) {
  $("#sifting").hidden = members.length < FEWEST && !state.data.floor;
  $("#one-storey").parentElement.hidden = !(state.overview?.storeys?.length > 1);
  if ($("#sifting").hidden) return members;
  const isOneStorey = $("#one-storey").checked && !$("#one-storey").parentElement.hidden;
  const kept = members.filter(sieve()).filter(({ storey }) => !isOneStorey || storey === state.storey);
  return (ORDERS[$("#order").value] ?? ORDERS.project)(kept);
}

on("language", () => {
  Object.assign($("#filter"), { placeholder: t("filter"), ariaLabel: t("filter") });
  for (const [name, choices] of Object.entries({ order: ORDERS, only: KEPT })) {
    const box = $(`#${name}`);
    const option = (value) => h("option", { value, selected: value === box.value }, t(`${name}.${value}`));
    Object.assign(fill(box, Object.keys(choices).map(option)), { title: t(name), ariaLabel: t(name) });
  }
});
$("#sifting").addEventListener("input", () => emit("sifted"));
