// The members that are selected in the list and on the plan, to be changed at once. They are all of one kind.

import { keyOfMember } from "./marks.js";
import { choose, emit, homeOf, on, state } from "./store.js";

let selected = new Map(); // by key: {kind, id}

export const selection = () => [...selected.values()];
export const isSelected = (member) => selected.has(keyOfMember(member));

function hold(members) {
  const named = members.filter(({ id, kind }) => id && kind === members.at(-1).kind);
  selected = new Map(named.map(({ kind, id }) => [keyOfMember({ kind, id }), { kind, id }]));
  emit("selected");
}

export function changeSelected() {
  const members = selection();
  choose(members.length ? { page: "several", kind: members[0].kind, members } : homeOf(state.data));
}

export function select(members) {
  hold(members);
  if (state.chosen.page === "several") changeSelected();
}

export const toggle = (member) =>
  select(
    isSelected(member)
      ? selection().filter((each) => keyOfMember(each) !== keyOfMember(member))
      : [...selection(), member],
  );

// Undo may lead back to members that were selected earlier.
on("chosen", () => state.chosen.page === "several" && hold(state.chosen.members));
on("listed", () => {
  if (!selected.size || state.chosen.page === "several" || state.overview.faults.length) return;
  const present = new Set(state.overview.members.map(keyOfMember));
  hold(selection().filter((each) => present.has(keyOfMember(each))));
});
