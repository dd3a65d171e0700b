// Keeps the results in step with the typing. From an edit until its answer, all that is shown is marked as old.

import { following, post, send } from "./api.js";
import { $, all, button, fill, h } from "./dom.js";
import { goTo, showInForm, titleAt } from "./form.js";
import { drawList, showInList } from "./list.js";
import { showPlan } from "./plan.js";
import { choose, chosenId, on, state } from "./store.js";
import { t } from "./words.js";

const MOST_LINES = 30;
const NO_MEMBERS = ["format", "document", "defaults"]; // the keys of a project that give none
let tab = "form";

const isMember = () => state.chosen.page === "member";
const question = () => ({ data: state.data, kind: state.chosen.kind, id: chosenId(), index: state.chosen.index });
const wait = (selector, isWaiting) => $(selector).setAttribute("aria-busy", String(isWaiting));

function lines(title, items, line) {
  if (!items.length) return null;
  const beyond = items.length > MOST_LINES && h("li", {}, t("andMore", { n: items.length - MOST_LINES }));
  return [
    h("h2", {}, title),
    h(
      "ul",
      {},
      items.slice(0, MOST_LINES).map((item) => h("li", {}, line(item))),
      beyond,
    ),
  ];
}

/** Where a fault is mended, and its key as that page's form spells it. */
function homeOf({ member, key }) {
  const [first, second, ...rest] = key.split(".");
  if (first === "defaults" && state.form.kinds[second]) return [{ page: "defaults", kind: second }, rest.join(".")];
  if (member) {
    const found = state.overview?.members.find(({ id }) => id === member);
    return [found && { page: "member", kind: found.kind, index: found.index, id: found.id }, key];
  }
  if (first === "document") return [{ page: "document" }, [second, ...rest].join(".")];
  return [{ page: "sources" }, key];
}

function placed(fault) {
  const [home, key] = homeOf(fault);
  const { page, kind } = state.chosen;
  const isOwn = isMember() && Boolean(fault.member) && home?.page !== "defaults";
  return { home, key, text: fault.text, isHere: isOwn || (!isMember() && home?.page === page && home.kind === kind) };
}

function faultLine(fault) {
  const { home, key, isHere } = placed(fault);
  function click() {
    if (!isHere && home) choose(home);
    showTab("form");
    goTo(key);
  }
  const where = (isHere ? [titleAt(key)] : [fault.member, fault.key]).filter(Boolean).join(", ");
  return button([where && h("b", {}, `${where}: `), fault.text], click, { class: "link" });
}

/** A fault that many members share is told once, and leads to the common values, where it is mended once. */
function faultLines(faults) {
  const alike = new Map();
  for (const fault of faults) {
    const sign = JSON.stringify([Boolean(fault.member), fault.key, fault.text]);
    if (!alike.has(sign)) alike.set(sign, []);
    alike.get(sign).push(fault);
  }
  return lines(t("faults"), [...alike.values()], ([first, ...rest]) => {
    const [home] = homeOf(first);
    if (!rest.length || home?.page !== "member") return faultLine(first);
    const who = h("b", {}, `${first.member} ${t("andMore", { n: rest.length })}: `);
    const isCommon = ["slab", "section", "concrete", "steel"].includes(first.key.split(".")[0]);
    const click = () => choose(isCommon ? { page: "defaults", kind: home.kind } : home);
    return button([who, first.text, isCommon && ` → ${t("defaults")}`], click, { class: "link" });
  });
}

function showVerdict(tone, title, detail, utilization = null) {
  $("#verdict").className = tone;
  const figure = utilization && h("b", { id: "utilization", title: t("utilization") }, utilization);
  fill($("#verdict"), h("div", {}, h("strong", {}, title), h("small", {}, detail)), figure);
}

function comparison(results) {
  const line = ({ method, title, normative, verdict, verdict_text: words, utilization }) =>
    h(
      "tr",
      { "data-method": method },
      h("td", {}, title, !normative && h("small", {}, ` · ${t("notNormative")}`)),
      h("td", { class: `ratio ${verdict}` }, utilization ?? "—"),
      h("td", { class: verdict }, words),
    );
  return results.length > 1 && [h("h2", {}, t("comparison")), h("table", {}, results.map(line))];
}

