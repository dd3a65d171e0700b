// The project file: saving, the draft that survives a reload, changes on disk, examples and downloads.

import { offerMember } from "./actions.js";
import { following, get, post, send } from "./api.js";
import { showBroken } from "./broken.js";
import { $, all, banner, button, complain, dialog, h, offerFile } from "./dom.js";
import { offerFormats } from "./downloading.js";
import { change, emit, firstKind, homeOf, on, state } from "./store.js";
import { nameTab } from "./tab.js";
import { tomlOf } from "./toml.js";
import { hasWord, LANGUAGES, placeOfWord, t } from "./words.js";

const DRAFT_MS = 250;
const POLL_MS = 2000;
const PATIENCE_MS = 20_000;

const ASIDE = "aside-";

export let tab = null;
let project = null; // as the server last gave it; its `data` is what the file holds
let onDisk = null; // the file's stamp, as last seen
let drafted = null; // the data that would survive a reload
let saves = 0;
let isSaving = false;

// What data on the page and in its history began from: the `stamp` of the file, which is saved over only while it has
// that stamp; whether they are another project that `replaces` the file's; and the `backup` that they came from.
const bases = [];

function newBase({ stamp, replaces = false, backup = null }) {
  bases.push({ stamp, replaces, backup });
  return bases.at(-1);
}

const isUnsaved = () => JSON.stringify(state.data) !== JSON.stringify(project.data);
const isInConflict = () => state.base.stamp !== onDisk;
const isReplacing = () => state.base.replaces && Object.keys(project.data).length > 1 && isUnsaved();
export const isSetAside = (name) => name.startsWith(ASIDE);
const stem = () =>
  project.file
    .split(/[\\/]/)
    .at(-1)
    .replace(/\.toml$/i, "");

const offerMine = () =>
  button(t("keepMine"), () => offerFile(new Blob([tomlOf(state.data)]), `${stem()}-${t("mine")}.toml`), {
    name: "mine",
  });

function showStatus() {
  Object.assign($("#file"), { textContent: project.file.match(/[^\\/]*[\\/]?[^\\/]*$/)[0], title: project.file });
  $("#saved").textContent = t(isUnsaved() ? "unsaved" : project.exists ? "saved" : "noFile");
  $("#saved").className = isUnsaved() ? "unsaved" : "";
  document.title = `${isUnsaved() ? "• " : ""}${state.data.document?.title ?? project.file} — calcdoc`;
  const back = (name) => button(t(name), () => reload().catch(complain), { name });
  showBroken(project.broken, isUnsaved(), offerMine());
  banner("conflict", !project.broken && isInConflict() && t("conflict"), offerMine(), back("reload"));
  banner("replacing", !project.broken && !isInConflict() && isReplacing() && t("replacing"), back("backToSaved"));
}

async function sendDraft(name = tab) {
  const { data, base } = state;
  await send("draft", { data: isUnsaved() ? data : null, ...base, tab: name });
  return data;
}

const draft = following(sendDraft, (data) => (drafted = data ?? drafted));

/** Returns whether there is anything to go on with. */
export async function openProject() {
  tab = await nameTab();
  project = await get("project", { query: { tab, lenient: 1 } });
  drafted = state.data = (project.draft ?? project).data;
  state.base = newBase(project.draft ?? project);
  onDisk = project.stamp;
  return project.exists || Boolean(project.draft);
}

/** Unsaved work that is about to leave the page stays among the versions, since a reload ends the history. */
const setAside = async () => isUnsaved() && sendDraft(ASIDE + crypto.randomUUID());

/** Puts other data on the page. Unless `base` says otherwise, they are not the file's project. */
export async function showInstead(data, base = {}) {
  await setAside();
  change(data, { chosen: homeOf(data), base: newBase({ stamp: state.base.stamp, replaces: true, ...base }) });
}

export async function reload() {
  const found = await get("project");
  await setAside();
  project = found;
  onDisk = project.stamp;
  change(project.data, { chosen: homeOf(project.data), base: newBase(project) });
}

