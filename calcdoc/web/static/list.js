// The left of the page: the project's pages and its members, which can be added, copied and removed.

import { $, button, dialog, fill, h } from "./dom.js";
import { written } from "./paths.js";
import { change, choose, chosenId, firstKind, membersOf, on, own, state } from "./store.js";
import { t } from "./words.js";

const FILTER_FROM = 12;
const pages = () => [{ page: "document" }, { page: "defaults", kind: firstKind() }, { page: "sources" }];
const MARKS = { pass: "✓", fail: "✕", incomplete: "?", not_applicable: "?" };

let isCurrent = false; // whether `state.overview` is of the data as it now is
let latest = null; // the chosen member's result, which comes sooner than the overview

/** The members as the server last listed them, with those of the project file as they now are. */
function members() {
  const listed = state.overview?.members ?? [];
  const written = Object.keys(state.form.kinds).flatMap((kind) =>
    membersOf(kind).map((member, index) => ({ kind, index, id: String(member.id ?? "").trim() })),
  );
  const byPlace = new Map(written.map((each) => [`${each.kind} ${each.index}`, each]));
  const byId = new Map(written.map((each) => [`${each.kind} ${each.id}`, each]));
  const fresh = new Set(written);
  const kept = listed.flatMap((old) => {
    const now = old.index === null ? byId.get(`${old.kind} ${old.id}`) : byPlace.get(`${old.kind} ${old.index}`);
    if (!now) return old.index === null ? [old] : [];
    fresh.delete(now);
    return [now.id === old.id ? { ...old, ...now } : now];
  });
  return [...kept, ...fresh];
}

function isChosen({ kind, index, id }) {
  const { chosen } = state;
  return (
    chosen.page === "member" && chosen.kind === kind && chosen.index === index && (index !== null || chosen.id === id)
  );
}

function memberLine(member, isSound) {
  const { kind, index, id } = member;
  const { verdict, utilization } = (isChosen(member) && latest) || (isSound ? member : {});
  const words = t(verdict ?? "noVerdict");
  return {
    chosen: { page: "member", kind, index, id },
    attributes: {
      "aria-current": String(isChosen(member)),
      title: `${state.form.kinds[kind].title}: ${words}`,
      "data-id": id,
    },
    spans: [
      [{ class: "name" }, id || "—"],
      [{ class: `ratio ${verdict ?? ""}` }, utilization ?? ""],
      [{ class: `mark ${verdict ?? ""}`, role: "img", "aria-label": words }, MARKS[verdict] ?? "–"],
    ],
  };
}

function pageLine(chosen, faults) {
  const pageOf = ({ key }) => ["document", "defaults"].find((page) => key.startsWith(page)) ?? "sources";
  const isFaulty = faults.some((fault) => pageOf(fault) === chosen.page);
  return {
    chosen,
    attributes: { "aria-current": String(state.chosen.page === chosen.page), "data-page": chosen.page },
    spans: [[{ class: "name" }, t(chosen.page)], ...(isFaulty ? [[{ class: "mark fail" }, "!"]] : [])],
  };
}

const shownLines = new WeakMap(); // by button

/** Touches only the buttons whose lines have changed, and keeps them: one that is replaced loses its click. */
function refill(list, lines) {
  while (list.children.length > lines.length) list.lastChild.remove();
  lines.forEach((line, n) => {
    const each = list.children[n] ?? list.appendChild(button("", () => choose(shownLines.get(each).chosen)));
    if (JSON.stringify(shownLines.get(each)) === JSON.stringify(line)) return;
    shownLines.set(each, line);
    for (const [name, value] of Object.entries(line.attributes)) each.setAttribute(name, value);
    fill(
      each,
      line.spans.map((span) => h("span", ...span)),
    );
  });
}

function draw() {
  const every = members();
  const general = (state.overview?.faults ?? []).filter(({ member, key }) => !member && (key || every.length));
  const isSound = general.every(({ key }) => /^(document|format)/.test(key));
  const sought = every.length >= FILTER_FROM ? $("#filter").value.trim().toLowerCase() : "";
  const shown = every.filter(({ id }) => id.toLowerCase().includes(sought));
  refill(
    $("#members"),
    shown.map((each) => memberLine(each, isSound)),
  );
  $("#members").setAttribute("aria-busy", String(!isCurrent));
  refill(
    $("#pages"),
    pages().map((each) => pageLine(each, general)),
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

export function addMember(kind) {
  const { required, methods, id_prefix: prefix } = state.form.kinds[kind];
  const lacksMethod = required.includes("method") && !state.data.defaults?.[kind]?.method;
  append(kind, lacksMethod ? { method: methods[0].id } : {}, prefix);
}

function copy() {
  const id = chosenId();
  append(state.chosen.kind, own(), /\d$/.test(id) ? id.replace(/\d+$/, "") : `${id}-`);
}

function askKind() {
  const choice = ([kind, { title }]) => {
    const click = () => {
      box.close();
      addMember(kind);
    };
    return button(title, click, { name: kind });
  };
  const kinds = Object.entries(state.form.kinds).filter(([, { methods }]) => methods.length);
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
$("#copy").addEventListener("click", copy);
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