function showMember(answer, error) {
  if (!isMember()) return;
  const faults = answer?.faults ?? [];
  const results = faults.length ? [] : (answer?.results ?? []);
  const [main] = results;
  state.answer = { inherited: answer?.inherited ?? state.answer?.inherited, loads: main ? answer.loads : [], main };
  if (main) {
    const detail = [main.title, main.load && t("governing", main)]
      .filter(Boolean)
      .map((words) => h("span", { title: words }, words));
    const isJudged = state.chosen.kind !== "contour"; // a contour has properties, and nothing to pass
    showVerdict(isJudged ? main.verdict : "none", t(isJudged ? main.verdict : "calculated"), detail, main.utilization);
  } else showVerdict("none", t("noVerdict"), error?.message ?? t("mend"));
  const warnings = results.flatMap(({ method, warnings: texts }) =>
    texts.map((text) => [results.length > 1 && h("b", {}, `${method}: `), text]),
  );
  showInForm(faults.map(placed).filter(({ isHere }) => isHere));
  fill(
    $("#findings"),
    lines(t("faults"), faults, faultLine),
    comparison(results),
    lines(t("warnings"), warnings, (line) => line),
  );
  if (main?.verdict === "fail")
    $("#findings").prepend(
      h(
        "p",
        { class: "note" },
        button(t("why"), () => showTab("working"), { class: "link" }),
      ),
    );
  showPlan(answer?.plan ?? null, !main);
  showInList(main);
  wait("aside", false);
  wait("#form", false);
}

function showProject(error) {
  const { faults = [], notices = [], members = [] } = state.overview ?? {};
  const passing = members.filter(({ verdict }) => verdict === "pass").length;
  const isEmpty = Object.keys(state.data).every((key) => NO_MEMBERS.includes(key)) && faults.every(({ key }) => !key);
  if (error) showVerdict("none", t("noVerdict"), error.message);
  else if (isEmpty) showVerdict("none", t("noMembers"), t("begin"));
  else if (faults.length) showVerdict("none", t("projectFaults", { n: faults.length }), t("mend"));
  else showVerdict(passing === members.length ? "pass" : "fail", t("tally", { n: passing, all: members.length }), "");
  fill(
    $("#findings"),
    !isEmpty && faultLines(faults),
    lines(t("notices"), notices, (text) => text),
  );
  showInForm(faults.map(placed).filter(({ isHere }) => isHere));
  wait("aside", false);
  wait("#form", false);
}

function showOverview(overview, error) {
  const unjudged = (state.overview?.members ?? []).map((member) => ({ ...member, verdict: null, utilization: null }));
  state.overview = overview ?? { members: unjudged, faults: [], notices: [] };
  drawList(true);
  if (!isMember()) showProject(error);
}

function showWorking(page, error) {
  // Without a base of its own, the report's links to its anchors would lead to the editor.
  const srcdoc = page?.replace("<head>", '<head><base href="about:srcdoc">');
  const frame = page && h("iframe", { sandbox: "allow-scripts", title: t("working"), srcdoc });
  fill($("#working"), frame || h("p", { class: "note" }, error?.message ?? t("waiting")));
  wait("#working", false);
}

const followMember = following(60, async () => isMember() && post("member", question()), showMember);
const followOverview = following(400, () => post("members", { data: state.data }), showOverview);
const followWorking = following(
  200,
  async () => (isMember() && tab === "working" ? (await send("working", question())).text() : null),
  showWorking,
);

export function showTab(name) {
  tab = isMember() ? name : "form";
  $("#tabs").hidden = !isMember();
  for (const each of all("[data-tab]")) {
    each.setAttribute("aria-selected", String(each.dataset.tab === tab));
    $(`#${each.dataset.tab}`).hidden = each.dataset.tab !== tab;
  }
  showWorking(null, null);
  followWorking(0);
}

function refresh() {
  for (const part of ["aside", "#form", "#working", "#members"]) wait(part, true);
  drawList(false);
  followMember();
  followOverview();
  followWorking();
}

on("chosen", () => {
  showVerdict("none", t("waiting"), "");
  fill($("#findings"));
  showTab(tab);
  followMember(0);
  if (!isMember()) followOverview(0);
});
on("offline", () => {
  const error = new Error(t("noServer"));
  showOverview(null, error);
  showMember(null, error);
  showWorking(null, error);
});
for (const event of ["changed", "language", "online", "doubted"]) on(event, refresh);
