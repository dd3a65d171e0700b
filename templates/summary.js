// Sorting and filtering the schedules of members. A member's rows move and hide together.
function enliven(table) {
  const number = text => parseFloat(text.replace("−", "-").replace(",", ".").replace("·10", "e").replace("−", "-")) || 0;
  const body = table.tBodies[0], groups = [];
  for (const row of body.rows) {
    if (row.dataset.rank) {
      const [verdict, utilization] = JSON.parse(row.dataset.rank), cells = [...row.cells];
      const keys = cells.map(cell => cell.matches(".number") ? number(cell.textContent) : cell.textContent);
      // A member with no utilization is not shown to be safe, so it sorts with the highest.
      keys[cells.findLastIndex(cell => cell.matches(".number"))] = utilization ?? Number.MAX_VALUE;
      groups.push({ rows: [], verdict: words["rank" + verdict], keys });
    }
    groups.at(-1)?.rows.push(row);
  }
  if (groups.length < 2) return;

  const folded = typed => typed.toLowerCase().replaceAll("ё", "е").replace(/\s+/g, " ").trim();
  const find = make("input", { type: "search", placeholder: words.find, ariaLabel: words.find });
  const options = [...new Set(groups.map(group => group.verdict))].map(verdict => new Option(verdict));
  const verdict = make("select", { ariaLabel: words.verdict }, new Option(words.any, ""), ...options);
  const count = make("output");
  function filter() {
    let n = 0;
    for (const group of groups) {
      group.text ??= folded(group.rows.flatMap(row => [...row.cells]).map(cell => cell.textContent).join(" "));
      const shown = group.text.includes(folded(find.value)) && (!verdict.value || verdict.value === group.verdict);
      for (const row of group.rows) row.classList.toggle("filtered", !shown);
      n += shown;
    }
    count.value = words.shown.replace("{n}", n).replace("{all}", groups.length);
  }
  table.parentElement.before(aid("p", { className: "controls", oninput: filter }, find, verdict, count));
  filter();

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
