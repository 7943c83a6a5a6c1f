"use strict";
const rows = [...document.querySelectorAll("#classes tbody tr")];
const headings = [...document.querySelectorAll("#classes th")];
const order = new Intl.Collator("en", { numeric: true });

headings.forEach((heading) => {
  heading.addEventListener("click", () => {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
    const body = heading.closest("table").tBodies[0];
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const text = (row) => row.cells[heading.cellIndex].textContent.trim();
    // Empty cells stay last in either direction.
    body.append(...[...body.rows].sort((a, b) => !text(a) - !text(b) || sign * order.compare(text(a), text(b))));
  });
});

document.querySelector("#filter")?.addEventListener("input", (event) => {
  const words = event.target.value.toLowerCase().split(/\s+/);
  for (const row of rows) {
    row.hidden = !words.every((word) => row.textContent.toLowerCase().includes(word));
  }
  const shown = rows.filter((row) => !row.hidden).map((row) => row.dataset.class);
  document.querySelector("#shown").textContent = `${shown.length} of ${rows.length}`;
  for (const curve of document.querySelectorAll("#growth polyline")) {
    curve.classList.toggle("faded", !curve.textContent.split(" ").some((name) => shown.includes(name)));
  }
});
