"use strict";
// Adds sorting, search, copying and the printing of wide tables to a page that can be read without them.
const all = (selector, within = document) => Array.from(within.querySelectorAll(selector));
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replace(/−/g, "-");

const NUMBER = /^-?\d+(\.\d+)?(e-?\d+)?$/i;

// A figure's values, unrounded, with "" for any that it lacks. A cell of words has none.
function valuesOf(cell) {
  if (cell.dataset.v) return cell.dataset.v.split(" ");
  return !cell.matches("th, .t, .p") && NUMBER.test(cell.textContent) ? [cell.textContent] : [];
}

// A cell's value, or else the first number in its words. The age band "<30" comes just before 30.
function numberIn(cell) {
  const first = valuesOf(cell).find(Boolean) || cell.textContent.match(/\d+(\.\d+)?/)?.[0];
  return Number(first) - (!cell.dataset.v && cell.textContent.startsWith("<") ? 1e-9 : 0);
}

function sortBy(table, heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  all("th", table).forEach((other) => other.removeAttribute("aria-sort"));
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const numeric = !heading.classList.contains("t");
  const keyed = all("tbody tr", table).map((row) => {
    const cell = row.cells[heading.cellIndex];
    return { row, text: cell.textContent.trim(), number: numeric ? numberIn(cell) : NaN };
  });
  // Cells with no figure go last, whichever way the rest run.
  keyed.sort((a, b) => numeric
    ? isNaN(a.number) - isNaN(b.number) || sign * (a.number - b.number) || 0
    : sign * collator.compare(a.text, b.text));
  table.tBodies[0].append(...keyed.map((entry) => entry.row));
}

// Puts a box in a bar that hides each item whose text lacks any of the words typed.
function addSearch(bar, items, textOf) {
  const name = bar.querySelector("h3").textContent;
  const box = make("input", { type: "search", placeholder: "Search" });
  const whole = items.length.toLocaleString("en") + " in all";
  const count = make("span", { className: "aside count", textContent: whole });
  box.setAttribute("aria-label", "Search: " + name);
  count.setAttribute("role", "status");
  let texts;
  box.addEventListener("input", () => {
    texts = texts || items.map((item) => plain(textOf(item)));
    const words = plain(box.value).split(/\s+/).filter(Boolean);
    items.forEach((item, i) => (item.hidden = !words.every((word) => texts[i].includes(word))));
    const shown = items.filter((item) => !item.hidden).length;
    count.textContent = words.length ? shown + " of " + items.length + " match “" + box.value + "”" : whole;
  });
  bar.append(count, box);
}

all(".sortable").forEach((grid) => {
  const table = grid.querySelector("table");
  const rows = all("tbody tr", table);
  if (rows.length < 4) return;
  all("th", table).forEach((heading) => {
    const button = make("button", { type: "button", textContent: heading.textContent });
    button.addEventListener("click", () => sortBy(table, heading));
    heading.replaceChildren(button);
  });
  if (grid.classList.contains("long")) {
    addSearch(grid.firstElementChild, rows, (row) => Array.from(row.cells, (cell) => cell.textContent).join(" "));
  }
});

