// Sorts the grids, and sorts and filters the table of runs.
"use strict";
{
  const table = document.getElementById("runs");
  const heads = [...table.tHead.rows[0].cells];
  const columnOf = (name) => heads.findIndex((head) => head.textContent === name);
  const runs = [...table.tBodies[0].rows].map((row) => {
    const cells = [...row.cells].map((cell) => cell.textContent);
    const path = row.cells[0].firstChild.title;
    return { row, cells, text: [path, ...cells].join(" ").toLowerCase() };
  });

  // Problem 9 comes before problem 10.
  const byText = new Intl.Collator("en", { numeric: true }).compare;
  const byNumber = (one, other) => one - other;

  for (const body of document.querySelectorAll(".grid tbody")) {
    const rows = [...body.rows].sort((one, other) => byText(one.cells[0].textContent, other.cells[0].textContent));
    body.replaceChildren();
    rows.forEach((row) => body.append(row));
  }

  function sort(column, sign) {
    const compare = column === columnOf("Seconds") ? byNumber : byText;
    runs.sort((one, other) => sign * compare(one.cells[column], other.cells[column]));
    heads.forEach((head) => head.removeAttribute("aria-sort"));
    heads[column].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    // Emptying the table first keeps the moves linear.
    table.tBodies[0].replaceChildren();
    runs.forEach((run) => table.tBodies[0].append(run.row));
  }

  const filters = document.getElementById("filters");
  const menus = [...filters.querySelectorAll("select")];

  function filter() {
    const words = filters.querySelector("input").value.toLowerCase().split(/\s+/);
    const chosen = menus.filter((menu) => menu.value).map((menu) => [columnOf(menu.name), menu.value]);
    for (const { row, cells, text } of runs) {
      row.hidden =
        !words.every((word) => text.includes(word)) ||
        !chosen.every(([column, value]) => cells[column] === value);
    }
    const shown = runs.filter((run) => !run.row.hidden).length;
    filters.querySelector("output").value = `${shown} of ${runs.length}`;
  }

  for (const menu of menus) {
    const column = columnOf(menu.name);
    const values = [...new Set(runs.map((run) => run.cells[column]))].filter(Boolean).sort(byText);
    menu.append(new Option("all", ""), ...values.map((value) => new Option(value, value)));
  }
  heads.forEach((head, column) =>
    head.addEventListener("click", () => sort(column, head.getAttribute("aria-sort") === "ascending" ? -1 : 1)),
  );
  filters.addEventListener("input", filter);
  filters.addEventListener("change", filter);
  sort(columnOf("File"), 1);
  filter();
}
