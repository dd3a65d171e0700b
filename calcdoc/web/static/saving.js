// The project file: saving, the draft that survives a reload, changes on disk, examples and downloads.

import { following, get, post, send } from "./api.js";
import { $, banner, button, complain, dialog, h, offerFile } from "./dom.js";
import { addMember, firstOf } from "./list.js";
import { change, emit, on, state } from "./store.js";
import { tomlOf } from "./toml.js";
import { hasWord, placeOfWord, t } from "./words.js";

const DRAFT_MS = 250;
const POLL_MS = 2000;
const PATIENCE_MS = 20_000;

let project = null; // as the server last gave it; its `data` is what the file holds
let stamp = null; // of the file that the edits began from
let drafted = null; // the data that would survive a reload
let saves = 0;
let isSaving = false;
let isInConflict = false;

const isUnsaved = () => JSON.stringify(state.data) !== JSON.stringify(project.data);
const stem = () =>
  project.file
    .split(/[\\/]/)
    .at(-1)
    .replace(/\.toml$/i, "");

function showStatus() {
  Object.assign($("#file"), { textContent: project.file.match(/[^\\/]*[\\/]?[^\\/]*$/)[0], title: project.file });
  $("#saved").textContent = t(isUnsaved() ? "unsaved" : project.exists ? "saved" : "noFile");
  $("#saved").className = isUnsaved() ? "unsaved" : "";
  document.title = `${isUnsaved() ? "• " : ""}${state.data.document?.title ?? project.file} — calcdoc`;
  const mine = button(t("keepMine"), () => offerFile(new Blob([tomlOf(state.data)]), `${stem()}-${t("mine")}.toml`), {
    name: "mine",
  });
  banner(
    "conflict",
    isInConflict && t("conflict"),
    mine,
    button(t("reload"), () => reload().catch(complain), { name: "reload" }),
  );
}

async function sendDraft() {
  const { data } = state;
  await send("draft", { data: isUnsaved() ? data : null, stamp });
  return data;
}

const draft = following(sendDraft, (data) => (drafted = data ?? drafted));

/** Returns whether there is anything to go on with. */
export async function openProject() {
  project = await get("project");
  ({ data: state.data, stamp } = project.draft ?? project);
  drafted = state.data;
  isInConflict = stamp !== project.stamp;
  return project.exists || Boolean(project.draft);
}

async function reload() {
  project = await get("project");
  stamp = project.stamp;
  isInConflict = false;
  change(project.data, { chosen: firstOf(project.data) });
}

export async function save() {
  if (isSaving) return;
  const { data } = state;
  isSaving = true;
  saves += 1;
  try {
    ({ stamp } = await post("save", { data, stamp }));
    project = { ...project, data, exists: true };
    isInConflict = false;
    banner("error");
  } catch (error) {
    if (error.status === 409) isInConflict = true;
    else complain(error);
  }
  isSaving = false;
  showStatus();
  draft.ask(); // what was typed during the save
}

async function watch() {
  const [known, before, wasSaving] = [stamp, saves, isSaving];
  const now = await get("stamp", { signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => null);
  if (now && !wasSaving && saves === before && known === stamp && isInConflict !== (now.stamp !== stamp)) {
    isInConflict = !isInConflict;
    showStatus();
  }
  setTimeout(watch, POLL_MS);
}

async function download(format) {
  const response = await send("download", { data: state.data, format });
  const [, name] = response.headers.get("Content-Disposition").split("''");
  offerFile(await response.blob(), decodeURIComponent(name));
}

export function askFormat() {
  const status = h("p", { role: "status" });
  const choice = (format) => {
    async function click({ currentTarget: pressed }) {
      pressed.disabled = true;
      Object.assign(status, { className: "note", textContent: t("building") });
      const refuse = (error) => Object.assign(status, { className: "fault", textContent: error.message });
      await download(format).then(() => box.close(), refuse);
      pressed.disabled = false;
    }
    return button([h("b", {}, format.toUpperCase()), hasWord(`format.${format}`) && t(`format.${format}`)], click, {
      name: format,
    });
  };
  const choices = h("div", { class: "choices" }, project.formats.map(choice));
  const box = dialog(
    t("download").replace("…", ""),
    [choices, status],
    button(t("close"), () => box.close()),
  );
}

export function askStart() {
  function empty() {
    box.close();
    change({ format: 1, document: { language: state.lang } }, { chosen: { page: "document" } });
    addMember("punching");
  }
  async function example(name) {
    box.close();
    const { data } = await post("example", { name });
    change(data, { chosen: firstOf(data) });
  }
  const place = (name) => placeOfWord(`example.${name}`);
  const examples = [...project.examples]
    .sort((a, b) => place(a) - place(b))
    .map((name) =>
      button(hasWord(`example.${name}`) ? t(`example.${name}`) : name, () => example(name).catch(complain), { name }),
    );
  const content = [
    h("p", { class: "note" }, t("startHint")),
    h("div", { class: "choices two" }, button(t("empty"), empty, { name: "empty", class: "primary" }), examples),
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
  on("offline", () => banner("offline", t("noServer")));
  on("online", () => {
    banner("offline");
    draft.ask();
  });
  addEventListener("beforeunload", (event) => drafted !== state.data && isUnsaved() && event.preventDefault());
  // A table or a drawing may have been edited in another program meanwhile.
  addEventListener("focus", () => (state.data.table || state.data.floor) && emit("doubted"));
  setTimeout(watch, POLL_MS);
}
