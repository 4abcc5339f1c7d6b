// Picks one ω on a curve, and shows the Bayes factor to quote there, with what the data did to the prior.
import { chart } from "./chart.js";
import { html, svg } from "./dom.js";
import { bayesFactor } from "./rows.js";
import { call, reason } from "./server.js";

/** The server is asked once the pointer has rested for this many milliseconds. */
const REST = 150;
/** What adds to a pool's report, and has no bearing on its Bayes factor. */
const EXTRAS = ["forest", "funnel", "leave_one_out", "cumulative", "subgroups", "studies", "at"];

export class Picker {
  #slider = html("input", { type: "range", min: 0, value: 0 });
  #typed = html("input", { inputmode: "decimal" });
  #inverse = html("input", { type: "checkbox" });
  #readout = html("output");
  #detail = html("div", { class: "detail" });
  #cursor = svg("line", { class: "cursor" });
  #running = new AbortController();
  #timer = 0;
  /** Once the user has clicked, slid or typed, a passing pointer no longer moves ω. */
  #isPinned = false;
  /** @type {{command: string, ask: Ask, curves: Curve[], omegas: number[], range: number[]} | undefined} */
  #offered;
  /** @type {SVGSVGElement | null} */
  #plot = null;

  /** @param {() => void} redraw @param {() => void} changed */
  constructor(redraw, changed) {
    this.changed = changed;
    this.node = html("div", { class: "picker", hidden: true },
      html("div", { class: "controls" },
        html("label", {}, html("span", {}, "To quote one Bayes factor, slide or point to the effect that you expected"), this.#slider),
        html("label", {}, html("span", {}, "Chosen ω"), this.#typed),
        html("label", { class: "choice" }, this.#inverse, html("span", {}, "Show BF₀₁"))),
      this.#readout, this.#detail);
    this.#slider.addEventListener("input", () => this.#choose(this.#offered?.omegas[Number(this.#slider.value)], true));
    this.#typed.addEventListener("input", () => {
      this.#isPinned = this.#typed.value !== "";
      this.#show();
      changed();
    });
    this.#inverse.addEventListener("input", () => {
      redraw();
      changed();
    });
  }

  get isInverted() {
    return this.#inverse.checked;
  }

  /** Its part of the address. @returns {Record<string, string>} */
  get state() {
    return { ...(this.#isPinned && { pick: this.#typed.value }), ...(this.isInverted && { bf01: "true" }) };
  }

  /** Takes its part out of an address. @param {URLSearchParams} query */
  restore(query) {
    this.#typed.value = query.get("pick") ?? "";
    this.#isPinned = query.has("pick");
    this.#inverse.checked = query.has("bf01");
    query.delete("pick");
    query.delete("bf01");
  }

  clear() {
    this.#offered = undefined;
    this.node.hidden = true;
    this.#detail.replaceChildren();
    this.#show();
  }

  /** @param {string} command @param {Ask} ask @param {Answer} answer */
  offer(command, ask, answer) {
    this.clear();
    const curves = answer.curves ?? [];
    const omegas = [...new Set(curves.flatMap(({ points }) => points.flatMap(({ omega }) => (omega === null ? [] : [omega]))))].sort((a, b) => a - b);
    const range = answer.figure?.[0]?.x.range ?? [];
    if (omegas.length < 2 || !range.length) return;
    this.#offered = { command, ask, curves, omegas, range };
    this.#slider.max = String(omegas.length - 1);
    this.node.hidden = false;
  }

  /** Follows the pointer on a curve that has just been drawn. @param {HTMLElement} holder */
  attach(holder) {
    this.#plot = holder.querySelector("svg.plot");
    holder.classList.toggle("pickable", Boolean(this.#offered));
    const whole = this.#plot?.ownerSVGElement;
    if (!this.#offered || !this.#plot || !whole) return;
    const { omegas, range: [from, to] } = this.#offered;
    const { x, width } = this.#plot.viewBox.baseVal;
    const nearest = (/** @type {MouseEvent} */ event) => {
      const at = from + (to - from) * (event.clientX - whole.getBoundingClientRect().left - x) / width;
      return omegas.reduce((best, omega) => (Math.abs(omega - at) < Math.abs(best - at) ? omega : best));
    };
    whole.addEventListener("click", (event) => this.#choose(nearest(event), true));
    whole.addEventListener("pointermove", (event) => (event.buttons || !this.#isPinned) && this.#choose(nearest(event), this.#isPinned));
    this.#show();
  }

  /** @param {number | undefined} omega @param {boolean} pins */
  #choose(omega, pins) {
    this.#isPinned = pins;
    if (this.#typed.value !== String(omega)) {
      this.#typed.value = String(omega);
      this.#show();
    }
    if (pins) this.changed();
  }

  #show() {
    clearTimeout(this.#timer);
    this.#running.abort();
    this.#cursor.remove();
    const text = this.#typed.value.trim();
    const omega = Number(text);
    if (!this.#offered || !this.#plot || !text || !Number.isFinite(omega)) {
      this.#readout.replaceChildren();
      this.#detail.replaceChildren();
      return;
    }
    const { command, ask, curves, omegas, range: [from, to] } = this.#offered;
    const { x, y, width, height } = this.#plot.viewBox.baseVal;
    const across = x + width * (omega - from) / (to - from);
    Object.entries({ x1: across, x2: across, y1: y, y2: y + height }).forEach(([name, value]) => this.#cursor.setAttribute(name, String(value)));
    this.#plot.append(this.#cursor);
    this.#slider.value = String(omegas.filter((each) => each < omega).length);
    this.#slider.setAttribute("aria-valuetext", `ω = ${text}`);
    this.#write(curves, omega);
    this.#detail.classList.add("stale");
    this.#timer = setTimeout(() => this.#explain(command, ask, text), REST);
  }

  /** @param {Curve[]} curves @param {number} omega */
  #write(curves, omega) {
    this.#readout.replaceChildren(...curves.flatMap(({ label, points }) => points.filter((point) => point.omega === omega).map((point) =>
      html("div", {}, this.isInverted ? `BF₀₁ = ${bayesFactor(-point.log_bf10)} ` : `BF₁₀ = ${bayesFactor(point.log_bf10)} `,
        html("small", {}, `at ω = ${omega}; ${label}`)))));
  }

  /** @param {string} command @param {Ask} ask @param {string} omega */
  async #explain(command, ask, omega) {
    this.#running = new AbortController();
    const { signal } = this.#running;
    const values = { ...Object.fromEntries(Object.entries(ask.values).filter(([name]) => !EXTRAS.includes(name))), omega };
    /** @type {(path: string, more: Values) => Promise<Answer>} */
    const answerTo = async (path, more) =>
      (await call(path, { ...ask, values: { ...values, ...more } }, { signal, figure: path === "posterior" })).json();
    const parts = [];
    try {
      const answer = await answerTo(command, {});
      const curves = answer.curves ?? [];
      this.#write(curves, Number(omega));
      parts.push(...answer.conclusions.map((text) => html("p", { class: "quote" }, text)), ...posteriorsOf(answer));
      if (command === "curve" && Number(omega) !== 0) {
        const posteriors = await Promise.all(curves.map(({ prior, parameters }) => answerTo("posterior", { prior, ...textsOf(parameters), ...unusedBy(parameters, curves) })));
        const width = this.#detail.clientWidth / (this.#detail.clientWidth > 560 ? posteriors.length : 1);
        parts.push(html("div", { class: "beside" }, ...posteriors.map(({ figure = [], conclusions }) =>
          html("div", {}, ...figure.map((panel) => chart({ ...panel, captions: conclusions }, width))))));
      }
    } catch (error) {
      parts.push(html("p", { class: "message error" }, reason(error).message));
    }
    if (signal.aborted) return;
    this.#detail.classList.remove("stale");
    this.#detail.replaceChildren(...parts);
  }
}

/** @param {Curve["parameters"]} parameters @returns {Values} */
const textsOf = (parameters) => Object.fromEntries(Object.entries(parameters).map(([name, value]) => [name, String(value)]));

/** Blanks the parameters that only another curve's prior has. @param {Curve["parameters"]} own @param {Curve[]} curves @returns {Values} */
const unusedBy = (own, curves) =>
  Object.fromEntries(curves.flatMap(({ parameters }) => Object.keys(parameters)).filter((name) => !(name in own)).map((name) => [name, []]));

/** @param {Answer} answer */
function posteriorsOf({ posteriors = [] }) {
  return posteriors.filter(({ median }) => typeof median === "number").map(({ model, bias, median, lower_95: lower, upper_95: upper }) =>
    html("p", { class: "hint" }, `If H₁ holds, with this prior and the model ${model}${bias ? ` (bias: ${bias})` : ""}, the posterior has its median at `
      + `${median.toPrecision(3)}, and 95% of its mass between ${lower.toPrecision(3)} and ${upper.toPrecision(3)}.`));
}
