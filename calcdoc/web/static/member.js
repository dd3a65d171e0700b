// The form of a member, or of the defaults of its kind.

import { faultPlace, inherited, inheritedUnder, row } from "./controls.js";
import { button, h } from "./dom.js";
import { loadGrid } from "./loads.js";
import { asList, read } from "./paths.js";
import { chosenId, edit, isMember, isSourced, own, state } from "./store.js";
import { cross, folded, isGiven, isNested, nestedRows, section, strays, tableRows } from "./tables.js";
import { t } from "./words.js";

const HEAD = ["id", "method", "compare", "options", "notes"];
// The order in which an engineer describes a member. Other tables come before the loads.
const ORDER = ["support", "section", "slab", "concrete", "edges", "outline", "contour", "openings"];

/** A key that holds for the member, whether its own or inherited. */
const inForce = (key) =>
  own([key]) ?? inherited()[key]?.typed ?? read(state.data, ["defaults", state.chosen.kind, key]);

function methodsOf(kind) {
  const main = inForce("method") ?? kind.fields.find(({ key }) => key === "method")?.default ?? kind.methods[0]?.id;
  const compared = asList(inForce("compare"));
  return {
    main,
    compared,
    used: [...new Set([main, ...compared])].flatMap((id) => kind.methods.filter((each) => each.id === id)),
  };
}

/** The edits that remove a member's options for the methods that it stops running, which would be faults. */
const optionsDropped = (left, running) =>
  left
    .filter((id) => isMember() && !running.includes(id) && isGiven(["options", id]))
    .map((id) => [["options", id], undefined]);

function comparison(kind, field, { main, compared }, view) {
  const choices = new Map([...compared.map((id) => [id, id]), ...kind.methods.map(({ id, title }) => [id, title])]);
  if (!compared.includes(main)) choices.delete(main);
  const tick = ([id, title]) => {
    function change({ target }) {
      const now = target.checked ? [...compared, id] : compared.filter((each) => each !== id);
      edit([[["compare"], now], ...optionsDropped([id], [main, ...now])]);
    }
    const box = h("input", { type: "checkbox", name: `compare:${id}`, checked: compared.includes(id), change });
    return h("label", { class: "tick" }, box, title);
  };
  const title = field.title + (compared.length ? ` (${compared.length})` : "");
  return choices.size > 0 && [folded("compare", title, [...choices].map(tick), view), faultPlace("compare")];
}

function head(kind, methods, view) {
  const field = (key) => kind.fields.find((each) => each.key === key);
  const words = kind.methods.map(({ id, title }) => ({ value: id, title }));
  function along(picked) {
    if (!picked && isSourced()) return []; // its floor may name the same method
    const main = picked ?? read(state.data, ["defaults", state.chosen.kind, "method"]) ?? field("method").default;
    return main ? optionsDropped([methods.main], [main, ...methods.compared]) : [];
  }
  const fixedId = h("input", { name: "id", id: "field-id", readonly: true, value: chosenId(), title: t("fromSource") });
  return [
    isMember() && (isSourced() ? row(field("id"), ["id"], fixedId) : row({ ...field("id"), type: "text" }, ["id"])),
    field("method") &&
      h("div", { class: "wide" }, row({ ...field("method"), type: "word", words, free: false, along }, ["method"])),
    field("compare") && comparison(kind, field("compare"), methods, view),
  ];
}

function options({ used }, view) {
  const parts = used
    .filter((method) => method.options?.length)
    .map(({ id, title, options: fields }) => {
      const path = ["options", id];
      if (isGiven(path) || inheritedUnder(`options.${id}`).length) view.opened.add(`options:${id}`);
      const rows = [faultPlace(`options.${id}`), tableRows({ fields }, path, view, true)];
      return folded(`options:${id}`, t("options", { method: title }), rows, view);
    });
  return [
    faultPlace("options"),
    parts,
    strays(
      ["options"],
      used.map(({ id }) => id),
    ),
  ];
}

