// The answer beside a form: the conclusion, the doubts, the figure, the downloads and the command that gives the same.
import { chart } from "./chart.js";
import { button, byId, html } from "./dom.js";
import { call, Newest, reason } from "./server.js";

const DOWNLOADS = [
  ["Figure (SVG)", "image/svg+xml", "svg"],
  ["Figure (PNG)", "image/png", "png"],
  ["Figure (PDF)", "application/pdf", "pdf"],
  ["Table (CSV)", "text/csv", "csv"],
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
  #figures = html("div", { class: "figures" });
  #rest = html("div", { class: "rest" });
  #width = 0;
  /** @type {(Lines | Rows)[]} */
  #panels = [];

  /** @param {string} id @param {string} command @param {string[]} report its label, media type and extension */
  constructor(id, command, report) {
    this.node = byId(id);
    this.command = command;
    this.downloads = [...DOWNLOADS, report];
    this.node.append(this.#verdict, this.#figures, this.#rest);
    new ResizeObserver(() => this.#figures.clientWidth !== this.#width && requestAnimationFrame(() => this.#draw())).observe(this.node);
  }

  /** @param {Ask} ask @param {(answer?: Answer, error?: Message) => void} then */
  update(ask, then) {
    this.node.setAttribute("aria-busy", "true");
    this.#calls.ask(this.command, ask, (/** @type {Answer} */ answer) => {
      this.#show(ask, answer);
      then(answer);
    }, (error) => {
      this.say("error", error.message);
      then(undefined, error);
    });
  }

  /** Puts a message in the answer's place, so that no figure stays beside inputs that it is not about. @param {string} kind @param {string} text @param {Node[]} more */
  say(kind, text, ...more) {
    this.#calls.cancel();
    this.node.removeAttribute("aria-busy");
    this.#verdict.replaceChildren(html("div", { class: `message ${kind}` }, html("p", {}, text), ...more));
    this.#panels = [];
    this.#draw();
    this.#rest.replaceChildren();
  }

  #draw() {
    this.#width = this.#figures.clientWidth;
    this.#figures.replaceChildren(...(this.#width ? this.#panels.map((panel) => chart(panel, this.#width)) : []));
  }

  /** @param {Ask} ask @param {Answer} answer */
  #show(ask, answer) {
    this.node.removeAttribute("aria-busy");
    this.#verdict.replaceChildren(...answer.conclusions.map((text) => html("p", { class: "conclusion" }, text)),
      ...answer.warnings.map((warning) => html("p", { class: "message warning" }, html("strong", {}, "Check this. "), warning.message)));
    this.#panels = answer.figure ?? [];
    this.#draw();
    const notes = answer.notes.filter((note) => !answer.warnings.some((warning) => note.endsWith(warning.message)));
    this.#rest.replaceChildren(
      ...notes.map((note) => html("p", { class: "hint" }, note)),
      html("h3", {}, "Download"),
      html("div", { class: "buttons" }, ...this.downloads.map(([label, type, extension]) => button(label, () => this.#download(ask, type, extension)))),
      html("h3", {}, "The same in a terminal"),
      html("pre", {}, commandLine(this.command, ask)));
  }

  /** @param {Ask} ask @param {string} accept @param {string} extension */
  async #download(ask, accept, extension) {
    try {
      save(await (await call(this.command, ask, { accept })).blob(), `bff-${this.command}.${extension}`);
    } catch (error) {
      this.#rest.append(html("p", { class: "message error", role: "alert" }, reason(error).message));
    }
  }
}
