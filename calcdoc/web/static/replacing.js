// A table or a drawing that comes in place of one that the project has.

import { select } from "./dom.js";
import { asList } from "./paths.js";
import { state } from "./store.js";
import { t } from "./words.js";

const FILE_KEY = { table: "file", floor: "drawing" };
const fileOf = (kind, entry) => String(entry?.[FILE_KEY[kind]] ?? "").trim();

const plain = (name) => name.split(/[\\/]/).at(-1).toLowerCase();
/** A name without the number that the editor, or a browser, gives to a second file of that name. */
const unnumbered = (name) => plain(name).replace(/(-\d+| \(\d+\))(?=\.\w+$)/, "");

/** The file that a new one most likely revises. "floor-2.csv" is no revision of "floor-1.csv". */
function likeliest(files, { file, copies }) {
  const name = plain(file).replace(/ \(\d+\)(?=\.\w+$)/, "");
  return (
    files.find((each) => copies.includes(each)) ??
    files.find((each) => plain(each) === name) ??
    files.find((each) => unnumbered(each) === name) ??
    ""
  );
}

/** Whether the project already reads the same part of the same content. */
export function isRepeat(kind, entry, copies) {
  const isAlike = (old) => ["holds", "sheet", "prefix"].every((key) => (old[key] ?? entry[key]) === entry[key]);
  const isWhole = (old) => !old.window && !old.where && old.prefix === entry.prefix;
  return asList(state.data[kind]).some((old) => copies.includes(fileOf(kind, old)) && isAlike(old) && isWhole(old));
}

/** The choice between adding a file and replacing another, whose settings it then takes over. */
export function replacing(kind, found) {
  const entries = () => asList(state.data[kind]);
  const files = [...new Set(entries().map((entry) => fileOf(kind, entry)))].filter(Boolean);
  const choices = [["", t("asNew")], ...files.map((file) => [file, t("inPlaceOf", { file })])];
  const picker = files.length > 0 && select(choices, likeliest(files, found), { name: "replaces" });
  const chosen = () => (picker ? picker.value : "");
  function moved(entry, name) {
    const { sheet, ...rest } = entry;
    return { ...(found.sheets?.length ? entry : rest), [FILE_KEY[kind]]: name };
  }
  const replacedBy = (name) =>
    entries().map((entry) => (fileOf(kind, entry) === chosen() ? moved(entry, name) : entry));
  return { picker, chosen, replacedBy };
}
