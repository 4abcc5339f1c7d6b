// The rows of a result that is a table in its own right: the answer, a batch, or a plan's looks.
import { html } from "./dom.js";

const MOST_ROWS = 500;
/** @param {number} value */
const rounded = (value) => String(Number.isInteger(value) ? value : Number(value.toPrecision(3)));
/** @param {number} chance */
const percent = (chance) => `${(100 * chance).toFixed(1)}%`;

/** Writes a Bayes factor from its log, which may lie far beyond what a number can hold. @param {number} log */
export function bayesFactor(log) {
  if (Math.abs(log) < 9) return rounded(Number(Math.exp(log).toPrecision(3)));
  const exponent = Math.floor(log / Math.LN10 + 2.17e-4);
  return `${(10 ** (log / Math.LN10 - exponent)).toFixed(2)}e${exponent}`;
}

/** The columns to show for each command: the field, its heading, and how to write a number. @type {Record<string, [string, string, ((value: number) => string)?][]>} */
const COLUMNS = {
  plan: [["n", "Size"], ["n1", "Size of a group"], ["h1_when", "Stop for H₁ if"], ["h0_when", "Stop for H₀ if"],
    ["stop_h1", "Stopped for H₁", percent], ["stop_h0", "Stopped for H₀", percent], ["expected_size", "Expected size"]],
  terms: [["term", "Term"], ["meaning", "Its effect"], ["median", "Estimate"], ["lower_95", "95% from"], ["upper_95", "to"],
    ["per_unit_median", "For each unit"], ["omega", "ω"], ["log_bf10", "BF₁₀", bayesFactor], ["model", "Model"], ["bias", "Bias"]],
  groups: [["moderator", "Moderator"], ["group", "Group"], ["median", "Mean"], ["lower_95", "95% from"], ["upper_95", "to"], ["model", "Model"], ["bias", "Bias"]],
  batch: [["study", "Study"], ["omega", "ω"], ["log_bf10", "BF₁₀", bayesFactor], ["max_log_bf10", "BF₁₀ in the best case", bayesFactor],
    ["omega_at_max", "At ω"], ["warnings", "Check this"], ["error", "Cannot be used"]],
};

/** Returns the table with a row for each model, and what holds for all its rows. @param {Answer} whole */
export function answerTable({ answer }) {
  if (!answer) return [];
  return [
    html("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": "The answer" }, html("table", { class: "numbers" },
      html("thead", {}, html("tr", {}, ...answer.columns.map((text) => html("th", { scope: "col" }, text)))),
      html("tbody", {}, ...answer.cells.map((row) => html("tr", {}, ...row.map((text) => html("td", {}, text))))))),
    ...answer.remarks.map((text) => html("p", { class: "hint" }, text)),
  ];
}

/** @param {string} command @param {Answer} answer */
export function rowsOf(command, answer) {
  return [
    ...tableOf(command, command === "plan" && !answer.design ? [] : answer.rows ?? [], "The result's rows"),
    ...tableOf("terms", answer.terms ?? [], "Each term, given the others"),
    ...tableOf("groups", answer.group_means ?? [], "Each group's mean"),
  ];
}

/** @param {string} command @param {Cells[]} rows @param {string} title */
function tableOf(command, rows, title) {
  const columns = (COLUMNS[command] ?? []).filter(([field]) => rows.some((row) => (row[field] ?? "") !== ""));
  if (!columns.length) return [];
  const numbered = command === "batch";
  return [
    html("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": title }, html("table", { class: "numbers" },
      html("thead", {}, html("tr", {}, ...[...(numbered ? ["Result"] : []), ...columns.map(([, heading]) => heading)].map((text) => html("th", { scope: "col" }, text)))),
      html("tbody", {}, ...rows.slice(0, MOST_ROWS).map((row, place) => html("tr", {}, ...(numbered ? [html("td", {}, String(place + 1))] : []),
        ...columns.map(([field, , write = rounded]) => {
          const cell = row[field];
          return html("td", {}, typeof cell === "number" ? write(cell) : String(cell ?? ""));
        })))))),
    html("p", { class: "hint" }, rows.length > MOST_ROWS ? `These are the first ${MOST_ROWS} rows. The table below has all.` : ""),
  ];
}
