// Questioning a value: the tip, the bar that says what uses it, and the clicks and keys that follow it.
// calcdoc/report/writers/html_index.py describes the data. Nothing is done for a member until the reader touches it.
const PLACES = ".step[id], tr[id], td[id*='-input-'], [data-sheet] tr:has([data-ref])";
const TIPPED = "[data-ref], [data-own], [data-unworked]";
const tip = aid("div", { id: "tip", role: "tooltip", hidden: true });
const bar = aid("aside", { id: "bar", hidden: true });
const sheets = [], members = new Map();
let current = null, tipped = null;

// A member's values by the anchor at which each stands. A shared step is one place for several sheets.
function placesOf(member) {
  if (members.has(member)) return members.get(member);
  const places = new Map();
  index.sheets.forEach(([owner, items, values], number) => {
    if (owner !== member) return;
    const all = items.map((item, i) => {
      const [name, symbol, title, unit, cited, anchor, uses, choices] = index.items[item];
      const [value, source] = Array.isArray(values[i]) ? values[i] : [values[i], cited];
      return { name, symbol, title, unit, source, value, uses, choices, member, sheet: number, anchor: member + anchor, users: [] };
    });
    sheets[number] = new Map(all.map(each => [each.name, each]));
    for (const each of all) {
      for (const name of each.uses) sheets[number].get(name)?.users.push(each);
      if (!places.has(each.anchor)) places.set(each.anchor, []);
      places.get(each.anchor).push(each);
    }
  });
  members.set(member, places);
  return places;
}

function named(sheet, name) {
  if (!index.sheets[sheet]) return undefined;
  placesOf(index.sheets[sheet][0]);
  return sheets[sheet].get(name);
}

const valueOf = element => named(element.closest("[data-sheet]")?.dataset.sheet, element.dataset.ref);
const same = (a, b) => a.source === b.source && a.value === b.value && (a.name === b.name || !a.uses.length && a.title === b.title);
const distinct = (all, alike) => all.filter((each, i) => all.findIndex(other => alike(each, other)) === i);

function valuesAt(place) {
  const member = index.sheets.find(([anchor]) => place.id.startsWith(anchor + "-"))?.[0];
  const placed = member && placesOf(member).get(place.id);
  return placed ? distinct(placed, same) : [resultOf(place)].filter(Boolean);
}

// What a line works out, where the whole of its step stands elsewhere: in a fold, or in a member's chapter.
function resultOf(place) {
  const last = place.matches(".step") && [...place.querySelectorAll(".formula:not(.since) [data-ref]")].at(-1);
  return last ? valueOf(last) : undefined;
}

const choicesOf = value => value.choices.map(name => named(value.sheet, name)).filter(Boolean);

function usersOf(value) {
  const users = placesOf(value.member).get(value.anchor).filter(each => same(each, value)).flatMap(each => each.users);
  return distinct(users.filter(each => each.anchor !== value.anchor || each.name !== value.name),
    (a, b) => a.anchor === b.anchor && a.name === b.name);
}

// The texts were escaped when the index was written.
const text = number => make("span", { innerHTML: index.texts[number] });

function figures(value) {
  if (typeof value !== "number") return [value];
  const [digits, power] = String(value).replaceAll("-", "−").split("e");
  const local = language === "ru" ? digits.replace(".", ",") : digits;
  return power ? [local, "·10", make("sup", {}, power.replace("+", ""))] : [local];
}

function link(user) {
  const element = make("a", { href: "#" + encodeURIComponent(user.anchor) }, text(user.symbol || user.title));
  element.title = text(user.title).textContent;
  Object.assign(element.dataset, { sheet: user.sheet, name: user.name });
  return element;
}

function described(value, linked) {
  const lines = [make("p", { className: "meaning" }, text(value.title))];
  if (value.value !== undefined) {
    const symbol = value.symbol ? [text(value.symbol), " = "] : [];
    lines.push(make("p", { className: "value" }, ...symbol, ...figures(value.value), text(value.unit)));
  }
  if (value.source) lines.push(make("p", { className: "source" }, words.source, " ", text(value.source)));
  if (value.choices.length) {
    const chosen = choicesOf(value).flatMap(each => ["; ", linked ? link(each) : text(each.title), ": ", ...figures(each.value)]);
    lines.push(make("p", { className: "chosen" }, words.chosen, " ", ...chosen.slice(1)));
  }
  if (linked && value.name) {
    const links = usersOf(value).flatMap(user => ["; ", link(user)]).slice(1);
    lines.push(make("p", { className: "uses" }, ...(links.length ? [words.uses, " ", ...links] : [words.unused])));
  }
  return make("div", {}, ...lines);
}

// What must be said of a link that leads to another member or load than its own.
function noteOf(link) {
  if (link.hasAttribute("data-unworked")) return words.unworked.replace("{load}", () => link.closest("tr").cells[0].textContent);
  return index.notes[link.dataset.own];
}

