// Adds, copies and removes members.

import { $, button, dialog, h } from "./dom.js";
import { members } from "./list.js";
import { identity } from "./marks.js";
import { written } from "./paths.js";
import { change, choose, chosenId, homeOf, isMember, isSourced, membersOf, on, own, state } from "./store.js";
import { t } from "./words.js";

function append(kind, member, prefix) {
  const taken = new Set(members().map(({ id }) => identity(id)));
  let n = 1;
  while (taken.has(identity(prefix + n))) n += 1;
  const index = membersOf(kind).length;
  change(written(state.data, [kind, index], { ...member, id: prefix + n }), {
    chosen: { page: "member", kind, index, sourced: false },
  });
  $("#field-id").select();
}

export function addMember(kind) {
  const { required, methods, id_prefix: prefix } = state.form.kinds[kind];
  const lacksMethod = required.includes("method") && !state.data.defaults?.[kind]?.method;
  append(kind, lacksMethod ? { method: methods[0].id } : {}, prefix);
}

/** Shows the form of a first member, which joins the project only once something is typed in it. */
export function offerMember(kind) {
  const id = `${state.form.kinds[kind].id_prefix}1`;
  choose({ page: "member", kind, index: null, id, sourced: false, isOffered: true });
  $("#field-id").select();
}

function copy() {
  const id = chosenId();
  append(state.chosen.kind, own(), /\d$/.test(id) ? id.replace(/\d+$/, "") : `${id}-`);
}

function askKind() {
  const choice = ([kind, { title }]) => {
    const click = () => {
      box.close();
      addMember(kind);
    };
    return button(title, click, { name: kind });
  };
  const kinds = Object.entries(state.form.kinds).filter(([, { methods }]) => methods.length);
  const box = dialog(
    t("newMember"),
    h("div", { class: "choices" }, kinds.map(choice)),
    button(t("cancel"), () => box.close()),
  );
}

/** A member of a floor or a table stays, and loses only what was typed for it. */
function askReset() {
  const [{ kind, index }, id] = [state.chosen, chosenId()];
  const title = (key) => state.form.kinds[kind].fields.find((field) => field.key === key)?.title ?? key;
  const keys = Object.keys(own()).filter((key) => key !== "id");
  function reset() {
    box.close();
    change(written(state.data, [kind, index], undefined) ?? {}, { chosen: { page: "member", kind, index: null, id } });
  }
  const box = dialog(
    t("resetTitle", { id }),
    [
      h("p", {}, t("resetHint")),
      h(
        "ul",
        {},
        keys.map((key) => h("li", {}, title(key))),
      ),
    ],
    [button(t("cancel"), () => box.close()), button(t("reset"), reset, { name: "reset", class: "primary" })],
  );
}

function remove() {
  const { kind, index } = state.chosen;
  const data = written(state.data, [kind, index], undefined) ?? {};
  const hasNext = data[kind] && !data.floor;
  change(data, { chosen: hasNext ? { page: "member", kind, index: Math.max(0, index - 1) } : homeOf(data) });
}

function draw() {
  const isWritten = isMember() && state.chosen.index !== null;
  const isKnown = state.chosen.sourced !== undefined;
  const isGiven = isMember() && isSourced();
  $("#add").disabled = false; // none of the three can work before the project is open
  Object.assign($("#copy"), { disabled: !isWritten || !isKnown || isGiven, title: isGiven ? t("noCopy") : "" });
  Object.assign($("#remove"), {
    disabled: !isWritten || !isKnown,
    textContent: t(isGiven ? "reset" : "remove"),
    title: isGiven ? t("noRemoving") : "",
  });
}

// What a first click removes gives its place to the next, which the rest of a double click or a held key would remove.
const ONCE = "#remove, #copy, .cross";
function once(event) {
  const isRepeated = event.type === "click" ? event.detail > 1 : event.repeat && event.key === "Enter";
  if (!isRepeated || !event.target.closest?.(ONCE)) return;
  event.preventDefault();
  event.stopPropagation();
}
for (const type of ["click", "keydown"]) addEventListener(type, once, true);

$("#add").addEventListener("click", askKind);
$("#copy").addEventListener("click", copy);
$("#remove").addEventListener("click", () => (isSourced() ? askReset() : remove()));
for (const event of ["chosen", "changed", "sourced", "language"]) on(event, draw);
