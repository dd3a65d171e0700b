// Starts the editor, and wires the header and the keyboard.

import { get } from "./api.js";
import { $, all, complain } from "./dom.js";
import "./floor/page.js";
import { showTab } from "./results.js";
import { askFormat, askStart, keepProject, openProject, save } from "./saving.js";
import { acceptFiles } from "./sources.js";
import { canRedo, canUndo, choose, emit, homeOf, membersOf, on, redo, state, undo } from "./store.js";
import { askVersion, offerLeftWork } from "./versions.js";
import { LANGUAGES, t } from "./words.js";

async function takeLanguage(lang) {
  state.lang = lang;
  const form = await get("form");
  if (state.lang !== lang) return;
  state.form = form;
  document.documentElement.lang = lang;
  for (const each of all("[data-word]")) each.textContent = t(each.dataset.word);
  for (const each of all("[data-lang]")) each.setAttribute("aria-pressed", String(each.dataset.lang === lang));
}

async function switchLanguage(lang) {
  localStorage.setItem("language", lang);
  await takeLanguage(lang);
  emit("language");
}

function showHistory() {
  $("#undo").disabled = !canUndo();
  $("#redo").disabled = !canRedo();
}

function shortcut(event) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || $("dialog[open]")) return;
  // On a Russian layout the letter is Cyrillic, so the key is known by its place.
  const letter = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() : event.code.replace("Key", "").toLowerCase();
  const action = { s: save, z: event.shiftKey ? redo : undo, y: redo }[letter];
  if (!action) return;
  event.preventDefault();
  action();
}

/** What was shown before a reload, if it is still there. */
function lastChosen() {
  const chosen = JSON.parse(sessionStorage.getItem("chosen"));
  const isGone = chosen?.page === "member" && chosen.index !== null && !membersOf(chosen.kind)[chosen.index];
  const isStale = chosen?.page === "several" || (chosen?.page === "home" && !state.data.floor);
  if (isGone || isStale || !chosen) return null;
  return chosen.isOffered && chosen.index === null ? chosen : { ...chosen, sourced: undefined };
}

async function start() {
  const isBegun = await openProject();
  const wanted = [localStorage.getItem("language"), state.data.document?.language, navigator.language.slice(0, 2)];
  await takeLanguage(wanted.find((lang) => LANGUAGES.includes(lang)) ?? "en");
  const versions = () => askVersion().catch(complain);
  for (const [id, action] of Object.entries({ undo, redo, save, versions, start: askStart, download: askFormat })) {
    $(`#${id}`).addEventListener("click", () => action());
  }
  for (const each of all("[data-lang]"))
    each.addEventListener("click", () => switchLanguage(each.dataset.lang).catch(complain));
  for (const each of all("[data-tab]")) each.addEventListener("click", () => showTab(each.dataset.tab));
  addEventListener("keydown", shortcut);
  addEventListener("pagehide", () => sessionStorage.setItem("chosen", JSON.stringify(state.chosen)));
  on("changed", showHistory);
  showHistory();
  acceptFiles();
  keepProject();
  choose(lastChosen() ?? homeOf(state.data));
  emit("language");
  const isOffered = await offerLeftWork();
  if (!isBegun && !isOffered) askStart();
}

start().catch(complain);
