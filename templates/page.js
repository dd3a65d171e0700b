// What the other scripts share. All that they add to the page is marked data-aid.
const index = JSON.parse(document.getElementById("calcdoc-index").textContent);
const words = index.words;
const language = document.documentElement.lang || "en";

function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function aid(tag, properties, ...children) {
  const element = make(tag, properties, ...children);
  element.dataset.aid = "";
  return element;
}
