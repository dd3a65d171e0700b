// Builds elements. A string child always becomes a text node, so users' text is never markup.

export const $ = (selector) => document.querySelector(selector);
export const all = (selector, root = document) => [...root.querySelectorAll(selector)];

const isShown = (value) => value !== null && value !== undefined && value !== false;

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(isShown));
  return element;
}

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (isShown(value)) element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, children);
}

export const h = (tag, attributes = {}, ...children) => build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const button = (words, click, attributes = {}) => h("button", { type: "button", click, ...attributes }, words);

/** `choices` are [value, title] pairs. */
export const select = (choices, chosen, attributes = {}) =>
  h(
    "select",
    attributes,
    choices.map(([value, title]) => h("option", { value, selected: value === chosen }, title)),
  );

/** A modal dialog, removed when it closes. */
export function dialog(title, content, actions) {
  const box = h(
    "dialog",
    { close: () => box.remove(), "aria-label": title },
    h("h2", {}, title),
    content,
    h("footer", {}, actions),
  );
  document.body.append(box);
  box.showModal();
  return box;
}

/** Shows a line under the header, one for each `name`; without words, removes it. */
export function banner(name, words, ...actions) {
  const old = $(`#banner-${name}`);
  if (old && old.firstChild.textContent === words) return;
  old?.remove();
  if (words) $("#banners").append(h("div", { id: `banner-${name}` }, h("span", {}, words), actions));
}

export const complain = (error, ...actions) =>
  banner(
    "error",
    error.message,
    actions,
    button("×", () => banner("error")),
  );

export function offerFile(blob, name) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