/** The fields of several methods as one list. Where they share a key, the first one's field stands. */
function united(lists) {
  const fields = lists.flat();
  const inner = (key, pick) => united(fields.filter((each) => each.key === key).map(pick));
  return fields
    .filter((field, n) => fields.findIndex(({ key }) => key === field.key) === n)
    .map((field) => {
      if (field.fields) return { ...field, fields: inner(field.key, (each) => each.fields) };
      return field.item
        ? { ...field, item: { ...field.item, fields: inner(field.key, (each) => each.item.fields) } }
        : field;
    });
}

/** A member of a user's own method takes its inputs and loads from the methods that it runs. */
function fieldsOf(kind, { used }) {
  const declared = united(used.map((method) => method.fields));
  const fields = [...kind.fields.filter(({ key }) => !declared.some((each) => each.key === key)), ...declared];
  const rank = ({ key }) =>
    key === "loads" ? ORDER.length + 1 : ORDER.includes(key) ? ORDER.indexOf(key) : ORDER.length;
  return fields.filter(({ key }) => !HEAD.includes(key)).sort((a, b) => rank(a) - rank(b));
}

export function memberForm(view) {
  const kind = state.form.kinds[state.chosen.kind];
  const methods = methodsOf(kind);
  const fields = fieldsOf(kind, methods);
  view.reads = new Set(methods.used.flatMap((method) => method.keys));
  view.defaults = Object.assign({}, ...methods.used.map((method) => method.defaults).reverse());

  const required = [...kind.required, ...methods.used.flatMap((method) => method.required)];
  const isRequired = (key) => required.includes(key) && (isMember() || key !== "loads");
  const isInherited = (key) => own([key]) !== false && inheritedUnder(key).length > 0;
  const isShown = ({ key }) => isRequired(key) || isGiven([key]) || isInherited(key) || view.opened.has(`table:${key}`);
  const hasRival = ({ key }) =>
    (kind.alternatives ?? []).some(
      (group) => group.flat().includes(key) && group.flat().some((each) => isGiven([each])),
    );

  function remove({ key }) {
    view.opened.delete(`table:${key}`);
    // The member's own go first, so that a floor's openings are never removed along with an added one.
    if (isGiven([key]) || isInherited(key)) edit([[[key], isGiven([key]) ? undefined : false]]);
    else view.redraw();
  }

  function add({ key, type }) {
    if (type === "table") view.opened.add(`table:${key}`);
    if (own([key]) === false) edit([[[key], undefined]]);
    else if (type === "list") edit([[[key], [{}]]]);
    else view.redraw();
    document.querySelector(`[data-section="${key}"] :is(input, select)`)?.focus();
  }

  const drawn = (field) => {
    // It stays while it is retyped.
    if (isGiven([field.key]) && field.type === "table") view.opened.add(`table:${field.key}`);
    const content = field.key === "loads" ? loadGrid(field, view) : nestedRows(field, [field.key], view);
    return section(field.title, field.key, content, !isRequired(field.key) && cross([field.key], () => remove(field)));
  };
  const nested = fields.filter(isNested);
  const offered = nested.filter((field) => !isShown(field) && !hasRival(field));
  const adders = offered.map((field) =>
    button(`+ ${field.title}`, () => add(field), { class: "add", name: `add:${field.key}` }),
  );
  const notes = kind.fields.find(({ key }) => key === "notes");
  const plain = fields.filter((field) => !isNested(field)).map((field) => row(field, [field.key]));
  return [
    section(kind.title, "", [head(kind, methods, view), plain, strays([], [...HEAD, ...fields.map(({ key }) => key)])]),
    nested.filter((field) => field.key !== "loads" && isShown(field)).map(drawn),
    h("div", { class: "buttons" }, adders),
    nested.filter((field) => field.key === "loads" && isShown(field)).map(drawn),
    h("section", { class: "wide" }, options(methods, view), notes && row(notes, ["notes"])),
  ];
}
