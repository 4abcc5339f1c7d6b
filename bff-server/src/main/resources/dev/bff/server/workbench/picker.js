// Picks one ω on a curve, and shows the Bayes factor there, with what the data did to the prior.
import { chart } from "./chart.js";
import { html, svg } from "./dom.js";
import { bayesFactor } from "./rows.js";
import { call, reason } from "./server.js";

/** The server is asked once the pointer has rested for this many milliseconds. */
const REST = 150;
/** What adds to a pool's report, and has no bearing on its Bayes factor. */
const EXTRAS = ["forest", "funnel", "leave_one_out", "cumulative", "subgroups", "studies", "at", "bf01"];

export class Picker {
  #slider = html("input", { type: "range", min: 0, value: 0 });
  #inverse = html("input", { type: "checkbox" });
  #readout = html("output");
  #detail = html("div", { class: "detail" });
  #cursor = svg("line", { class: "cursor" });
  #running = new AbortController();
  #timer = 0;
  /** The ω that the user clicked or slid to, which the whole answer is then about. */
  pinned = "";
  /** The ω whose values are shown: that of the answer or, while none is chosen, that under the pointer. @type {number | undefined} */
  #omega;
  #isChosen = false;
  /** @type {{command: string, ask: Ask, curves: Curve[], omegas: number[], range: number[]} | undefined} */
  #offered;
  /** @type {SVGSVGElement | null} */
  #plot = null;

  /** @param {(isPinned: boolean) => void} changed */
  constructor(changed) {
    this.changed = changed;
    this.node = html("div", { class: "picker", hidden: true },
      html("div", { class: "controls" },
        html("label", {}, html("span", {}, "Or slide or point to the effect that you expected"), this.#slider),
        html("label", { class: "choice" }, this.#inverse, html("span", {}, "Show BF₀₁"))),
      this.#readout, this.#detail);
    this.#slider.addEventListener("input", () => this.#move(this.#offered?.omegas[Number(this.#slider.value)]));
    this.#slider.addEventListener("change", () => this.#pin(this.#omega));
    this.#inverse.addEventListener("input", () => changed(false));
  }

  unpin() {
    this.pinned = "";
  }

  get isInverted() {
    return this.#inverse.checked;
  }

  /** Its part of the address. @returns {Record<string, string>} */
  get state() {
    return { ...(this.pinned && { pick: this.pinned }), ...(this.isInverted && { bf01: "true" }) };
  }

  /** Takes its part out of an address. @param {URLSearchParams} query */
  restore(query) {
    this.pinned = query.get("pick") ?? "";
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

  /** @param {string} command @param {Ask} ask @param {Answer} whole about the whole curve @param {Answer} shown the same, or that at a chosen effect */
  offer(command, ask, whole, shown) {
    const omegas = [...new Set((whole.curves ?? []).flatMap(({ points }) => points.flatMap(({ omega }) => (omega === null ? [] : [omega]))))].sort((a, b) => a - b);
    const range = shown.figure?.[0]?.x.range ?? [];
    if (omegas.length < 2 || !range.length) {
      this.clear();
      return;
    }
    this.#isChosen = shown !== whole;
    this.#omega = this.#isChosen ? shown.curves?.map(({ points }) => points[0].omega).find((omega) => omega !== null) : undefined;
    this.#offered = { command, ask, curves: whole.curves ?? [], omegas, range };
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
    whole.addEventListener("click", (event) => this.#pin(nearest(event)));
    whole.addEventListener("pointermove", (event) => (event.buttons || !this.#isChosen) && this.#move(nearest(event)));
    this.#show();
  }

  /** @param {number | undefined} omega */
  #move(omega) {
    if (omega === this.#omega) return;
    this.#omega = omega;
    this.#show();
  }

  /** @param {number | undefined} omega */
  #pin(omega) {
    this.pinned = String(omega ?? "");
    this.changed(true);
  }

  #show() {
    clearTimeout(this.#timer);
    this.#running.abort();
    this.#cursor.remove();
    const omega = this.#omega;
    if (!this.#offered || !this.#plot || omega === undefined) {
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
    this.#slider.setAttribute("aria-valuetext", `ω = ${omega}`);
    this.#write(curves, omega);
    this.#detail.classList.add("stale");
    this.#timer = setTimeout(() => this.#explain(command, ask, String(omega)), REST);
  }

  /** @param {Curve[]} curves @param {number} omega */
  #write(curves, omega) {
    this.#readout.replaceChildren(...curves.flatMap(({ name, points }) => points.filter((point) => point.omega === omega).map((point) =>
      html("div", {}, this.isInverted ? `BF₀₁ = ${bayesFactor(-point.log_bf10)} ` : `BF₁₀ = ${bayesFactor(point.log_bf10)} `,
        html("small", {}, `at ω = ${Number(omega.toPrecision(4))}; ${name}`)))));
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
      parts.push(...posteriorsOf(answer));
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
function posteriorsOf({ posteriors = [], curves = [] }) {
  return posteriors.filter(({ median }) => typeof median === "number").map(({ model, bias, median, lower_95: lower, upper_95: upper }) =>
    html("p", { class: "hint" }, `If H₁ holds (${curves.find((curve) => curve.model === model && curve.bias === bias)?.name ?? model}), the posterior has its median at `
      + `${median.toPrecision(3)}, and 95% of its mass between ${lower.toPrecision(3)} and ${upper.toPrecision(3)}.`));
}
