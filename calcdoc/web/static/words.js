// The page's own wording, as [English, Russian], from a module for each topic in words/.
// Titles of fields and methods, and faults, come from the server.

import { state } from "./store.js";
import decisions from "./words/decisions.js";
import downloads from "./words/downloads.js";
import floor from "./words/floor.js";
import form from "./words/form.js";
import frame from "./words/frame.js";
import list from "./words/list.js";
import paste from "./words/paste.js";
import results from "./words/results.js";
import saving from "./words/saving.js";
import sources from "./words/sources.js";

export const LANGUAGES = ["en", "ru"]; // in the order of each pair
const WORDS = {
  ...decisions,
  ...downloads,
  ...floor,
  ...form,
  ...frame,
  ...list,
  ...paste,
  ...results,
  ...saving,
  ...sources,
};

export const placeOfWord = (name) => Object.keys(WORDS).indexOf(name);
export const hasWord = (name) => Object.hasOwn(WORDS, name);

export const t = (name, values = {}, lang = state.lang) =>
  WORDS[name][LANGUAGES.indexOf(lang)].replace(/\{(\w+)\}/g, (_, key) => values[key]);
