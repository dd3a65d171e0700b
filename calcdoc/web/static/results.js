// Keeps the results in step with the typing. From an edit until its answer, all that is shown is marked as old.

import { following, post, send } from "./api.js";
import { $, all, fill, h } from "./dom.js";
import {
  checkList,
  chosenBars,
  comparison,
  faultLine,
  faultLines,
  lines,
  notPassing,
  placed,
  selectedList,
  showResult,
  showVerdict,
  warningList,
} from "./findings.js";
import { showInForm } from "./form.js";
import { drawList, showInList } from "./list.js";
import { glimpsePlan, showPlan } from "./plan.js";
import { isSelected } from "./selection.js";
import { hintsOfSeveral } from "./several.js";
import { choose, chosenId, emit, homeOf, isMember, membersOf, on, own, state } from "./store.js";
import { t } from "./words.js";

const PAUSE_MS = 200; // in the typing, before slower work is asked for
const NO_MEMBERS = ["format", "document", "defaults", "selection"]; // the keys of a project that give none
let tab = "form";
let severalFaults = [];

function question() {
  const [{ kind, index, isOffered }, id] = [state.chosen, chosenId()];
  if (!isOffered || index !== null) return { data: state.data, kind, id, index };
  return { data: { ...state.data, [kind]: [...membersOf(kind), own()] }, kind, id, index: membersOf(kind).length };
}

const isSeveral = () => state.chosen.page === "several";
const wait = (selector, isWaiting) => $(selector).setAttribute("aria-busy", String(isWaiting));

function showFindings(faults, ...findings) {
  showInForm(faults.map(placed).filter(({ isHere }) => isHere));
  fill($("#told"), findings);
  wait("aside", false);
  wait("#form", false);
}

/** A table's loads stay in the grid while a value of the member is half typed. */
function unratedLoads(faults) {
  const isTyping = faults.length && faults.map(placed).every(({ isHere }) => isHere);
  const kept = isTyping ? (state.answer?.loads ?? []).filter(({ in_table }) => in_table) : [];
  return kept.map((load) => ({ ...load, verdict: null, utilization: null }));
}

function showMember(answer, error) {
  const faults = answer?.faults ?? [];
  const [main] = faults.length ? [] : (answer?.results ?? []);
  const loads = main ? answer.loads : unratedLoads(faults);
  state.answer = { inherited: answer?.inherited ?? state.answer?.inherited, loads, hints: answer?.hints };
  // Told once, so that a mark which is being typed may pass through that of a floor's joint.
  if (state.chosen.sourced === undefined && answer) {
    state.chosen.sourced = answer.sourced ?? Boolean(state.data.floor || state.chosen.index === null);
    emit("sourced");
  }
  fill($("#warned"), main && [warningList([main]), lines(t("notices"), answer.notices ?? [])]);
  if (main) {
    const { results, checks, bars } = answer;
    showResult(main, checks);
    showFindings([], comparison(results), chosenBars(bars, main), checkList(checks));
  } else {
    showVerdict("none", t("noVerdict"), error?.message ?? t("mend"));
    showFindings(faults, lines(t("faults"), faults, faultLine));
  }
  showPlan(answer?.plan ?? null, !main);
  showInList(main);
  if (main && answer.on_floor) overlaps.ask(PAUSE_MS);
  else showOverlaps(null, null);
}

function showOverlaps(answer, error) {
  fill($("#overlaps"), lines(t("neighbours"), error ? [error.message] : (answer?.warnings ?? [])));
  wait("#overlaps", false);
}

function showProject(error) {
  const { faults = [], notices = [], members = [] } = state.overview ?? {};
  const passing = members.filter(({ verdict }) => verdict === "pass").length;
  const isEmpty = Object.keys(state.data).every((key) => NO_MEMBERS.includes(key)) && faults.every(({ key }) => !key);
  if (error) showVerdict("none", t("noVerdict"), error.message);
  else if (isEmpty) showVerdict("none", t("noMembers"), t("begin"));
  else if (faults.length) showVerdict("none", t("projectFaults", { n: faults.length }), t("mend"));
  else showVerdict(passing === members.length ? "pass" : "fail", t("tally", { n: passing, all: members.length }), "");
  showFindings(faults, !isEmpty && faultLines(faults), notPassing(members), lines(t("notices"), notices));
}

