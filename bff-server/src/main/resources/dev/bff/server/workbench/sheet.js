// A table as the server read it, with each doubt marked where it arose, to be corrected in place.
import { html } from "./dom.js";

/** The server shows no more rows than this, and a longer table cannot be put together again from them. */
const MOST_ROWS = 200;
const UNUSED = "-";

/** @param {string} cell */
const escaped = (cell) => (/["\t\n\r]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

export class Sheet {
  /** What the user chose for a column: an input's name, or that it is unused. @type {Map<string, string>} */
  #choices = new Map();

  /** @param {HTMLElement} node @param {string[]} inputs @param {(edited?: string) => void} changed */
  constructor(node, inputs, changed) {
    this.node = node;
    this.inputs = inputs;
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

  clear() {
    this.#choices.clear();
    this.node.replaceChildren();
  }

  /** @param {Inspection} inspection */
  show(inspection) {
    const focused = this.node.contains(document.activeElement) ? document.activeElement : null;
    const caret = focused instanceof HTMLInputElement ? focused.selectionStart : null;
    const before = this.node.querySelector(".scroll");
    const [left, top] = [before?.scrollLeft ?? 0, before?.scrollTop ?? 0];
    const whole = inspection.first_lines.length < MOST_ROWS;
    const table = html("div", { class: "scroll" }, html("table", { class: "sheet" },
      html("thead", {}, html("tr", {}, html("th", { scope: "col" }, "Line"), ...inspection.columns.map((column, i) => this.#heading(column, i, inspection)))),
      html("tbody", {}, ...inspection.first_lines.map((_, row) => this.#row(row, inspection, whole)))));
    this.node.replaceChildren(
      html("p", { class: "hint" }, `${inspection.conclusions.join(" ")} `,
        whole ? "Type in a cell to correct it, or choose what a column is." : `The first ${MOST_ROWS} rows are shown; correct cells in the file.`),
      table,
      ...inspection.faults.slice(0, 10).map((fault) => html("p", { class: "message error" }, fault.message)));
    table.scrollTo(left, top);
    const again = focused && document.getElementById(focused.id);
    again?.focus({ preventScroll: true });
    if (again instanceof HTMLInputElement) again.setSelectionRange(caret, caret);
  }

  /** @param {string} column @param {number} place @param {Inspection} inspection */
  #heading(column, place, inspection) {
    const reading = inspection.reading.columns.find((each) => each.column === column.trim());
    const read = reading ? `${reading.only_checked ? "checks" : "read as"} ${reading.input}` : "not used";
    const list = html("select", { id: `column-${place}`, "aria-label": `What the column ${column} is`, class: reading ? "read" : "" },
      html("option", { value: "" }, this.#choices.has(column) ? "by its name" : read),
      html("option", { value: UNUSED }, "leave out"),
      ...this.inputs.map((input) => html("option", { value: input }, `use as ${input}`)));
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
