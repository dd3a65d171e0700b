// Reads and writes the entries of several members as if they were one.

import { identity } from "./marks.js";
import { asList, isTable, written } from "./paths.js";

export const DIFFERS = ""; // stands for values that are not the same in all

function merged(values) {
  const tables = values.filter(isTable);
  if (!tables.length) return new Set(values.map((each) => JSON.stringify(each))).size > 1 ? DIFFERS : values[0];
  const keys = new Set(tables.flatMap(Object.keys));
  return Object.fromEntries([...keys].map((key) => [key, merged(values.map((each) => each?.[key]))]));
}

const placesIn = (entries) => new Map(entries.map((entry, n) => [identity(entry?.id), n]));
let last = {};

/** Every key that any of the members has in the project file. */
export function sharedEntry(data, chosen) {
  if (last.data !== data || last.chosen !== chosen) {
    const entries = asList(data[chosen.kind]);
    const places = placesIn(entries);
    last = { data, chosen, entry: merged(chosen.members.map(({ id }) => entries[places.get(identity(id))])) };
  }
  return last.entry;
}

/** The data with [path, value] pairs set in each member. One of `sourced` keeps no entry that holds only its id. */
export function writtenToAll(data, { kind, members }, pairs, sourced) {
  const entries = [...asList(data[kind])];
  const places = placesIn(entries);
  for (const { id } of members) {
    const place = places.get(identity(id));
    const entry = pairs.reduce((entry, [path, value]) => written(entry, path, value), entries[place] ?? { id });
    const isIdle = Object.keys(entry).length === 1 && (place === undefined || sourced.has(id));
    entries[place ?? entries.length] = isIdle ? undefined : entry;
  }
  const kept = entries.filter((entry) => entry !== undefined);
  return written(data, [kind], kept.length ? kept : undefined);
}
