// The project as a plain TOML file, made here so that work can be rescued whatever the file on disk or the server does.

import { isTable } from "./paths.js";

const quoted = (text) => JSON.stringify(text).replaceAll("\x7f", "\\u007f");
const name = (key) => (/^[\w-]+$/.test(key) ? key : quoted(key));
const pair = ([key, value]) => `${name(key)} = ${spelled(value)}`;

function spelled(value) {
  if (Array.isArray(value)) return `[${value.map(spelled).join(", ")}]`;
  if (isTable(value)) return `{ ${Object.entries(value).map(pair).join(", ")} }`;
  return typeof value === "string" ? quoted(value) : String(value);
}

export function tomlOf(data) {
  const isTables = (value) => Array.isArray(value) && value.length > 0 && value.every(isTable);
  const block = (head, table) => ["", head, ...Object.entries(table).map(pair)];
  const entries = Object.entries(data);
  const plain = entries.filter(([, value]) => !isTable(value) && !isTables(value)).map(pair);
  const blocks = entries.flatMap(([key, value]) => {
    if (isTables(value)) return value.flatMap((table) => block(`[[${name(key)}]]`, table));
    return isTable(value) ? block(`[${name(key)}]`, value) : [];
  });
  return [...plain, ...blocks, ""].join("\n");
}
