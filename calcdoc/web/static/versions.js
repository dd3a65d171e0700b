// Other versions of the project: the saved one, its backups, and unsaved work that is not on this page.

import { get, post } from "./api.js";
import { banner, button, complain, dialog, h } from "./dom.js";
import { isSetAside, reload, showInstead, tab } from "./saving.js";
import { on, state } from "./store.js";
import { openTabs } from "./tab.js";
import { t } from "./words.js";

const REMEMBERED = 50; // offers that were answered

const when = (time) => new Date(time * 1000).toLocaleString(state.lang === "ru" ? "ru" : "en-GB");

async function openVersion(which) {
  const { data, ...base } = await post("version", which);
  await showInstead(data, base);
}

export async function askVersion() {
  const [{ drafts, backups }, { stamp }] = await Promise.all([get("versions"), get("stamp")]);
  const choice = (words, name, open) => button(words, () => (box.close(), open().catch(complain)), { name });
  const group = (word, choices) =>
    choices.length > 0 && [h("p", { class: "note" }, t(word)), h("div", { class: "choices two" }, choices)];
  const unsaved = drafts
    .filter((each) => each.tab !== tab)
    .map((each) => choice(when(each.time), `draft:${each.tab}`, () => openVersion({ tab: each.tab })));
  const earlier = backups.map(({ name, time }) =>
    choice([when(time), h("small", { class: "note" }, ` ${name}`)], `backup:${name}`, () =>
      openVersion({ backup: name }),
    ),
  );
  const content = [
    h("p", { class: "note" }, t("startHint")),
    stamp !== "none" && h("div", { class: "choices" }, choice(t("savedProject"), "savedProject", reload)),
    group("otherDrafts", unsaved),
    group("backups", earlier) || h("p", { class: "note" }, t("noBackups")),
  ];
  const box = dialog(
    t("versionsTitle"),
    content,
    button(t("cancel"), () => box.close()),
  );
}

/** Offers the newest work that a closed tab left unsaved, until the user opens or dismisses it. Says if there is any. */
export async function offerLeftWork() {
  const [{ drafts }, open] = await Promise.all([get("versions"), openTabs()]);
  const answered = () => JSON.parse(localStorage.getItem("answered")) ?? [];
  let left = drafts.find(
    (each) => !open.includes(each.tab) && !isSetAside(each.tab) && !answered().includes(each.time),
  );
  function dismiss() {
    localStorage.setItem("answered", JSON.stringify([left.time, ...answered()].slice(0, REMEMBERED)));
    left = null;
    show();
  }
  const show = () =>
    banner(
      "left",
      left && t("leftWork", { time: when(left.time) }),
      button(t("openDraft"), () => openVersion({ tab: left.tab }).then(dismiss, complain), { name: "openDraft" }),
      button("×", dismiss, { "aria-label": t("close") }),
    );
  on("language", show);
  show();
  return Boolean(left);
}
