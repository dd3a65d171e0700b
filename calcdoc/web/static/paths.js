// Reads and writes the project's data by path, such as ["openings", 0, "cx"].

export const isTable = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** In a project file one item may stand without its brackets, and `false` stands for none. */
export const asList = (value) => (Array.isArray(value) ? value : value === undefined || value === false ? [] : [value]);

/** The path as faults spell it: "openings.1.cx". */
export const keyOf = (path) => path.map((part) => (typeof part === "number" ? part + 1 : part)).join(".");

function child(node, part) {
  if (typeof part === "number") return asList(node)[part];
  return isTable(node) && Object.hasOwn(node, part) ? node[part] : undefined;
}

export const read = (root, path) => path.reduce(child, root);

/** A copy with the value set, sharing all else. `undefined` removes a key, and with it a table that it leaves empty. */
export function written(node, [part, ...rest], value) {
  if (part === undefined) return value;
  const inner = written(child(node, part), rest, value);
  if (typeof part === "number") {
    const list = [...asList(node)];
    if (inner === undefined && !rest.length) list.splice(part, 1);
    else list[part] = inner ?? {};
    return list.length ? list : undefined;
  }
  const table = { ...(isTable(node) ? node : {}), [part]: inner };
  if (inner === undefined) delete table[part];
  return Object.keys(table).length ? table : undefined;
}
