// What is told at the right of the page: the verdict, checks, faults and warnings.

import { answerLink, barKeeper } from "./decisions.js";
import { $, button, fill, h } from "./dom.js";
import { goTo } from "./form.js";
import { worstFirst } from "./marks.js";
import { choose, chosenOf, emit, isMember, state } from "./store.js";
import { t } from "./words.js";

const MOST_LINES = 30;
const COMMON = ["slab", "section", "concrete", "steel"]; // what members usually share

export function lines(title, items, line = (item) => item) {
  if (!items.length) return null;
  const shown = items.slice(0, MOST_LINES).map((item) => h("li", {}, line(item)));
  const beyond = items.length > MOST_LINES && h("li", {}, t("andMore", { n: items.length - MOST_LINES }));
  return [title && h("h2", {}, title), h("ul", {}, shown, beyond)];
}

/** Where a fault is mended, and its key as that page's form spells it. */
function homeOf({ member, entry, key }) {
  const [first, second, ...rest] = key.split(".");
  if (first === "defaults" && state.form.kinds[second]) return [{ page: "defaults", kind: second }, rest.join(".")];
  if (member) {
    const found = entry ?? state.overview?.members.find(({ id }) => id === member);
    return [found && chosenOf(found), key];
  }
  if (first === "document") return [{ page: "document" }, [second, ...rest].join(".")];
  return [{ page: "sources" }, key];
}

export function placed(fault) {
  const [home, key] = homeOf(fault);
  const { page, kind } = state.chosen;
  const isHere =
    isMember() || page === "several"
      ? Boolean(fault.member) && home?.page !== "defaults"
      : home?.page === page && home.kind === kind;
  return { home, key, text: fault.text, isHere };
}

function faultLink(where, text, click) {
  const words = where.filter(Boolean).join(", ");
  return button([words && h("b", {}, `${words}: `), text], click, { class: "link" });
}

export function faultLine(fault) {
  const { home, key, isHere } = placed(fault);
  return faultLink([!isHere && fault.member, fault.place], fault.text, () => {
    if (!isHere && home) choose(home);
    emit("mending");
    goTo(key);
  });
}

/** A fault that many members share is told once, and leads to the common values, where it is mended once. */
export function faultLines(faults) {
  const alike = new Map();
  for (const fault of faults) {
    const sign = JSON.stringify([Boolean(fault.member), fault.place, fault.text]);
    if (!alike.has(sign)) alike.set(sign, []);
    alike.get(sign).push(fault);
  }
  return lines(t("faults"), [...alike.values()], ([first, ...rest]) => {
    const [home] = homeOf(first);
    if (!rest.length || home?.page !== "member") return faultLine(first);
    const who = `${first.member} ${t("andMore", { n: rest.length })}`;
    if (!COMMON.includes(first.key.split(".")[0])) return faultLink([who, first.place], first.text, () => choose(home));
    return faultLink([who, first.place], `${first.text} → ${t("defaults")}`, () =>
      choose({ page: "defaults", kind: home.kind }),
    );
  });
}

export function showVerdict(tone, title, detail, utilization = null) {
  $("#verdict").className = tone;
  const figure = utilization && h("b", { id: "utilization", title: t("utilization") }, utilization);
  fill($("#verdict"), h("strong", {}, title), figure, h("small", {}, detail));
}

/** What decided it: the worst check; or, if that holds and the member still does not pass, one of the warnings. */
export function showResult({ title, load, verdict, utilization, warnings }, [worst]) {
  const isCheck = verdict === "pass" || worst?.verdict === "fail";
  const under = [load && t("governing", { load }), isCheck && worst?.where].filter(Boolean).join(" · ");
  const detail = [isCheck ? worst?.title : t("seeWarnings"), under, title]
    .filter(Boolean)
    .map((words) => h("span", { title: words }, words));
  if (isCheck && warnings.length)
    detail.at(-1).prepend(h("b", { class: "warned" }, t("warningCount", { n: warnings.length })), " · ");
  const isJudged = state.chosen.kind !== "contour"; // a contour has properties, and nothing to pass
  showVerdict(isJudged ? verdict : "none", t(isJudged ? verdict : "calculated"), detail, utilization);
}

const table = (id, rows) => [h("h2", {}, t(id)), h("table", { id }, rows)];
const titleCell = (title, remark) => h("td", {}, title, remark && h("small", {}, ` · ${remark}`));
const ratioCell = ({ verdict, utilization }) => h("td", { class: `ratio ${verdict}` }, utilization ?? "—");

export function comparison(results) {
  const line = (each) =>
    h(
      "tr",
      { "data-method": each.method },
      titleCell(each.title, !each.normative && t("notNormative")),
      ratioCell(each),
      h("td", { class: each.verdict }, each.verdict_text),
    );
  // Those of the main method stand under the verdict.
  const remarks = (each) => h("tr", { class: "remarks" }, h("td", { colspan: 3 }, warningList([each], false)));
  const rows = results.map((each, n) => [line(each), n > 0 && each.warnings.length > 0 && remarks(each)]);
  return results.length > 1 && table("comparison", rows);
}

export function checkList(checks) {
  const line = (check) => h("tr", {}, titleCell(check.title, check.where), ratioCell(check));
  return checks.length > 1 && table("checks", checks.map(line));
}

export function chosenBars(bars, { verdict }) {
  const line = ({ title, value }) => h("tr", {}, titleCell(title), h("td", { class: "ratio" }, value));
  return bars.length > 0 && [table("bars", bars.map(line)), verdict !== "fail" && barKeeper()];
}

export function notPassing(members) {
  const line = (member) =>
    faultLink([member.id], [t(member.verdict), member.utilization].filter(Boolean).join(", "), () =>
      choose(chosenOf(member)),
    );
  return lines(t("notPassing"), members.filter(({ verdict }) => verdict && verdict !== "pass").sort(worstFirst), line);
}

export function selectedList(members) {
  const line = (member) =>
    h(
      "tr",
      {},
      h(
        "td",
        {},
        button(member.id, () => choose(chosenOf(member)), { class: "link plain" }),
      ),
      ratioCell(member),
      h("td", { class: member.verdict }, t(member.verdict ?? "noVerdict")),
    );
  return table("selectedMembers", [...members].sort(worstFirst).slice(0, MOST_LINES).map(line));
}

export function warningList(results, isTitled = true) {
  const named = ({ method, warnings, codes }) =>
    warnings.map((text, n) => [
      results.length > 1 && h("b", {}, `${method}: `),
      text,
      isTitled && codes?.[n] && [" ", answerLink(codes[n], text)],
    ]);
  return lines(isTitled && t("warnings"), results.flatMap(named));
}
