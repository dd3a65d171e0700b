// Sorting and filtering the schedules of members. A member's rows move and hide together.
const CYRILLIC = "авеёкмнорстух", LATIN = "abeekmhopctyx";  // letters that look alike in a mark
const OVER = ">|over|above|more than|greater than|больше|более|выше|свыше", UNDER = "<|under|below|less than|меньше|менее|ниже";
const BOUND = new RegExp(String.raw`(?:(>=|≥|at least|не менее|не меньше|не ниже)|(<=|≤|at most|не более|не больше|не выше)|(${OVER})|${UNDER})\s*(\d*[.,]?\d+)\s*(%?)`, "g");

const folded = typed => typed.toLowerCase().replace(/[а-яё]/g, letter => LATIN[CYRILLIC.indexOf(letter)] ?? letter)
  .replace(/[-‐‑‒–—−]/g, "").replaceAll(",", ".").replace(/\s+/g, " ").trim();

// A query is words to find, and any bounds on the utilization: "К-1 > 0.9", "over 0.9", "не более 80 %".
function query(typed) {
  const bounds = [];
  const rest = typed.toLowerCase().replace(BOUND, (_, least, most, over, digits, percent) => {
    const bound = parseFloat(digits.replace(",", ".")) / (percent ? 100 : 1);
    bounds.push(value => least ? value >= bound : most ? value <= bound : over ? value > bound : value < bound);
    return " ";
  });
  const wanted = folded(rest);
  return group => group.text.includes(wanted) && bounds.every(holds => holds(group.utilization));
}

// On a narrow screen the utilization stays in view, with the verdict under it, while the other columns scroll.
function pin(table, group, column) {
  const [first, ...said] = group.rows;
  for (const cell of [first.cells[column], table.tHead.rows[0].cells[column]]) cell?.classList.add("pinned");
  if (first.cells[column]) first.cells[column].dataset.verdict = group.verdict;
  for (const cell of said.map(row => row.lastElementChild)) cell.append(make("span", { className: "said" }, ...cell.childNodes));
}

function enliven(table) {
  const number = text => parseFloat(text.replace("−", "-").replace(",", ".").replace("·10", "e").replace("−", "-")) || 0;
  const body = table.tBodies[0], groups = [];
  for (const row of body.rows) {
    if (row.dataset.rank) {
      const [verdict, utilization] = JSON.parse(row.dataset.rank), cells = [...row.cells];
      const keys = cells.map(cell => cell.matches(".number") ? number(cell.textContent) : cell.textContent);
      // A member with no utilization is not shown to be safe, so it sorts with the highest.
      const column = cells.findLastIndex(cell => cell.matches(".number"));
      keys[column] = utilization ?? Number.MAX_VALUE;
      groups.push({ rows: [], verdict: words["rank" + verdict], keys, column, utilization: keys[column] });
    }
    groups.at(-1)?.rows.push(row);
  }
  for (const group of groups) pin(table, group, group.column);
  if (groups.length < 2) return;

  const find = make("input", { type: "search", placeholder: words.example, ariaLabel: words.find });
  const options = [...new Set(groups.map(group => group.verdict))].map(verdict => new Option(verdict));
  const verdict = make("select", { ariaLabel: words.verdict }, new Option(words.any, ""), ...options);
  const count = make("output");
  function filter() {
    const matches = query(find.value);
    let n = 0;
    for (const group of groups) {
      group.text ??= folded(group.rows.flatMap(row => [...row.cells]).map(cell => cell.textContent).join(" "));
      const shown = matches(group) && (!verdict.value || verdict.value === group.verdict);
      for (const row of group.rows) row.classList.toggle("filtered", !shown);
      n += shown;
    }
    count.value = words.shown.replace("{n}", n).replace("{all}", groups.length);
  }
  table.parentElement.before(aid("p", { className: "controls", oninput: filter }, find, verdict, count));
  filter();
  table.addEventListener("wanted", () => {  // a link leads to a row that is filtered out
    find.value = verdict.value = "";
    filter();
  });

  const collator = new Intl.Collator(language, { numeric: true }), heads = [...table.tHead.rows[0].cells];
  heads.forEach((head, column) => {
    // Numbers start with the largest. A third click brings back the project's order.
    const numeric = typeof groups[0].keys[column] === "number";
    const orders = numeric ? ["descending", "ascending", null] : ["ascending", "descending", null];
    function sort() {
      const order = orders[(orders.indexOf(head.ariaSort) + 1) % orders.length];
      for (const each of heads) each.ariaSort = each === head ? order : null;
      const sign = { ascending: 1, descending: -1 }[order] ?? 0;
      const compare = numeric ? (a, b) => a - b : collator.compare;
      const sorted = [...groups].sort((a, b) => sign * compare(a.keys[column], b.keys[column]));
      for (const group of sorted) body.append(...group.rows);
    }
    head.append(make("button", { onclick: sort }, ...head.childNodes));
  });
}

document.querySelectorAll("[id^=summary-table] table").forEach(enliven);