function showTip(element) {
  tipped?.removeAttribute("aria-describedby");
  const value = element?.dataset.ref && valueOf(element), note = element && noteOf(element);
  tipped = value || note ? element : null;
  tip.hidden = !tipped;
  if (!tipped) return;
  element.setAttribute("aria-describedby", tip.id);
  tip.replaceChildren(value ? described(value, false) : note);
  const box = element.getBoundingClientRect(), { offsetWidth: width, offsetHeight: height } = tip;
  const fits = box.bottom + height + 12 < innerHeight - bar.offsetHeight;
  tip.style.left = Math.max(4, Math.min(box.left, document.documentElement.clientWidth - width - 4)) + "px";
  tip.style.top = (fits ? box.bottom + 8 : box.top - height - 8) + "px";
}

// The bar stands after its place in the page's order, so that Tab leads into it.
function select(place, value, { note, own } = {}) {
  current?.classList.remove("current");
  current = place;
  place?.classList.add("current");
  const lines = place ? (value ? [value] : valuesAt(place)).map(each => described(each, true)) : [];
  if (!lines.length && place?.matches("tr[id*='-input-']")) {  // an input that no formula reads
    const key = place.lastElementChild.textContent;  // or another file and a place in it, after a comma
    const source = [key.includes(", ") ? "" : index.file, key].filter(Boolean).join(", ");
    lines.push(make("div", {}, make("p", { className: "meaning" }, place.cells[0].textContent),
      make("p", { className: "source" }, words.source, " ", source)));
  }
  if (note) {
    const row = own ? [" ", make("a", { href: "#" + own }, words.row)] : [];
    lines.unshift(make("div", { className: "instead", role: "status" }, note, ...row));
  }
  bar.hidden = !lines.length;
  if (bar.hidden) return;
  const back = make("button", { onclick: () => history.back(), hidden: !history.state?.followed }, words.back);
  bar.replaceChildren(...lines, make("p", { className: "buttons" }, back, make("button", { onclick: dismiss }, words.close)));
  (place.closest(".table") ?? place).after(bar);
}

function dismiss() {
  if (bar.contains(document.activeElement)) focus(current);
  showTip(null);
  select(null);
}

function activate(element) {
  const value = valueOf(element);
  if (!value) return;
  // A line that only looks a value up leads on to the class that it was looked up by.
  const refs = [...element.closest(".step")?.querySelectorAll("[data-ref]") ?? []];
  const isLookup = refs.length && refs.every(each => each.dataset.ref === value.name) && value.uses.length === value.choices.length;
  const target = isLookup && choicesOf(value)[0] || value;
  follow(target.anchor, target, element);
}

document.addEventListener("click", event => {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  const link = event.target.closest("a[href^='#']"), ref = event.target.closest("[data-ref]");
  if (link) {
    const place = addressed(link.getAttribute("href")), { sheet, name, own } = link.dataset;
    if (!place) return;
    event.preventDefault();
    follow(place.id, name ? named(sheet, name) : undefined, bar.contains(link) ? current : link, { note: noteOf(link), own });
  } else if (!getSelection().isCollapsed) {
    return;  // the reader is copying
  } else if (ref) {
    activate(ref);
  } else if (event.target.isConnected && !bar.contains(event.target)) {
    select(event.target.closest(PLACES));
    if (current) focus(current);
  }
});

document.addEventListener("keydown", event => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (event.key === "Escape") return dismiss();
  const at = event.target, place = at.closest(PLACES);
  if (!place) return;
  const along = { ArrowLeft: -1, ArrowRight: 1 }[event.key], across = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (along) {
    const refs = stopsIn(place), next = refs[refs.indexOf(at) + along] ?? place;
    next.scrollIntoView({ block: "nearest", inline: "nearest" });
    focus(next);
  } else if (across) {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_ELEMENT,
      each => each.matches("details:not([open]), .filtered") ? NodeFilter.FILTER_REJECT
        : each.matches(PLACES) ? NodeFilter.FILTER_ACCEPT : NodeFilter.FILTER_SKIP);
    walker.currentNode = place;
    const next = across > 0 ? walker.nextNode() : walker.previousNode();
    if (next) arrive(next, undefined, "nearest");
  } else if (event.key === "Enter" && !at.matches("a, button")) {
    if (at.matches("[data-ref]")) activate(at);
    else select(place);
  } else {
    return;
  }
  event.preventDefault();
});

const focused = () => document.activeElement?.matches(TIPPED) ? document.activeElement : null;
document.addEventListener("pointermove", event => {
  const ref = event.target.closest?.(TIPPED) ?? null;
  if (ref !== tipped) showTip(ref);
});
document.addEventListener("focusin", () => showTip(focused()));
document.addEventListener("scroll", () => showTip(tipped && tipped === focused() ? tipped : null), true);
