// Going to a place and coming back. Every link inside the report goes through here, so that each entry of the
// browser's history knows the very link or symbol by which it was left.
const stopsIn = place => [...place.querySelectorAll("[data-ref], a[href]:not(#bar a)")];
let journeys = 0;

function focus(element) {
  if (!element.matches("[tabindex], a[href]")) element.setAttribute("tabindex", "-1");
  element.focus({ preventScroll: true });
}

function reveal(place) {
  for (let fold = place.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  place.closest(".filtered")?.dispatchEvent(new Event("wanted", { bubbles: true }));
}

// Steps get their true height only when they come into view, which moves those after them. And on Back the browser
// moves the focus to the address's own target, after it has told the page.
function settle(element, scroll) {
  const journey = ++journeys;
  const again = frames => {
    const at = document.activeElement;
    if (journey !== journeys || frames < 4 && ![element, document.body, addressed(location.hash)].includes(at)) return;
    scroll();
    if (document.activeElement !== element) focus(element);
    if (frames) requestAnimationFrame(() => again(frames - 1));
  };
  again(4);
}

function arrive(place, value, block = place.matches("h1, h2, h3, h4, h5, h6") ? "start" : "center", instead) {
  reveal(place);
  select(place, value, instead);
  settle(place, () => place.scrollIntoView({ block, inline: "nearest" }));
}

function follow(anchor, value, from, instead) {
  const place = document.getElementById(anchor), home = from.closest("[id]:not(svg, svg *)") ?? document.body;
  if (!place) return;
  showTip(null);
  if (place === home) return select(place, value);
  const stop = stopsIn(home).indexOf(from), top = (stop < 0 ? home : from).getBoundingClientRect().top;
  const kept = history.state?.id === home.id ? history.state.instead : undefined;
  history.replaceState({ followed: history.state?.followed, id: home.id, stop, top, scrolled: scrollY, instead: kept }, "");
  // A page shown in a notebook's frame has no address of its own to change.
  const address = location.protocol === "about:" ? undefined : "#" + encodeURIComponent(anchor);
  history.pushState({ followed: true, id: anchor, instead }, "", address);
  arrive(place, value, undefined, instead);
}

function restore() {
  const state = history.state;
  const home = state?.id === undefined ? addressed(location.hash) : document.getElementById(state.id) ?? document.body;
  if (!home) return select(null);
  if (state?.top === undefined) return arrive(home, undefined, undefined, state?.instead);
  const from = stopsIn(home)[state.stop] ?? home;
  reveal(from);
  select(state.stop < 0 || home.matches(PLACES) ? home : null, undefined, state.instead);
  const isFixed = from.closest("nav") && getComputedStyle(from.closest("nav")).position === "fixed";
  settle(from, () => isFixed ? scrollTo(0, state.scrolled) : scrollBy(0, from.getBoundingClientRect().top - state.top));
}

function addressed(hash) {
  try {
    return document.getElementById(hash.slice(1)) ?? document.getElementById(decodeURIComponent(hash.slice(1)));
  } catch {
    return null;  // a mangled address
  }
}

addEventListener("popstate", restore);
for (const kind of ["keydown", "pointerdown", "wheel"]) {  // the reader has moved on
  addEventListener(kind, () => journeys++, { capture: true, passive: true });
}

document.body.append(tip);
document.documentElement.classList.add("questioned");
// A shortened line has no anchor of its own, and must be a place all the same.
document.querySelectorAll(".step[data-sheet]:not([id])").forEach((step, number) => step.id = `line-${number + 1}`);
if (index.sheets.length) {
  document.querySelector("main")?.prepend(aid("p", { className: "help" }, words.help, " ", words.keys));
  // One tab stop for a member: the first row of its inputs.
  for (const row of document.querySelectorAll("tr[id*='-input']:first-child")) row.tabIndex = 0;
}
if (location.hash) restore();
