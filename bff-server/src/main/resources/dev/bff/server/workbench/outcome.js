// The answer beside a form: the conclusion, the doubts, the figure, the downloads and the command that gives the same.
import { chart, inverted } from "./chart.js";
import { button, byId, html } from "./dom.js";
import { Picker } from "./picker.js";
import { rowsOf } from "./rows.js";
import { call, described, Newest, reason } from "./server.js";

const DOWNLOADS = [
  ["Figure (SVG)", "image/svg+xml", "svg"],
  ["Figure (PNG)", "image/png", "png"],
  ["Figure (PDF)", "application/pdf", "pdf"],
  ["Table (CSV)", "text/csv", "csv"],
  ["All numbers (JSON)", "application/json", "json"],
  ["Report (HTML)", "text/html", "html"],
  ["Report (text)", "text/plain", "txt"],
];

/** @param {string} word */
const quoted = (word) => (/^[\w.,:=+/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** @param {string} command @param {Ask} ask */
function commandLine(command, ask) {
  const options = Object.entries(ask.values).flatMap(([name, given]) => [given].flat().map((value) => {
    const option = `--${name.replaceAll("_", "-")}`;
    return typeof value === "boolean" ? option : option + (value.startsWith("-") ? "=" : " ") + quoted(value);
  }));
  return ["bff", command, ...(ask.table_name ? [quoted(ask.table_name)] : []), ...options].join(" ");
}

/** @param {Blob} content @param {string} name */
export function save(content, name) {
  const address = URL.createObjectURL(content);
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 10000);
}

export class Outcome {
  #calls = new Newest();
  #verdict = html("div", { class: "verdict", role: "status" });
  #first = html("div", { class: "figures" });
  #figures = html("div", { class: "figures" });
  #rest = html("div", { class: "rest" });
  #width = 0;
  /** @type {(Lines | Rows)[]} */
  #panels = [];

  /** @param {string} id @param {Declarations} declared @param {() => void} picked what to do when the view of the answer changes */
  constructor(id, declared, picked) {
    this.node = byId(id);
    this.declared = declared;
    this.picker = new Picker(() => this.#draw(), picked);
    this.node.append(this.#verdict, this.#first, this.picker.node, this.#figures, this.#rest);
    new ResizeObserver(() => this.#figures.clientWidth !== this.#width && requestAnimationFrame(() => this.#draw())).observe(this.node);
  }

  /** @param {string} command @param {Ask} ask @param {(answer?: Answer, error?: Message) => void} then */
  update(command, ask, then) {
    this.node.setAttribute("aria-busy", "true");
    this.#calls.ask(command, ask, (/** @type {Answer} */ answer) => {
      this.#show(command, ask, answer);
      then(answer);
    }, (error) => {
      // What is not yet filled in is no fault.
      this.say(error.code === "missing-input" ? "question" : "error", error.message);
      then(undefined, error);
    }, described(this.declared, command).media.includes("image/svg+xml"));
  }

  /** Puts a message in the answer's place, so that no figure stays beside inputs that it is not about. @param {string} kind @param {string} text @param {Node[]} more */
  say(kind, text, ...more) {
    this.#calls.cancel();
    this.node.removeAttribute("aria-busy");
    this.#verdict.replaceChildren(html("div", { class: `message ${kind}` }, html("p", {}, text), ...more));
    this.#panels = [];
    this.picker.clear();
    this.#draw();
    this.#rest.replaceChildren();
  }

  #draw() {
    this.#width = this.#figures.clientWidth;
    const charts = (this.#width ? this.#panels : [])
      .map((panel) => chart(this.picker.isInverted && panel.kind === "lines" ? inverted(panel) : panel, this.#width));
    this.#first.replaceChildren(...charts.slice(0, 1));
    this.#figures.replaceChildren(...charts.slice(1));
    this.picker.attach(this.#first);
  }

  /** @param {string} command @param {Ask} ask @param {Answer} answer */
  #show(command, ask, answer) {
    this.node.removeAttribute("aria-busy");
    this.#verdict.replaceChildren(...(answer.conclusions ?? []).map((text) => html("p", { class: "conclusion" }, text)),
      ...answer.warnings.map((warning) => html("p", { class: "message warning" }, html("strong", {}, "Check this. "), warning.message)));
    this.#panels = answer.figure ?? [];
    this.picker.offer(command, ask, answer);
    this.#draw();
    const notes = answer.notes.filter((note) => !answer.warnings.some((warning) => note.endsWith(warning.message)));
    this.#rest.replaceChildren(
      ...rowsOf(command, answer),
      ...notes.map((note) => html("p", { class: "hint" }, note)),
      html("h3", {}, "Download"),
      html("div", { class: "buttons" }, ...DOWNLOADS.filter(([, type]) => described(this.declared, command).media.includes(type))
        .map(([label, type, extension]) => button(label, () => this.#download(command, ask, type, extension)))),
      html("h3", {}, "The same in a terminal"),
      html("pre", {}, commandLine(command, ask)));
  }

  /** @param {string} command @param {Ask} ask @param {string} accept @param {string} extension */
  async #download(command, ask, accept, extension) {
    try {
      save(await (await call(command, ask, { accept })).blob(), `bff-${command}.${extension}`);
    } catch (error) {
      this.#rest.append(html("p", { class: "message error", role: "alert" }, reason(error).message));
    }
  }
}
