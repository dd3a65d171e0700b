// Turns the server's description of a table of keys into a part of the form.
// `view` is what the form remembers beside the data: {reads, defaults, picked, opened, redraw}.

import {
  faultPlace,
  inherited,
  inheritedUnder,
  itemsToAddTo,
  originOf,
  pointControls,
  row,
  textOf,
} from "./controls.js";
import { button, h } from "./dom.js";
import { asList, isTable, keyOf } from "./paths.js";
import { edit, own } from "./store.js";
import { groupsOf, wayOf, wayTitle } from "./ways.js";
import { t } from "./words.js";

const FEWEST_CORNERS = 3;

export const isGiven = (path) => own(path) !== undefined && own(path) !== false;
export const isNested = (field) =>
  field.type === "table" || (field.type === "list" && ["table", "point"].includes(field.item.type));

export const cross = (path, click = () => edit([[path, undefined]])) =>
  button("×", click, { class: "cross", name: `remove:${keyOf(path)}`, title: t("remove"), "aria-label": t("remove") });

export function folded(name, title, content, view) {
  const toggle = ({ target }) => view.opened[target.open ? "add" : "delete"](name);
  return h("details", { open: view.opened.has(name), toggle }, h("summary", {}, title), content);
}

function waySwitch(table, path, group, chosen, view) {
  function pick(way) {
    view.picked.set(keyOf([...path, group[0][0]]), group.indexOf(way));
    const dropped = group.flat().filter((key) => !way.includes(key) && own([...path, key]) !== undefined);
    const pairs = dropped.map((key) => [[...path, key], undefined]);
    const first = table.fields.find((field) => field.key === way[0]);
    if (way.length === 1 && first.type === "switch") pairs.push([[...path, first.key], true]);
    if (first.item?.type === "point" && way !== chosen) {
      pairs.push([[...path, first.key], Array(FEWEST_CORNERS).fill(["", ""])]);
    }
    if (pairs.length) edit(pairs);
    else view.redraw();
  }
  const attributes = (way) => ({ name: `way:${keyOf([...path, way[0]])}`, "aria-pressed": String(way === chosen) });
  return h(
    "div",
    { class: "ways" },
    group.map((way) => button(wayTitle(table, way), () => pick(way), attributes(way))),
  );
}

/** Keys that the form has no field for are shown too, so that their faults can be mended. */
export function strays(path, known) {
  const keys = isTable(own(path)) ? Object.keys(own(path)).filter((key) => !known.includes(key)) : [];
  return keys.map((key) => {
    const inner = [...path, key];
    return row({ title: key }, inner, [h("code", {}, textOf(own(inner))), cross(inner)]);
  });
}

/** The rows of a table. What is in force is never hidden; what no chosen method reads is folded away. */
export function tableRows(table, path, view, showsAll = false) {
  const isOwn = (key) => isGiven([...path, key]);
  const isInherited = (key) => inheritedUnder(keyOf([...path, key])).length > 0;
  const isRead = (key) => view.reads.has([...path, key].filter((part) => typeof part === "string").join("."));
  const required = table.required ?? [];
  const groups = groupsOf(table).map((group) => {
    const name = keyOf([...path, group[0][0]]);
    const way = wayOf(group, isOwn, isInherited, view.picked.get(name));
    if (way.some(isOwn)) view.picked.set(name, group.indexOf(way)); // emptying a field must not change the way
    return { group, way, keys: group.flat() };
  });
  const isWanted = (key) =>
    own([...path, key]) !== undefined || isInherited(key) || isRead(key) || required.includes(key);
  const isPlain = showsAll || !table.fields.some(({ key }) => isRead(key) || required.includes(key));
  const [first, rest, seen] = [[], [], new Set()];
  const place = (field, into) => {
    seen.add(field.key);
    into.push(part(field, [...path, field.key], view));
  };
  for (const field of table.fields) {
    if (seen.has(field.key)) continue;
    const found = groups.find(({ keys }) => keys.includes(field.key));
    if (!found) {
      place(field, isWanted(field.key) || (isPlain && (showsAll || field.key !== "unit")) ? first : rest);
      continue;
    }
    const { group, way, keys } = found;
    const into = isPlain || keys.some(isWanted) ? first : rest;
    into.push(waySwitch(table, path, group, way, view));
    for (const each of table.fields.filter(({ key }) => keys.includes(key) && !seen.has(key))) {
      const isInForce = isOwn(each.key) || (isInherited(each.key) && !way.some(isOwn));
      if (way.includes(each.key) || isInForce) place(each, into);
      seen.add(each.key);
    }
  }
  const known = table.fields.map(({ key }) => key);
  return [first, strays(path, known), rest.length > 0 && folded(`more:${keyOf(path)}`, t("more"), rest, view)];
}

/** A note of the items of a list that defaults, a table or a floor give. */
function inheritedItems(key) {
  const keys = inheritedUnder(key);
  if (!keys.length) return null;
  const n = new Set(keys.map((each) => each.slice(key.length).split(".")[1])).size;
  return h("p", { class: "note" }, t("inheritedList", { origin: originOf(inherited()[keys[0]]), n }));
}

export function listRows(field, path, view) {
  const items = asList(own(path));
  const isPoints = field.item.type === "point";
  const rows = items.map((_, n) => {
    const inner = [...path, n];
    const title = `${field.item.title} ${n + 1}`;
    if (isPoints) return row({ title }, inner, [pointControls(inner), cross(inner)]);
    const content = tableRows(field.item, inner, view);
    return h("div", { class: "item" }, h("h3", {}, title, cross(inner)), faultPlace(keyOf(inner)), content);
  });
  const add = () => edit([[path, [...itemsToAddTo(path), isPoints ? ["", ""] : {}]]]);
  return [
    inheritedItems(keyOf(path)),
    rows,
    button(`+ ${field.item.title}`, add, { class: "add", name: `add:${keyOf(path)}` }),
  ];
}

export const nestedRows = (field, path, view) => (field.type === "table" ? tableRows : listRows)(field, path, view);

function part(field, path, view) {
  if (!isNested(field)) return row(field, path);
  return h(
    "div",
    {},
    field.type === "table" && h("h3", {}, field.title),
    faultPlace(keyOf(path)),
    nestedRows(field, path, view),
  );
}

export const section = (title, key, content, action = null) =>
  h("section", { "data-section": key }, h("h2", {}, title, action), key && faultPlace(key), content);
