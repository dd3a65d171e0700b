// The project being edited, what is chosen in it, and its history. `state.data` is replaced, never changed in place.

import { identity } from "./marks.js";
import { asList, read, written } from "./paths.js";
import { sharedEntry, writtenToAll } from "./together.js";

const HISTORY = 500;
const ONE_EDIT_MS = 1500;

export const state = {
  lang: "en",
  form: null, // the fields, from the server
  data: {},
  base: null, // the version of the file that the data began from; it is undone and redone with them
  // Also {page: "home"}, the plan, and {page: "several", kind, members}. A member is `sourced` if a floor or a table
  // gives it, which is undefined until the server has told.
  chosen: { page: "document" }, // or {page: "defaults", kind}, {page: "sources"}, {page: "member", kind, index, id}
  answer: null, // the server's last word on the chosen member
  overview: null, // and on all members
  storey: 0, // the one that the plan shows
};

const listeners = {};
export const on = (event, listener) => (listeners[event] ??= []).push(listener);
export const emit = (event, detail) => listeners[event]?.forEach((listener) => listener(detail));

const past = [];
const future = [];
let lastEdit = null;

export const canUndo = () => past.length > 0;
export const canRedo = () => future.length > 0;

const snapshot = () => ({ data: state.data, base: state.base, chosen: state.chosen });

/**
 * `how.run` names a run of edits that is undone as one, such as the typing in a field; `how.held` keeps it open
 * through pauses. `how.typed` says that the form already shows the change. `how.chosen` is what to show next,
 * and `how.base` what the data began from, if they are no edit of those before.
 */
export function change(data, how = {}) {
  const goesOn = how.run && lastEdit?.run === how.run && (how.held || Date.now() - lastEdit.at < ONE_EDIT_MS);
  if (!goesOn) past.push(snapshot());
  if (past.length > HISTORY) past.shift();
  future.length = 0;
  lastEdit = { run: how.run, at: Date.now() };
  state.data = data;
  state.base = how.base ?? state.base;
  if (how.entry) state.chosen = how.entry; // still the same member, so its form stays
  if (how.chosen) choose(how.chosen);
  emit("changed", how);
}

function travel(from, to) {
  if (!from.length) return;
  to.push(snapshot());
  const { data, base, chosen } = from.pop();
  Object.assign(state, { data, base });
  lastEdit = null;
  if (chosen !== state.chosen) choose(chosen);
  emit("changed", {});
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);

export function choose(chosen) {
  state.chosen = chosen;
  state.answer = lastEdit = null;
  emit("chosen");
}

export const isMember = () => state.chosen.page === "member";

export const isSourced = () => state.chosen.sourced ?? state.chosen.index === null;

/** What to choose for a member of the list. Its entry is found again, since the list may be older than the data. */
export function chosenOf({ kind, index, id, sourced }) {
  if (!sourced) return { page: "member", kind, index, id, sourced };
  const place = membersOf(kind).findIndex((entry) => identity(entry?.id) === identity(id));
  return { page: "member", kind, index: place < 0 ? null : place, id, sourced };
}

/** What to show of a project that has just been opened. */
export function homeOf(data) {
  if (data.floor) return { page: "home" };
  const kind = Object.keys(state.form.kinds).find((each) => data[each]?.length);
  return kind ? { page: "member", kind, index: 0 } : { page: data.table ? "sources" : "document" };
}

export const firstKind = () => Object.keys(state.form.kinds)[0];
export const membersOf = (kind) => asList(state.data[kind]);

function rootPath() {
  const { page, kind, index } = state.chosen;
  return (
    { member: [kind, index ?? membersOf(kind).length], defaults: ["defaults", kind], document: ["document"] }[page] ??
    []
  );
}

/** A value under what is chosen, as the project file gives it. */
export function own(path = []) {
  const { page, index, id, isOffered } = state.chosen;
  if (page === "several") return read(sharedEntry(state.data, state.chosen), path);
  return isOffered && index === null ? read({ id }, path) : read(state.data, [...rootPath(), ...path]);
}

export const chosenId = () => String((state.chosen.index === null ? state.chosen.id : own(["id"])) ?? "").trim();

/** Sets [path, value] pairs under what is chosen. A member that only a table or a floor gives gets an entry first. */
export function edit(pairs, how = {}) {
  if (state.chosen.page === "several") {
    const sourced = new Set(state.overview?.members.filter((each) => each.sourced).map(({ id }) => id));
    return change(writtenToAll(state.data, state.chosen, pairs, sourced), how);
  }
  const root = rootPath();
  const isNew = isMember() && state.chosen.index === null;
  const steps = isNew ? [[["id"], state.chosen.id], ...pairs] : pairs;
  const data = steps.reduce((data, [path, value]) => written(data, [...root, ...path], value) ?? {}, state.data);
  change(data, { ...how, entry: isNew ? { ...state.chosen, index: root[1], sourced: isSourced() } : null });
}
