// The left of the page: the project's pages and its members.

import { $, button, fill, h } from "./dom.js";
import { keyOfMember, SIGNS } from "./marks.js";
import { changeSelected, isSelected, select, selection, toggle } from "./selection.js";
import { sifted } from "./sifting.js";
import { choose, chosenId, chosenOf, firstKind, isMember, membersOf, on, state } from "./store.js";
import { t } from "./words.js";

const pages = () => [
  ...(state.data.floor ? [{ page: "home" }] : []),
  { page: "document" },
  { page: "defaults", kind: firstKind() },
  { page: "sources" },
];

let shown = []; // the members that the list has
let anchor = null; // the key of the member from which Shift selects
let isCurrent = false; // whether `state.overview` is of the data as it now is
let latest = null; // the chosen member's result, which comes sooner than the overview

/** The members as the server last listed them, with those of the project file as they now are. */
export function members() {
  const listed = state.overview?.members ?? [];
  const written = Object.keys(state.form.kinds).flatMap((kind) =>
    membersOf(kind).map((member, index) => ({ kind, index, id: String(member.id ?? "").trim() })),
  );
  const byPlace = new Map(written.map((each) => [`${each.kind} ${each.index}`, each]));
  const byId = new Map(written.map((each) => [keyOfMember(each), each]));
  const fresh = new Set(written);
  const kept = listed.flatMap((old) => {
    const now = old.sourced ? byId.get(keyOfMember(old)) : byPlace.get(`${old.kind} ${old.index}`);
    if (old.sourced) fresh.delete(now);
    if (old.sourced) return [{ ...old, index: now?.index ?? null }];
    if (!fresh.delete(now)) return [];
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
  const { kind, id, remarks, answered } = member;
  const { verdict, utilization } = (isChosen(member) && latest) || (isSound ? member : {});
  const words = t(verdict ?? "noVerdict");
  const remarked = remarks ? t("remarkCount", { n: remarks }) : answered ? t("answeredCount", { n: answered }) : "";
  const flag = [{ class: remarks ? "warned" : "answered", role: "img", "aria-label": remarked }, remarks ? "!" : "(!)"];
  return {
    attributes: {
      "aria-current": String(isChosen(member)),
      "aria-pressed": String(isSelected(member)),
      title: [`${state.form.kinds[kind].title}: ${words}`, remarked].filter(Boolean).join(". "),
      "data-id": id,
    },
    spans: [
      [{ class: "name" }, id || "—"],
      ...(remarked ? [flag] : []),
      [{ class: `ratio ${verdict ?? ""}` }, utilization ?? ""],
      [{ class: `mark ${verdict ?? ""}`, role: "img", "aria-label": words }, SIGNS[verdict] ?? "–"],
    ],
  };
}

function pageLine(chosen, faults) {
  const pageOf = ({ key }) => ["document", "defaults"].find((page) => key.startsWith(page)) ?? "sources";
  const isFaulty = faults.some((fault) => pageOf(fault) === chosen.page);
  return {
    attributes: { "aria-current": String(state.chosen.page === chosen.page), "data-page": chosen.page },
    spans: [[{ class: "name" }, t(chosen.page)], ...(isFaulty ? [[{ class: "mark fail" }, "!"]] : [])],
  };
}

const shownLines = new WeakMap(); // by button

/** Touches only the buttons whose lines have changed, and keeps them: one that is replaced loses its click. */
function refill(list, lines, click) {
  while (list.children.length > lines.length) list.lastChild.remove();
  lines.forEach((line, n) => {
    const each = list.children[n] ?? list.appendChild(button("", (event) => click(n, event)));
    if (JSON.stringify(shownLines.get(each)) === JSON.stringify(line)) return;
    shownLines.set(each, line);
    for (const [name, value] of Object.entries(line.attributes)) each.setAttribute(name, value);
    fill(
      each,
      line.spans.map((span) => h("span", ...span)),
    );
  });
}

/** A click opens a member; with Ctrl it selects that one, and with Shift all from the last one clicked. */
function clicked(n, { ctrlKey, metaKey, shiftKey }) {
  const [member, from] = [shown[n], shown.findIndex((each) => keyOfMember(each) === anchor)];
  if (shiftKey && from >= 0) return select([...selection(), ...shown.slice(Math.min(from, n), Math.max(from, n) + 1)]);
  anchor = keyOfMember(member);
  if (ctrlKey || metaKey || shiftKey) toggle(member);
  else choose(chosenOf(member));
}

function drawSelection() {
  const n = selection().length;
  $("#selected").hidden = !n && $("#sifting").hidden;
  $("#selected span").textContent = n ? t("selected", { n }) : t("shownCount", { n: shown.length });
  Object.assign($("#select-shown"), { hidden: n > 0, disabled: !shown.length });
  $("#change-selected").hidden = !n;
  Object.assign($("#deselect"), { hidden: !n, title: t("deselect"), ariaLabel: t("deselect") });
}

function draw() {
  const every = members();
  const general = (state.overview?.faults ?? []).filter(({ member, key }) => !member && (key || every.length));
  const isSound = general.every(({ key }) => /^(document|format)/.test(key));
  shown = sifted(every);
  refill(
    $("#members"),
    shown.map((each) => memberLine(each, isSound)),
    clicked,
  );
  $("#members").setAttribute("aria-busy", String(!isCurrent));
  $("#floor").classList.toggle("old", !isCurrent);
  refill(
    $("#pages"),
    pages().map((each) => pageLine(each, general)),
    (n) => choose(pages()[n]),
  );
  const n = every.filter(({ verdict }) => verdict === "pass").length;
  const tally = general.length ? t("projectFaults", { n: general.length }) : t("tally", { n, all: every.length });
  $("#tally").textContent = !isCurrent ? t("waiting") : every.length ? tally : t("noMembers");
  drawSelection();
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

$("#select-shown").addEventListener("click", () => select(shown));
$("#change-selected").addEventListener("click", changeSelected);
$("#deselect").addEventListener("click", () => select([]));
$("#members").addEventListener("keydown", (event) => {
  const { key, code, target } = event;
  const next = { ArrowDown: target.nextElementSibling, ArrowUp: target.previousElementSibling }[key];
  const place = (line) => [...$("#members").children].indexOf(line);
  if (next) {
    next.focus();
    if (event.shiftKey) select([...selection(), shown[place(target)], shown[place(next)]]);
    else if (!event.ctrlKey) next.click();
  } else if (key === " " && event.ctrlKey) toggle(shown[place(target)]);
  else if (code === "KeyA" && (event.ctrlKey || event.metaKey)) select(shown);
  else if (key === "Escape") select([]);
  else return;
  event.preventDefault();
});
on("chosen", () => {
  latest = null;
  const id = isMember() && chosenId();
  state.storey = state.overview?.members.find((each) => each.id === id)?.storey ?? state.storey;
  draw();
  $('#members [aria-current="true"]')?.scrollIntoView({ block: "nearest" });
});
for (const event of ["selected", "sifted"]) on(event, draw);
