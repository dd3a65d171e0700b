// The left of the page: the project's pages and its members, which can be added, copied and removed.

import { $, button, dialog, fill, h } from "./dom.js";
import { written } from "./paths.js";
import { change, choose, chosenId, membersOf, on, own, state } from "./store.js";
import { hasWord, t } from "./words.js";

const FILTER_FROM = 12;
const MARKS = { pass: "✓", fail: "✕", incomplete: "?", not_applicable: "?" };

let isCurrent = false; // whether `state.overview` is of the data as it now is
let latest = null; // the chosen member's result, which comes sooner than the overview

/** The members as the server last listed them, with those of the project file as they now are. */
function members() {
  const listed = state.overview?.members ?? [];
  const written = Object.keys(state.form.kinds).flatMap((kind) =>
    membersOf(kind).map((member, index) => ({ kind, index, id: String(member.id ?? "").trim() })),
  );
  const same = (a, b) => a.kind === b.kind && (a.index === null ? a.id === b.id : a.index === b.index);
  const kept = listed.flatMap((old) => {
    const now = written.find((each) => same(old, each));
    if (!now) return old.index === null ? [old] : [];
    return [now.id === old.id ? { ...old, ...now } : now];
  });
  return [...kept, ...written.filter((each) => !listed.some((old) => same(old, each)))];
}

function isChosen({ kind, index, id }) {
  const { chosen } = state;
  return (
    chosen.page === "member" && chosen.kind === kind && chosen.index === index && (index !== null || chosen.id === id)
  );
}

function line(member, isSound) {
  const { kind, index, id } = member;
  const { verdict, utilization } = (isChosen(member) && latest) || (isSound ? member : {});
  const content = [
    h("span", { class: "name" }, id || "—"),
    h("span", { class: `ratio ${verdict ?? ""}` }, utilization ?? ""),
    h(
      "span",
      { class: `mark ${verdict ?? ""}`, role: "img", "aria-label": t(verdict ?? "noVerdict") },
      MARKS[verdict] ?? "–",
    ),
  ];
  const title = `${state.form.kinds[kind].title}: ${t(verdict ?? "noVerdict")}`;
  return button(content, () => choose({ page: "member", kind, index, id }), {
    "aria-current": String(isChosen(member)),
    title,
    "data-id": id,
  });
}

/** Updates the buttons that are there, since one that is replaced while it is pressed loses its click. */
function refill(list, fresh) {
  const old = [...list.children];
  const identity = (each) => each.dataset.identity;
  if (old.length !== fresh.length || old.some((each, n) => identity(each) !== identity(fresh[n])))
    return fill(list, fresh);
  old.forEach((each, n) => {
    if (each.isEqualNode(fresh[n])) return;
    for (const { name, value } of fresh[n].attributes) each.setAttribute(name, value);
    fill(each, [...fresh[n].childNodes]);
  });
  return list;
}

const identified = (element, ...parts) => {
  element.dataset.identity = JSON.stringify(parts);
  return element;
};

function draw() {
  const every = members();
  const general = (state.overview?.faults ?? []).filter(({ member, key }) => !member && (key || every.length));
  const isSound = general.every(({ key }) => /^(document|format)/.test(key));
  const sought = every.length >= FILTER_FROM ? $("#filter").value.trim().toLowerCase() : "";
  const shown = every.filter(({ id }) => id.toLowerCase().includes(sought));
  refill(
    $("#members"),
    shown.map((each) => identified(line(each, isSound), each.kind, each.index, each.id)),
  );
  $("#members").setAttribute("aria-busy", String(!isCurrent));
  const pageOf = ({ key }) => ["document", "defaults"].find((page) => key.startsWith(page)) ?? "sources";
  const pageLine = (chosen) => {
    const mark = general.some((fault) => pageOf(fault) === chosen.page) && h("span", { class: "mark fail" }, "!");
    const attributes = { "aria-current": String(state.chosen.page === chosen.page), "data-page": chosen.page };
    return identified(
      button([h("span", { class: "name" }, t(chosen.page)), mark], () => choose(chosen), attributes),
      chosen.page,
    );
  };
  refill(
    $("#pages"),
    [{ page: "document" }, { page: "defaults", kind: "punching" }, { page: "sources" }].map(pageLine),
  );
  const n = every.filter(({ verdict }) => verdict === "pass").length;
  const tally = general.length ? t("projectFaults", { n: general.length }) : t("tally", { n, all: every.length });
  $("#tally").textContent = !isCurrent ? t("waiting") : every.length ? tally : t("noMembers");
  Object.assign($("#filter"), { hidden: every.length < FILTER_FROM, placeholder: t("filter"), ariaLabel: t("filter") });
  const isWritten = state.chosen.page === "member" && state.chosen.index !== null;
  const title = state.chosen.index === null ? t("fromSource") : "";
  for (const action of ["#copy", "#remove"]) Object.assign($(action), { disabled: !isWritten, title });
}

export function drawList(isOverviewCurrent) {
  isCurrent = isOverviewCurrent;
  if (!isCurrent) latest = null;
  draw();
}

export function showInList(result) {
  latest = result ?? {};
  draw();
}

function append(kind, member, prefix) {
  const taken = new Set(members().map(({ id }) => id));
  let n = 1;
  while (taken.has(prefix + n)) n += 1;
  const index = membersOf(kind).length;
  change(written(state.data, [kind, index], { ...member, id: prefix + n }), {
    chosen: { page: "member", kind, index },
  });
  $("#field-id").select();
}

export const addMember = (kind) => append(kind, {}, t(hasWord(`prefix.${kind}`) ? `prefix.${kind}` : "prefix.other"));

function askKind() {
  const choice = ([kind, { title }]) => {
    const click = () => {
      box.close();
      addMember(kind);
    };
    return button(title, click, { name: kind });
  };
  const kinds = Object.entries(state.form.kinds).filter(([kind, { methods }]) => kind !== "custom" || methods.length);
  const box = dialog(
    t("newMember"),
    h("div", { class: "choices" }, kinds.map(choice)),
    button(t("cancel"), () => box.close()),
  );
}

/** What to show of a project that has just been opened. */
export function firstOf(data) {
  const kind = Object.keys(state.form.kinds).find((each) => data[each]?.length);
  return kind ? { page: "member", kind, index: 0 } : { page: data.floor || data.table ? "sources" : "document" };
}

function remove() {
  const { kind, index } = state.chosen;
  const data = written(state.data, [kind, index], undefined) ?? {};
  change(data, { chosen: data[kind] ? { page: "member", kind, index: Math.max(0, index - 1) } : firstOf(data) });
}

$("#add").addEventListener("click", askKind);
$("#copy").addEventListener("click", () =>
  append(
    state.chosen.kind,
    own(),
    chosenId().replace(/(\d+)$|$/, (n) => (n ? "" : "-")),
  ),
);
$("#remove").addEventListener("click", remove);
$("#filter").addEventListener("input", draw);
$("#members").addEventListener("keydown", (event) => {
  const next = { ArrowDown: event.target.nextElementSibling, ArrowUp: event.target.previousElementSibling }[event.key];
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.click();
});
on("chosen", () => {
  latest = null;
  draw();
});
