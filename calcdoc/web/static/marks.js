// Compares members' marks as a reader does, to whom a Latin K and a Cyrillic К are one letter.

const CYRILLIC = "АВЕКМНОРСТУХІаеорсухікм"; // as in model/spelling.py
const LATIN = "ABEKMHOPCTYXIaeopcyxikm";

const translator = (from, to) => {
  const letters = new RegExp(`[${from}]`, "g");
  return (text) => text.replace(letters, (letter) => to[from.indexOf(letter)]);
};
const latin = translator(CYRILLIC, LATIN);
const cyrillic = translator(LATIN, CYRILLIC);
const tidy = (text) =>
  String(text ?? "")
    .normalize("NFC")
    .replace(/[−‐‑‒–—―﹣－]/g, "-")
    .replace(/\p{Cf}/gu, "")
    .replace(/\s+/g, " ")
    .trim();

/** Equal for two ids that the server takes for one member. */
export const identity = (id) => latin(tidy(id));
export const keyOfMember = ({ kind, id }) => `${kind} ${identity(id)}`;

/** The form in which a mark is searched: in any letter case too. */
export const searched = (text) => latin(tidy(text).toUpperCase());

const { compare } = new Intl.Collator("ru", { numeric: true });

/** Sorts К-2 before K-10. Look-alike letters take their places in the alphabet that most other letters are of. */
export function byMark(members) {
  const letters = members.map(({ id }) => searched(id)).join("");
  const count = (pattern) => letters.match(pattern)?.length ?? 0;
  const spelled = count(/\p{Script=Cyrillic}/gu) > count(/[DFGJLNQRSUVWZ]/g) ? cyrillic : latin;
  return members
    .map((member) => [spelled(searched(member.id)), member])
    .sort(([a], [b]) => compare(a, b))
    .map(([, member]) => member);
}

export const SIGNS = { pass: "✓", fail: "✕", incomplete: "?", not_applicable: "?" };
const GRAVITY = { pass: 0, incomplete: 2, not_applicable: 2, fail: 3 };

/** Orders members from the one that most needs a look. */
export const worstFirst = (a, b) =>
  (GRAVITY[b.verdict] ?? 1) - (GRAVITY[a.verdict] ?? 1) || (b.ratio ?? -1) - (a.ratio ?? -1);
