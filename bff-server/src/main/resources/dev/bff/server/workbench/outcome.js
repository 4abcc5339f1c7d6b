// The answer beside a form: the doubts, the conclusion, its table, the figure, the downloads and the command that gives the same.
import { chart } from "./chart.js";
import { button, byId, html } from "./dom.js";
import { Picker } from "./picker.js";
import { answerTable, rowsOf } from "./rows.js";
import { save, saveAnalysis } from "./saved.js";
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

/** @param {Ask} ask @param {Values} more @returns {Ask} */
const adding = (ask, more) => ({ ...ask, values: { ...ask.values, ...more } });

export class Outcome {
  #calls = new Newest();
  #verdict = html("div", { class: "verdict", role: "status" });
  #first = html("div", { class: "figures" });
  #figures = html("div", { class: "figures" });
  #rest = html("div", { class: "rest" });
  #width = 0;
  /** @type {(Lines | Rows)[]} */
  #panels = [];
  /** @type {(position: number) => void} */
  #savePanel = () => {};
  #askAgain = () => {};
  /** The last answer about a whole curve, which a new choice of ω does not change. @type {{key: string, answer: Answer} | undefined} */
  #whole;
  /** What the view has to say before any answer, such as that its table is the example. */
  caveat = "";

  /** @param {string} id @param {import("./form.js").Form} form @param {() => void} picked what to do when the view of the answer changes */
  constructor(id, form, picked) {
    this.node = byId(id);
    this.form = form;
    this.picker = new Picker((isPinned) => {
      if (isPinned) form.set([["expected", ""]]);
      picked();
      this.#askAgain();
    });
    form.node.addEventListener("input", (event) => event.target === form.controls("expected")[0] && this.picker.unpin());
    this.node.append(this.#verdict, this.#first, this.picker.node, this.#figures, this.#rest);
    new ResizeObserver(() => this.#figures.clientWidth !== this.#width && requestAnimationFrame(() => this.#draw())).observe(this.node);
  }

  /**
   * Asks for the whole curve and then, if an effect was chosen, for the answer there, which is what is shown and saved.
   * @param {string} command @param {Ask} given @param {(answer?: Answer, error?: Message) => void} then
   */
  update(command, given, then) {
    this.#askAgain = () => this.update(command, given, then);
    this.node.setAttribute("aria-busy", "true");
    const { inputs, media } = described(this.form.declared, command);
    const ask = adding(given, this.picker.isInverted && "bf01" in inputs ? { bf01: true } : {});
    const key = JSON.stringify([command, ask]);
    const hasFigure = media.includes("image/svg+xml");
    const failed = (/** @type {Message} */ error) => {
      // What is not yet filled in is no fault.
      this.say(error.code === "missing-input" ? "question" : "error", error.message);
      then(undefined, error);
    };
    const atChosenEffect = (/** @type {Answer} */ whole) => {
      this.#whole = { key, answer: whole };
      const chosen = whole.curves?.some(({ points }) => points.length > 1) && this.#chosenEffect(whole.curves[0]);
      const done = (/** @type {Answer} */ answer) => {
        this.picker.offer(command, ask, whole, answer);
        this.#show(command, chosen ? adding(ask, chosen) : ask, answer, chosen ? ask : undefined);
        then(whole);
      };
      if (chosen) this.#calls.ask(command, adding(ask, chosen), done, failed, hasFigure);
      else done(whole);
    };
    this.#calls.cancel();
    if (this.#whole?.key === key) atChosenEffect(this.#whole.answer);
    else this.#calls.ask(command, ask, atChosenEffect, failed, hasFigure);
  }

  /** What is typed is on the effect's natural scale, and what is pointed at is ω itself. @param {Curve} curve @returns {Values | undefined} */
  #chosenEffect(curve) {
    const expected = this.form.number("expected");
    if (expected) return { omega: expected, ...(curve.natural_unit && { omega_scale: "natural" }) };
    return this.picker.pinned ? { omega: this.picker.pinned } : undefined;
  }

  /** Puts a message in the answer's place, so that no figure stays beside inputs that it is not about. @param {string} kind @param {string} text @param {Node[]} more */
  say(kind, text, ...more) {
    this.#calls.cancel();
    this.node.removeAttribute("aria-busy");
    this.#verdict.replaceChildren(html("div", { class: `message ${kind}` }, html("p", {}, this.form.inWords(text)), ...more));
    this.#panels = [];
    this.picker.clear();
    this.#draw();
    this.#rest.replaceChildren();
  }

  #draw() {
    this.#width = this.#figures.clientWidth;
    const charts = (this.#width ? this.#panels : []).map((panel, place) => {
      const figure = chart(panel, this.#width);
      if (this.#panels.length > 1) figure.append(button("Save this figure", () => this.#savePanel(place + 1)));
      return figure;
    });
    this.#first.replaceChildren(...charts.slice(0, 1));
    this.#figures.replaceChildren(...charts.slice(1));
    this.picker.attach(this.#first);
  }

  /** @param {string} command @param {Ask} ask @param {Answer} answer @param {Ask | undefined} wholeCurve */
  #show(command, ask, answer, wholeCurve) {
    this.node.removeAttribute("aria-busy");
    const conclusions = answer.answer?.conclusions ?? answer.conclusions ?? [];
    const doubts = answer.warnings.map(({ message }) => this.form.inWords(message));
    const copy = button("Copy the answer", async () => {
      const text = [...doubts.map((doubt) => `Warning: ${doubt}`), ...conclusions].join("\n\n");
      copy.textContent = await (navigator.clipboard?.writeText(text) ?? Promise.reject()).then(() => "Copied", () => "The browser allows no copying: select the text");
    });
    this.#verdict.replaceChildren(
      html("p", { class: "message question caveat" }, this.caveat),
      ...doubts.map((doubt) => html("p", { class: "message warning" }, html("strong", {}, "Check this. "), doubt)),
      ...conclusions.map((text) => html("p", { class: "conclusion" }, text)),
      ...answerTable(answer),
      html("div", { class: "buttons" }, ...(conclusions.length ? [copy] : []), button("Save the analysis", () => saveAnalysis(command, ask))));
    this.#panels = answer.figure ?? [];
    this.#savePanel = (position) => this.#download(command, adding(ask, { panel: String(position) }), "image/svg+xml", "svg");
    this.#draw();
    const notes = answer.notes.filter((note) => !answer.warnings.some((warning) => note.endsWith(warning.message)));
    this.#rest.replaceChildren(
      ...rowsOf(command, answer),
      ...notes.map((note) => html("p", { class: "hint" }, this.form.inWords(note))),
      html("h3", {}, "Download"),
      html("div", { class: "buttons" }, ...DOWNLOADS.filter(([, type]) => described(this.form.declared, command).media.includes(type))
        .map(([label, type, extension]) => button(label, () => this.#download(command, ask, type, extension))),
      ...(wholeCurve ? [button("Whole curve (CSV)", () => this.#download(command, wholeCurve, "text/csv", "csv"))] : [])),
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
