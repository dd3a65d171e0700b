// Alternatives: the ways to give one thing, such as a rectangle or a circle.

import { symbol } from "./controls.js";
import { hasWord, t } from "./words.js";

/** A table's alternatives, with a group that lies inside one way of another spread out in that way's place. */
export function groupsOf(table) {
  let groups = table.alternatives ?? [];
  for (const inner of table.alternatives ?? []) {
    const keys = inner.flat();
    const holds = (way) => keys.every((key) => way.includes(key));
    const outer = groups.find((group) => group !== inner && group.some(holds));
    if (!outer) continue;
    const spread = (way) =>
      holds(way) ? inner.map((part) => [...part, ...way.filter((key) => !keys.includes(key))]) : [way];
    groups = groups
      .filter((group) => group !== inner)
      .map((group) => (group === outer ? group.flatMap(spread) : group));
  }
  return groups;
}

/** The way that the member's own keys fit best; else the one last picked; else that of the inherited keys. */
export function wayOf(group, isOwn, isInherited, picked) {
  const score = (way, n) => 1e4 * way.filter(isOwn).length + 100 * (n === picked) + way.filter(isInherited).length;
  const scores = group.map(score);
  return group[scores.indexOf(Math.max(...scores))];
}

export function wayTitle(table, way) {
  if (table.ways?.[way[0]]) return table.ways[way[0]];
  const word = [`way.${table.key}.${way[0]}`, `way.${way[0]}`].find(hasWord);
  if (word) return t(word);
  const titles = way.map((key) => symbol(key) ?? table.fields.find((field) => field.key === key)?.title ?? key);
  return titles.flatMap((title, n) => (n ? [", ", title] : [title]));
}
