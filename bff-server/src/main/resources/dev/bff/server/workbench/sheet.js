// A table as the server read it, with each doubt marked where it arose, to be corrected in place.
import { capital, html } from "./dom.js";

/** The server shows no more rows than this, and a longer table cannot be put together again from them. */
const MOST_ROWS = 200;
const UNUSED = "-";

/** @param {string} cell */
const escaped = (cell) => (/["\t\n\r]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

/**
 * Returns what a column can be, in plain words and by test. An input stands under the first test that has it.
 * @param {Provider[]} tests @param {string | undefined} likely the test to put first
 * @returns {{group: string, inputs: {name: string, words: string, own?: string}[]}[]}
 */
function menuOf(tests, likely) {
  const seen = new Set(["study", "result"]);
  const order = [likely, "estimate", "two-by-two", "t-two-sample"];
  const rank = (/** @type {Provider} */ { id }) => (order.includes(id) ? order.indexOf(id) : order.length);
  return [
    { group: "Any study", inputs: [{ name: "study", words: "The study's name" }, { name: "result", words: "A result as papers print it" }] },
    ...[...tests].sort((a, b) => rank(a) - rank(b)).map((test) => ({
      group: test.description.split(":")[0],
      inputs: test.parameters.filter(({ name }) => name !== test.conditioning?.baseline && name !== test.conditioning?.total)
        .map(({ name, aliases, meaning }) => {
          // Every test has a statistic, which its own name tells from the others.
          const known = name === "statistic" ? aliases[0] ?? name : name;
          return { name: known, words: `${capital(meaning)} (${known})`, own: test.id === likely ? name : undefined };
        })
        .filter(({ name }) => !seen.has(name) && seen.add(name)),
    })),
  ].filter(({ inputs }) => inputs.length);
}

export class Sheet {
  /** What the user chose for a column: an input's name, or that it is unused. @type {Map<string, string>} */
  #choices = new Map();

  /** @param {HTMLElement} node @param {Provider[]} tests @param {(edited?: string) => void} changed */
  constructor(node, tests, changed) {
    this.node = node;
    this.tests = tests;
    this.changed = changed;
  }

  /** Returns the choices as the command's inputs. @returns {Values} */
  values() {
    const choices = [...this.#choices];
    return {
      column: choices.filter(([, input]) => input !== UNUSED).map(([column, input]) => `${input}=${column}`),
      ignore_column: choices.filter(([, input]) => input === UNUSED).map(([column]) => column),
    };
  }

  /** @returns {[string, string][]} */
  get choices() {
    return [...this.#choices];
  }

  /** Starts on another table. @param {[string, string][]} choices */
  clear(choices = []) {
    this.#choices = new Map(choices);
    this.node.replaceChildren();
  }

  /** @param {Inspection} inspection @param {string} test the one that was chosen, if any */
  show(inspection, test) {
    const menu = menuOf(this.tests, test || (inspection.rows[0]?.test ?? inspection.faults[0]?.choices?.[0]));
    const focused = this.node.contains(document.activeElement) ? document.activeElement : null;
    const caret = focused instanceof HTMLInputElement ? focused.selectionStart : null;
    const before = this.node.querySelector(".scroll");
    const [left, top] = [before?.scrollLeft ?? 0, before?.scrollTop ?? 0];
    const whole = inspection.first_lines.length < MOST_ROWS;
    const table = html("div", { class: "scroll" }, html("table", { class: "sheet" },
      html("thead", {}, html("tr", {}, html("th", { scope: "col" }, "Line"), ...inspection.columns.map((column, i) => this.#heading(column, i, inspection, menu)))),
      html("tbody", {}, ...inspection.first_lines.map((_, row) => this.#row(row, inspection, whole)))));
    this.node.replaceChildren(
      html("p", { class: "hint" }, inspection.studies_read ? `${inspection.conclusions[0]} ` : "No row can be read yet. ",
        whole ? "Type in a cell to correct it. " : `The first ${MOST_ROWS} rows are shown; correct cells in the file. `,
        "The menus say what a column is (", html("code", {}, "column"), "), or leave it out (", html("code", {}, "ignore_column"), ")."),
      table,
      ...inspection.faults.filter((fault) => fault.line).slice(0, 10).map((fault) => html("p", { class: "message error" }, fault.message)));
    table.scrollTo(left, top);
    const again = focused && document.getElementById(focused.id);
    again?.focus({ preventScroll: true });
    if (again instanceof HTMLInputElement) again.setSelectionRange(caret, caret);
  }

  /** @param {string} column @param {number} place @param {Inspection} inspection @param {ReturnType<typeof menuOf>} menu */
  #heading(column, place, inspection, menu) {
    const reading = inspection.reading.columns.find((each) => each.column === column.trim());
    const words = menu.flatMap(({ inputs }) => inputs).find(({ name, own }) => reading && [name, own].includes(reading.input))?.words;
    const read = reading ? `${reading.only_checked ? "A check: " : ""}${words ?? reading.input}` : "Not used";
    const list = html("select", { id: `column-${place}`, "aria-label": `What the column ${column} is`, class: reading ? "read" : "" },
      html("option", { value: "" }, this.#choices.has(column) ? "Go by its name" : read),
      html("option", { value: UNUSED }, "Leave it out"),
      ...menu.map(({ group, inputs }) => html("optgroup", { label: group }, ...inputs.map(({ name, words }) => html("option", { value: name }, words)))));
    list.title = read;
    list.value = this.#choices.get(column) ?? "";
    list.addEventListener("change", () => {
      if (list.value) this.#choices.set(column, list.value);
      else this.#choices.delete(column);
      this.changed();
    });
    return html("th", { scope: "col" }, column || "(no name)", list);
  }

  /** @param {number} row @param {Inspection} inspection @param {boolean} editable */
  #row(row, inspection, editable) {
    const { line, cells } = inspection.first_lines[row];
    const doubt = (/** @type {string | undefined} */ column) => {
      const here = (/** @type {Message} */ message) => message.line === line && message.column === column;
      const [fault, warning] = [inspection.faults.find(here), inspection.warnings.find(here)];
      return { class: fault ? "error" : warning && "warning", title: (fault ?? warning)?.message };
    };
    return html("tr", {}, html("th", { scope: "row", ...doubt(undefined) }, String(line)), ...cells.map((cell, i) => {
      const marks = doubt(inspection.columns[i].trim());
      const input = html("input", { id: `cell-${row}-${i}`, value: cell, readonly: !editable, size: Math.min(28, Math.max(5, cell.length)),
        "aria-label": `${inspection.columns[i]}, line ${line}`, "aria-invalid": marks.class === "error" && "true", ...marks });
      input.addEventListener("input", () => {
        cells[i] = input.value;
        this.changed([inspection.columns, ...inspection.first_lines.map((each) => each.cells)].map((each) => each.map(escaped).join("\t")).join("\n"));
      });
      return html("td", {}, input);
    }));
  }
}
