// The form of several members at once. It leaves out what is each member's own: its mark, edges, openings and loads.

import { inheritedUnder, row } from "./controls.js";
import { button, h } from "./dom.js";
import { edit, own, state } from "./store.js";
import { cross, isGiven, nestedRows, section } from "./tables.js";
import { DIFFERS } from "./together.js";
import { t } from "./words.js";

const FIRST = ["slab", "section", "concrete", "shear_reinforcement"];
const LEFT_OUT = ["edges", "outline", "contour", "pair", "elements", "options"];
const NAMED = 12;

export function severalForm(view) {
  const { members } = state.chosen;
  const kind = state.form.kinds[state.chosen.kind];
  const field = (key) => kind.fields.find((each) => each.key === key);
  const id = own(["method"]) || state.answer?.inherited?.method?.typed;
  const method = kind.methods.find((each) => each.id === id) ?? kind.methods[0];
  view.reads = new Set(method?.keys);
  view.defaults = method?.defaults ?? {};

  const rank = ({ key }) => (FIRST.includes(key) ? FIRST.indexOf(key) : FIRST.length);
  const parts = kind.fields
    .filter(({ key, type }) => (key === "head" ? own([key]) !== DIFFERS : type === "table" && !LEFT_OUT.includes(key)))
    .sort((a, b) => rank(a) - rank(b));
  const isRequired = ({ key }) => [...kind.required, ...(method?.required ?? [])].includes(key);
  const isInherited = ({ key }) => own([key]) !== false && inheritedUnder(key).length > 0;
  const isShown = (part) =>
    isRequired(part) || isGiven([part.key]) || isInherited(part) || view.opened.has(`table:${part.key}`);

  function remove(part) {
    view.opened.delete(`table:${part.key}`);
    if (isGiven([part.key]) || isInherited(part)) edit([[[part.key], isGiven([part.key]) ? undefined : false]]);
    else view.redraw();
  }
  function add({ key }) {
    view.opened.add(`table:${key}`);
    if (own([key]) === false) edit([[[key], undefined]]);
    else view.redraw();
  }
  const drawn = (part) => {
    view.opened.add(`table:${part.key}`); // it stays while it is retyped
    const action = !isRequired(part) && cross([part.key], () => remove(part));
    return section(part.title, part.key, nestedRows(part, [part.key], view), action);
  };
  const adder = (part) => button(`+ ${part.title}`, () => add(part), { class: "add", name: `add:${part.key}` });
  const names = members.slice(0, NAMED).map(({ id }) => id);
  const words = kind.methods.map(({ id, title }) => ({ value: id, title }));
  return [
    section(t("severalTitle", { n: members.length }), "", [
      h("b", {}, names.join(", "), members.length > NAMED && ` ${t("andMore", { n: members.length - NAMED })}`),
      h("p", { class: "note" }, t("severalHint")),
      field("method") &&
        h("div", { class: "wide" }, row({ ...field("method"), type: "word", words, free: false }, ["method"])),
    ]),
    parts.filter(isShown).map(drawn),
    h("div", { class: "buttons" }, parts.filter((part) => !isShown(part)).map(adder)),
  ];
}

/** What the members inherit, for the empty fields to show. Where their own values differ, that is said instead. */
export function hintsOfSeveral(inherited) {
  const hints = Object.entries(inherited).map(([key, { typed, origin }]) => [
    key,
    { typed: typed ?? t("differs"), origin },
  ]);
  const walk = (value, key) => {
    if (value === DIFFERS) hints.push([key, { typed: t("differs"), origin: "" }]);
    else if (value?.constructor === Object)
      for (const [name, inner] of Object.entries(value)) walk(inner, key ? `${key}.${name}` : name);
  };
  walk(own(), "");
  return Object.fromEntries(hints);
}