function showSeveral(error) {
  const members = state.overview.members.filter(isSelected);
  const ids = new Set(members.map(({ id }) => id));
  const faults = state.overview.faults.filter(({ member }) => !member || ids.has(member));
  const n = members.filter(({ verdict }) => verdict === "pass").length;
  if (error || faults.length) showVerdict("none", t("noVerdict"), error?.message ?? t("mend"));
  else
    showVerdict(n === members.length ? "pass" : "fail", t("tally", { n, all: members.length }), t("selectedMembers"));
  severalFaults = [...new Map(faults.map((fault) => [fault.key + fault.text, fault])).values()];
  showFindings(severalFaults, faultLines(faults), selectedList(members));
}

function showShared(answer) {
  if (!answer || !isSeveral()) return;
  state.answer = { inherited: hintsOfSeveral(answer.inherited), loads: [] };
  showInForm(severalFaults.map(placed).filter(({ isHere }) => isHere));
}

function showOverview(overview, error) {
  const unjudged = (state.overview?.members ?? []).map((member) => ({
    ...member,
    verdict: null,
    utilization: null,
    ratio: null,
  }));
  state.overview = overview ?? { ...state.overview, members: unjudged, faults: [], notices: [] };
  drawList(true);
  emit("listed");
  if (isSeveral()) showSeveral(error);
  else if (!isMember()) showProject(error);
}

function showBareFloors(answer) {
  if (!answer || $("#members").ariaBusy !== "true") return;
  state.overview = answer;
  drawList(false);
  emit("outlined");
}

function showWorking(srcdoc, error) {
  // A frame that is replaced loses its reader's place.
  if (srcdoc && srcdoc === $("#working iframe")?.srcdoc) return wait("#working", false);
  const frame = srcdoc && h("iframe", { sandbox: "allow-scripts", title: t("working"), srcdoc });
  fill($("#working"), frame || h("p", { class: "note" }, error?.message ?? t("waiting")));
  wait("#working", false);
}

// The chosen member is asked about at once, and all else only when that has been shown.
const member = following(
  () => post("member", question()),
  (answer, error) => {
    showMember(answer, error);
    askTheRest();
  },
  (answer) => glimpsePlan(answer.plan),
);
const overlaps = following(() => post("overlaps", question()), showOverlaps);
const overview = following(() => post("members", { data: state.data }), showOverview);
const floors = following(() => post("floors", { data: state.data }), showBareFloors);
const shared = following(
  () => post("several", { data: state.data, ids: state.chosen.members?.map(({ id }) => id) ?? [] }),
  showShared,
);
const working = following(async () => (await send("working", question())).text(), showWorking);

function askTheRest() {
  if ($("#members").ariaBusy === "true") overview.ask(PAUSE_MS);
  if ($("#working").ariaBusy === "true") working.ask(PAUSE_MS);
}

export function showTab(name) {
  tab = isMember() ? name : "form";
  $("#tabs").hidden = !isMember();
  for (const each of all("[data-tab]")) {
    each.setAttribute("aria-selected", String(each.dataset.tab === tab));
    $(`#${each.dataset.tab}`).hidden = each.dataset.tab !== tab;
  }
  $("#floor").hidden = state.chosen.page !== "home";
  $("#form").hidden ||= !$("#floor").hidden;
  $("#desk").classList.toggle("home", !$("#floor").hidden);
  emit("shown");
  showWorking(null, null);
  wait("#working", tab === "working");
  if (tab === "working") working.ask();
  else working.outdate();
}

function ask() {
  for (const each of [member, overlaps, shared, floors]) each.outdate();
  for (const part of ["aside", "#form"]) wait(part, true);
  wait("#overlaps", isMember());
  // A tower takes seconds to calculate, so its plan comes first.
  if (state.chosen.page === "home" && !state.overview?.storeys?.length) floors.ask();
  if (isSeveral()) shared.ask();
  if (isMember()) member.ask();
  else overview.ask(isSeveral() ? PAUSE_MS : 0);
}

function refresh() {
  if (state.chosen.page === "home" && !state.data.floor) choose(homeOf(state.data));
  for (const each of [overview, working]) each.outdate();
  wait("#working", tab === "working");
  drawList(false);
  ask();
}

on("chosen", () => {
  showVerdict("none", t("waiting"), "");
  for (const part of ["#told", "#warned", "#overlaps"]) fill($(part));
  severalFaults = [];
  ask();
  showTab(tab);
});
// The drawing must not move under the pointer as remarks come and go.
$("#plan").addEventListener("pointerdown", () => ($("#remarks").style.height = `${$("#remarks").offsetHeight}px`));
for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => ($("#remarks").style.height = ""));
on("mending", () => showTab("form"));
on("offline", () => {
  const error = new Error(t("noServer"));
  showOverview(null, error);
  if (isMember()) showMember(null, error);
  if (tab === "working") showWorking(null, error);
});
for (const event of ["changed", "language", "online", "doubted"]) on(event, refresh);