// Text as it is copied. An apostrophe stops a spreadsheet from reading it as a formula; a negative
// figure, alone or with its interval, needs none.
function safe(text) {
  const line = text.replace(/−/g, "-").replace(/\s+/g, " ").trim();
  const figure = NUMBER.test(line) || /^-[\d.,]+%?( \(?-?[\d.,]*( ?to -?[\d.,]+)?\)?)?$/.test(line);
  return /^[=+\-@"]/.test(line) && !figure ? "'" + line : line;
}

// Whether a range holds any of a node's text.
function holds(range, node) {
  if (!range.intersectsNode(node)) return false;
  const part = new Range();
  part.selectNodeContents(node);
  if (node.contains(range.startContainer)) part.setStart(range.startContainer, range.startOffset);
  if (node.contains(range.endContainer)) part.setEnd(range.endContainer, range.endOffset);
  return part.toString().trim() !== "";
}

// What is selected of a table, as rows of { text } and { number }. Each limit has its own column.
// Several rows are taken whole, with the headings and with what their marks and words say.
function selectedCells(table, range) {
  const headings = Array.from(table.rows[0].cells);
  const cellsOf = (row) => Array.from(row.cells).filter((cell) => !cell.matches(".plot"));
  const parts = (cell) => headings[cell.cellIndex].dataset.parts?.split(",") || [""];
  const spread = (cell) => {
    const values = valuesOf(cell), words = cell.textContent === "–" && !cell.matches(".t") ? "" : safe(cell.textContent);
    return parts(cell).map((part, i) => cell.matches("th") ? { text: /^[A-Z][a-z]/.test(part) ? part : words + (part && ": " + part) }
      : values[i] ? { number: values[i] } : { text: i || values.length ? "" : words });
  };
  const remarks = (cells) => cells.filter((cell) => cell.matches(".few, [data-worded]"))
    .map((cell) => headings[cell.cellIndex].textContent + ": " + (cell.matches(".few") ? "small sample" : cell.textContent)).join("; ");
  const rows = Array.from(table.rows).filter((row) => !row.hidden && holds(range, row));
  if (rows.length === 1) {
    const cells = cellsOf(rows[0]), held = cells.map((cell) => holds(range, cell));
    const some = cells.slice(held.indexOf(true), held.lastIndexOf(true) + 1);
    return [[...some.flatMap(spread), ...(some.length > 1 && remarks(some) ? [{ text: safe(remarks(some)) }] : [])]];
  }
  const body = rows.filter((row) => row.rowIndex > 0).map(cellsOf);
  const last = (text) => (body.some(remarks) ? [{ text: safe(text) }] : []);
  return [[...cellsOf(table.rows[0]).flatMap(spread), ...last("Remarks")], ...body.map((cells) => [...cells.flatMap(spread), ...last(remarks(cells))])];
}

// A table whose cells carry their types, as Excel and LibreOffice read them in any language.
function typed(rows) {
  const table = make("table");
  for (const cells of rows) {
    const row = table.insertRow();
    for (const { text, number } of cells) {
      const cell = Object.assign(row.insertCell(), { textContent: number ?? text });
      const type = number ? { sdval: number, sdnum: "1033;", "x:num": number } : { sdnum: "1033;0;@", style: 'mso-number-format:"\\@"' };
      Object.entries(type).forEach(([name, value]) => cell.setAttribute(name, value));
    }
  }
  return table.outerHTML;
}

// The buttons and the reader's own selections both come here.
addEventListener("copy", (event) => {
  const selection = getSelection();
  if (selection.isCollapsed || event.target instanceof HTMLInputElement) return;
  const range = selection.getRangeAt(0).cloneRange(), rest = range.cloneRange();
  const around = range.commonAncestorContainer, within = around.closest ? around : around.parentElement;
  const lines = [], html = [];
  const prose = (part) => {
    selection.setBaseAndExtent(part.startContainer, part.startOffset, part.endContainer, part.endOffset);
    for (const line of selection.toString().split("\n").filter((line) => line.trim())) {
      lines.push(line.split("\t").map(safe).join("\t"));
      html.push(make("p", { textContent: safe(line) }).outerHTML);
    }
  };
  // Within one cell, the reader means just what is selected, unless that is its one figure.
  const cell = within.closest("td, th"), fragment = cell && (valuesOf(cell).length !== 1 || cell.matches("[data-worded]"));
  const tables = fragment ? [] : all(".scroll table, .forest table").filter((table) => holds(range, table) && !table.closest("details:not([open])"));
  const code = within.closest(".code")?.querySelector("code");
  if (code && holds(range, code)) {
    lines.push(code.textContent.trim().replace(/−/g, "-"));
  } else if (!tables.length && !/−|(^|\t)\s*[=+\-@"]/m.test(selection.toString())) {
    return;
  } else {
    for (const table of tables) {
      const before = rest.cloneRange(), rows = selectedCells(table, range);
      before.setEndBefore(table);
      prose(before);
      lines.push(...rows.map((cells) => cells.map(({ text, number }) => number ?? text).join("\t")));
      html.push(typed(rows));
      rest.setStartAfter(table);
    }
    prose(rest);
    selection.setBaseAndExtent(range.startContainer, range.startOffset, range.endContainer, range.endOffset);
  }
  event.clipboardData.setData("text/plain", lines.join("\n"));
  if (tables.length) event.clipboardData.setData("text/html", '<meta charset="utf-8">' + html.join(""));
  event.preventDefault();
});

function addCopy(bar, name, content) {
  const button = make("button", { type: "button", className: "copy", textContent: "Copy", title: "Copy " + name });
  button.setAttribute("aria-live", "polite");
  button.addEventListener("click", () => {
    getSelection().selectAllChildren(content);
    // Unlike navigator.clipboard, this needs no permission, and keeps the cells' types.
    const copied = document.execCommand("copy");
    if (copied) getSelection().removeAllRanges();
    button.textContent = copied ? "Copied" : "Selected";
    setTimeout(() => (button.textContent = "Copy"), 1500);
  });
  bar.append(button);
}
all(".code").forEach((block) => addCopy(block, "as text", block.querySelector("code")));
all(".grid, .forest").forEach((grid) => addCopy(grid.firstElementChild, "as cells, unrounded", grid.querySelector("table")));

// The pixels between the margins of A4 paper, which is narrower than Letter.
const PAPER = 680;

// Lays a table out for paper, in as many parts as its columns need. Each repeats the rows' names.
function forPaper(table) {
  const paper = make("div", { className: "paper" }), whole = table.cloneNode(true);
  all("tr[hidden]", whole).forEach((row) => row.remove());
  all("th", whole).forEach((heading) => heading.replaceChildren(heading.textContent));
  whole.style.cssText = "width: min-content; min-width: 0";
  paper.append(whole);
  table.parentElement.after(paper);
  const widths = all("th", whole).map((heading) => heading.getBoundingClientRect().width);
  const across = (columns) => columns.reduce((sum, column) => sum + widths[column], 0);
  const names = [0];
  while (names.length < table.dataset.names && across([...names, names.length]) < PAPER * 0.6) names.push(names.length);
  const parts = [[...names]];
  for (let column = names.length; column < widths.length; column++) {
    if (across([...parts.at(-1), column]) > PAPER) parts.push([...names]);
    parts.at(-1).push(column);
  }
  whole.style.cssText = "";
  paper.replaceChildren(...parts.map((columns) => {
    const part = whole.cloneNode(true);
    all("th, td", part).filter((cell) => !columns.includes(cell.cellIndex)).forEach((cell) => cell.remove());
    return part;
  }));
}
const tidy = () => all(".paper").forEach((paper) => paper.remove());
addEventListener("afterprint", tidy);
addEventListener("beforeprint", () => {
  tidy();
  all(".scroll table").filter((table) => !table.closest("details:not([open])")).forEach(forPaper);
});

all(".conditions").forEach((list) => {
  const folds = all("details", list);
  let closed = [];
  addSearch(list.firstElementChild, folds, (fold) => fold.firstElementChild.textContent);
  addEventListener("beforeprint", () => {
    closed = folds.filter((fold) => !fold.open);
    closed.forEach((fold) => (fold.open = true));
  });
  addEventListener("afterprint", () => closed.forEach((fold) => (fold.open = false)));
});

// Shows the answers that the page holds; BaselineFinder.java describes their layout.
all(".finder").forEach((finder) => {
  const [condition, age, sex] = all("select, input", finder);
  const texts = all("li", finder).map((item) => item.textContent);
  const figure = (field) => (field ? (field / 1000).toFixed(3).replace("-", "−") : "");
  function show() {
    const years = Math.floor(age.valueAsNumber);
    const answers = condition.selectedOptions[0].dataset[sex.value].split(";").map((answer) => answer.split(","));
    const found = years <= age.max ? answers.filter((answer) => answer[0] <= years).pop() : undefined;
    const said = found ? found.slice(1, 4).map((at) => texts[at]) : ["Give an age from " + age.min + " to " + age.max + ", the ages in the survey."];
    all(".said", finder).forEach((line, i) => (line.textContent = said[i] || ""));
    all(".tiles p", finder).forEach((tile, i) => {
      const [mean, low, high] = (found || []).slice(4 + 3 * i, 7 + 3 * i).map(figure);
      tile.children[0].textContent = mean || "–";
      tile.children[1].textContent = low ? "95% CI " + low + " to " + high : mean ? "No interval" : "";
    });
    finder.querySelector("a").hash = condition.value;
  }
  condition.value = "condition-1"; // The commonest.
  finder.addEventListener("input", show);
  finder.addEventListener("change", show);
  addEventListener("pageshow", show); // A browser may have put back the reader's last choices.
  finder.hidden = false;
  show();
});

// A link to a closed part opens it.
function reveal(hash) {
  const part = document.getElementById(hash.slice(1));
  if (part instanceof HTMLDetailsElement) Object.assign(part, { open: true, hidden: false });
}
addEventListener("click", (event) => event.target.hash && reveal(event.target.hash));
reveal(location.hash);