/** Follows a file that breaks or is mended on disk. Once mended it is opened, unless the page has work of its own. */
async function lookAtFile() {
  const found = await get("project", { query: { lenient: 1 } });
  const isAwaited = project.broken && !found.broken && !isUnsaved();
  // What was opened while the file could not be read is compared with the file as it is now.
  project = project.broken && !found.broken && !isAwaited ? found : { ...project, broken: found.broken };
  onDisk = found.stamp;
  if (isAwaited) await reload();
  showStatus();
}

export function save() {
  if (!project.broken && (isInConflict() || !isReplacing())) return write();
  const over = project.broken ? { stamp: onDisk, replaces: true } : {};
  const box = dialog(t("replaceTitle"), h("p", {}, t("replaceHint", { file: $("#file").textContent })), [
    button(t("cancel"), () => box.close()),
    button(t("replace"), () => (box.close(), write(over)), { name: "replace", class: "primary" }),
  ]);
}

async function write(over = {}) {
  if (isSaving) return;
  const { data, base } = state;
  isSaving = true;
  saves += 1;
  try {
    const { stamp } = await post("save", { data, ...base, ...over, tab });
    // This page knows what it has just overwritten, so its history may be saved in turn.
    const known = bases.filter((each) => each.stamp === base.stamp);
    for (const each of known) Object.assign(each, { stamp, replaces: each.replaces || base.replaces });
    Object.assign(base, { replaces: false, backup: null });
    project = { ...project, data, exists: true, broken: null };
    onDisk = stamp;
    banner("error");
  } catch (error) {
    if (error.status === 409) onDisk = null;
    else complain(error, offerMine());
  }
  isSaving = false;
  showStatus();
  draft.ask(); // what was typed during the save
}

async function watch() {
  const [known, before, wasSaving] = [onDisk, saves, isSaving];
  const now = await get("stamp", { signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => null);
  if (now && !wasSaving && saves === before && known === onDisk && now.stamp !== onDisk) {
    await lookAtFile().catch(() => null); // it is tried again at the next poll
  }
  setTimeout(watch, POLL_MS);
}

export const askFormat = () => offerFormats(project.formats);

export function askStart() {
  async function empty() {
    box.close();
    await showInstead({ format: 1, document: { language: state.lang } });
    offerMember(firstKind());
  }
  async function example(name) {
    box.close();
    const { data } = await post("example", { name });
    await showInstead(data);
  }
  const place = (name) => placeOfWord(`example.${name}`);
  const examples = [...project.examples]
    .sort((a, b) => place(a) - place(b))
    .map((name) =>
      button(hasWord(`example.${name}`) ? t(`example.${name}`) : name, () => example(name).catch(complain), { name }),
    );
  const content = [
    h("p", { class: "note" }, t("startHint")),
    h(
      "div",
      { class: "choices two" },
      button(t("empty"), () => empty().catch(complain), { name: "empty", class: "primary" }),
      examples,
    ),
  ];
  const box = dialog(
    t("startTitle"),
    content,
    button(t("cancel"), () => box.close()),
  );
}

export function keepProject() {
  on("changed", showStatus);
  on("changed", () => draft.ask(DRAFT_MS));
  on("language", showStatus);
  on("offline", () => {
    drafted = null; // it went with the server
    banner("offline", t("noServer"));
  });
  on("online", () => {
    banner("offline");
    // What failed for want of the server has said so in its own place.
    const isOutage = (element) => LANGUAGES.some((lang) => element.textContent.includes(t("noServer", {}, lang)));
    if (all("#banner-error").some(isOutage)) banner("error");
    for (const fault of all("dialog .fault").filter(isOutage)) fault.textContent = "";
    draft.ask();
  });
  addEventListener("beforeunload", (event) => drafted !== state.data && isUnsaved() && event.preventDefault());
  // A table or a drawing may have been edited in another program meanwhile.
  addEventListener("focus", () => (state.data.table || state.data.floor) && emit("doubted"));
  setTimeout(watch, POLL_MS);
}
