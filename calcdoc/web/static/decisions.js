// What the engineer decides about a member's result: to keep its chosen bars, and to accept a remark with a reason.

import { post } from "./api.js";
import { button, complain, dialog, h } from "./dom.js";
import { identity } from "./marks.js";
import { asList, written } from "./paths.js";
import { change, chosenId, isSourced, state } from "./store.js";
import { t } from "./words.js";

const LONGEST_REASON = 5000;

async function keepBars() {
  const [{ data, chosen }, id] = [state, chosenId()];
  const answer = await post("freeze", { data, kind: chosen.kind, index: chosen.index, id });
  if (state.data !== data || state.chosen !== chosen) return; // what was typed meanwhile must not be lost
  const index = chosen.index ?? answer.data[chosen.kind].findIndex((entry) => identity(entry.id) === identity(id));
  change(answer.data, { chosen: { ...chosen, index, sourced: isSourced() } });
}

export const barKeeper = () =>
  button(t("keepBars"), () => keepBars().catch(complain), { name: "keepBars", title: t("keepBarsHint") });

const answers = () => asList(state.data.accept);

/** The place of the answer that holds for the chosen member: its own, or else one for all members. */
function placeOfAnswer(code) {
  const isOwn = ({ remark, members }) =>
    remark === code && asList(members).some((id) => identity(id) === identity(chosenId()));
  const place = answers().findIndex(isOwn);
  return place < 0 ? answers().findIndex(({ remark, members }) => remark === code && !members) : place;
}

function askReason(code, text) {
  const place = placeOfAnswer(code);
  const old = answers()[place];
  const reason = h("textarea", { name: "reason", rows: 4, maxlength: LONGEST_REASON }, String(old?.reason ?? ""));
  const forAll = h("input", { type: "checkbox", name: "forAll", checked: Boolean(old) && !old.members });
  function put(answer) {
    box.close();
    change(written(state.data, ["accept", old ? place : answers().length], answer) ?? {});
  }
  function accept() {
    const members = forAll.checked ? {} : { members: old?.members ?? [chosenId()] };
    put({ remark: code, ...members, reason: reason.value.trim().replace(/\s+/g, " ") });
  }
  const taker = button(t("acceptRemark"), accept, { name: "accept", class: "primary", disabled: !old });
  reason.addEventListener("input", () => (taker.disabled = !reason.value.trim()));
  const sharers = asList(old?.members);
  const box = dialog(
    t("acceptTitle"),
    [
      h("p", {}, text),
      h("label", {}, t("acceptReason"), reason),
      h("label", { class: "tick" }, forAll, t("acceptForAll")),
      sharers.length > 1 && h("p", { class: "note" }, t("acceptShared", { ids: sharers.join(", ") })),
      h("p", { class: "note" }, t("acceptHint")),
    ],
    [
      button(t("cancel"), () => box.close()),
      old && button(t("acceptWithdraw"), () => put(undefined), { name: "withdraw" }),
      taker,
    ],
  );
}

/** The link after a remark, which shows the engineer's answer or asks for one. */
export function answerLink(code, text) {
  const answer = answers()[placeOfAnswer(code)];
  const words = answer ? t("acceptedAs", { reason: answer.reason }) : `${t("acceptRemark")}…`;
  return button(words, () => askReason(code, text), { class: "link plain", name: `accept:${code}` });
}
