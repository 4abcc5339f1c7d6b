// A form whose controls are named as the command's inputs are, and the controls that the declarations ask for.
// A control marked data-page steers the page, and is no input. A part marked data-task shows for that task alone.
import { byId, capital, html } from "./dom.js";
import { ADDRESS_VERSION } from "./memory.js";
import { described } from "./server.js";

/** @typedef {Pick<Parameter, "name" | "meaning"> & Partial<Parameter>} Field */

/** Inputs that the page sets itself, or that choose among parts of the result which it shows together. */
/** One study's raw values are pasted into their fields, so that page has no table. */
const OF_TABLES = ["arm", "control", "where", "sheet", "decimal", "encoding"];
const SET_BY_PAGE = ["column", "ignore_column", "forest", "panel", "pooled_effect", "terms", "studies", "result", "bf01", "details"];
/** The prior that an equivalence question starts from, since the default one has no mass near 0. */
const LOCAL_PRIOR = "cauchy";
const NULLS = ["null_lower", "null_upper", "null_value", "null_omega"];

/** @param {Field} parameter */
function field({ name, meaning, choices = [], default: usual = null, type }) {
  const words = html("span", {}, `${capital(meaning)} `, html("code", {}, name));
  if (type === "flag") return html("label", { class: "choice" }, html("input", { type: "checkbox", name, value: "true" }), words);
  return html("label", {}, words, choices.length || type === "column"
    ? html("select", { name, "data-columns": type === "column" }, html("option", { value: "" }, usual === null ? "not given" : `default: ${choices[usual]}`),
      ...choices.map((choice) => html("option", {}, choice)))
    : html("input", { name, placeholder: usual ?? undefined }));
}

export class Form {
  /** The prior that the server takes when none is named. @type {string | undefined} */
  usualPrior;
  #hasSuggested = false;

  /** @param {string} id @param {Declarations} declared */
  constructor(id, declared) {
    this.node = /** @type {HTMLFormElement} */ (byId(id));
    this.declared = declared;
    this.slot("hypotheses").append(/** @type {HTMLTemplateElement} */ (byId("hypotheses")).content.cloneNode(true));
    this.node.addEventListener("submit", (event) => event.preventDefault());
    for (const slot of this.node.querySelectorAll('[data-slot="expected"]')) slot.append(/** @type {HTMLTemplateElement} */ (byId("expected")).content.cloneNode(true));
    for (const list of this.node.querySelectorAll("select[data-measures]")) {
      const measures = new Map(this.all("test").flatMap((test) => test.measures ?? []).map(({ id, name }) => [id, capital(name)]));
      this.#fill(list, [...measures]);
    }
    for (const margin of ["null_lower", "null_upper"]) this.controls(margin)[0].addEventListener("input", () => this.#suggestLocalPrior());
  }

  /** It is offered once, so that the user may go back to the default. */
  #suggestLocalPrior() {
    if (!this.#hasSuggested && !this.get("prior") && this.controls("prior")[0].querySelector(`option[value="${LOCAL_PRIOR}"]`)) this.set([["prior", LOCAL_PRIOR]]);
    this.#hasSuggested = true;
  }

  /** Returns a message in which the page's own fields go by their labels. @param {string} text */
  inWords(text) {
    return text.replace(/\b[a-z]+(_[a-z]+)+\b/g, (name) => {
      const label = this.controls(name)[0]?.closest("label:not([data-key])");
      const words = label?.getAttribute("data-called") ?? label?.querySelector("span")?.textContent;
      return words ? `“${words}”` : name;
    });
  }

  /** Returns a field that holds one number, with a point for a decimal comma. One that may be a thousands' comma is left for bff to judge. @param {string} name */
  number(name) {
    const text = this.get(name);
    return /^[-+]?\d*,\d+$/.test(text) && !/^[-+]?[1-9]\d{0,2},\d{3}$/.test(text) ? text.replace(",", ".") : text;
  }

  /** @param {string} name */
  controls(name) {
    return [.../** @type {NodeListOf<HTMLInputElement>} */ (this.node.querySelectorAll(`[name="${CSS.escape(name)}"]:enabled`))];
  }

  /** @param {string} name */
  get(name) {
    return new FormData(this.node).getAll(name).join(",").trim();
  }

  /** @param {Iterable<[string, string]>} values */
  set(values) {
    for (const [name, value] of values) {
      for (const control of this.controls(name)) {
        if (control.type === "checkbox") control.checked = value.split(",").includes(control.value);
        else if (control.type !== "hidden") {
          // The table's columns are not known until it has been read.
          if ("columns" in control.dataset && value && !control.querySelector(`option[value="${CSS.escape(value)}"]`)) control.append(html("option", { value }, value));
          control.value = value;
        }
      }
    }
  }

  /** @param {string} name */
  slot(name) {
    return /** @type {HTMLElement} */ (this.node.querySelector(`[data-slot="${name}"]`));
  }

  /** @param {string} kind */
  all(kind) {
    return this.declared.providers.filter((provider) => provider.kind === kind);
  }

  /** Returns the provider that a list is set to. @param {string} kind @param {string} [id] */
  chosen(kind, id = this.get(kind)) {
    return this.all(kind).find((provider) => provider.id === id);
  }

  /** Fills a list, after any empty choice that the page gave it. @param {Element | null} node @param {string[][]} choices each value with its words */
  #fill(node, choices) {
    const list = /** @type {HTMLSelectElement} */ (node);
    if (list.dataset.choices === choices.join()) return;
    list.dataset.choices = choices.join();
    const kept = list.value;
    list.replaceChildren(...[...list.options].filter((option) => !option.value), ...choices.map(([value, words]) => html("option", { value }, words)));
    if (choices.some(([value]) => value === kept)) list.value = kept;
  }

  /** @param {string} name @param {Provider[]} providers */
  offer(name, providers) {
    this.#fill(this.node.querySelector(`select[name="${name}"]`), providers.map(({ id, description }) => [id, description.split(/[:;]/)[0]]));
  }

  /** @param {string[]} columns */
  offerColumns(columns) {
    for (const list of /** @type {NodeListOf<HTMLSelectElement>} */ (this.node.querySelectorAll("[data-columns]"))) {
      this.#fill(list, [...new Set([...columns, list.value].map((column) => column.trim()))].filter(Boolean).map((column) => [column, column]));
    }
  }

  /** Shows a field for each parameter. One that stays keeps its value and its focus. @param {string} name @param {Field[]} parameters */
  show(name, parameters) {
    const slot = this.slot(name);
    const wanted = new Map(parameters.filter((parameter, place) => parameters.findIndex((other) => other.name === parameter.name) === place)
      .map((parameter) => [parameter.name + parameter.meaning, parameter]));
    for (const node of slot.querySelectorAll("label")) {
      if (!wanted.has(node.dataset.key ?? "")) node.remove();
    }
    [...wanted].forEach(([key, parameter], place) => {
      if ([...slot.querySelectorAll("label")].some((node) => node.dataset.key === key)) return;
      const node = field(parameter);
      node.dataset.key = key;
      slot.insertBefore(node, slot.children[place] ?? null);
    });
    if (slot.parentElement instanceof HTMLDetailsElement && slot.parentElement.children.length === 2) slot.parentElement.hidden = !wanted.size;
  }

  showTask() {
    for (const part of /** @type {NodeListOf<HTMLFieldSetElement>} */ (this.node.querySelectorAll("[data-task]"))) {
      part.disabled = part.dataset.task !== this.get("task");
    }
  }

  /** Shows the priors that suit the test with their fields, and the command's inputs that have no place of their own. @param {string} command */
  showHypotheses(command) {
    const signed = this.chosen("test")?.signed ?? this.chosen("prior", this.usualPrior)?.signed;
    const suited = this.all("prior").filter((prior) => signed === undefined || prior.any_test || prior.signed === signed || (!this.get("test") && prior.id === this.get("prior")));
    this.offer("prior", suited);
    this.offer("second_prior", ["plan", "monitor"].includes(command) ? [] : suited);
    this.slot("second").hidden = ["plan", "monitor"].includes(command);
    const priors = [this.get("prior") || this.usualPrior, this.get("second_prior"), this.get("null_prior")].map((id) => this.chosen("prior", id ?? ""));
    this.slot("about").textContent = priors[0] ? `${priors[0].description}.` : "";
    this.show("prior", priors.flatMap((prior) => prior?.parameters ?? []));
    const owned = this.declared.providers.flatMap(({ parameters }) => parameters.map(({ name }) => name));
    const others = this.slot("others");
    this.show("others", [
      ...Object.entries(described(this.declared, command).inputs)
        .filter(([name]) => !SET_BY_PAGE.includes(name) && !(command === "curve" && OF_TABLES.includes(name))
          && !owned.includes(name) && this.controls(name).every((control) => others.contains(control)))
        .map(([name, { type, description }]) => ({ name, meaning: description, type: type === "boolean" ? "flag" : "text" })),
      ...this.chosen("integrator")?.parameters ?? [],
    ]);
  }

  /** Takes from an answer the default prior, and the units in which a margin is typed. @param {Answer | undefined} answer */
  learn(answer) {
    const curve = answer?.curves?.[0];
    if (!curve) return;
    if (!this.get("prior")) this.usualPrior = curve.prior;
    for (const unit of this.node.querySelectorAll("[data-unit]")) unit.textContent = `: ${curve.natural_unit ?? curve.effect_unit}`;
    const [natural, omega] = this.controls("null_scale")[0].children;
    natural.textContent = capital(curve.natural_unit ?? curve.effect_unit);
    omega.textContent = `${capital(curve.effect_unit)}, as ω is`;
    omega.toggleAttribute("hidden", !curve.natural_unit);
  }

  /** Returns what is filled in, for the address. Boxes that share a name give a list. @returns {Record<string, string>} */
  fields() {
    const filled = Object.fromEntries([...new Set(new FormData(this.node).keys())].map((name) => [name, this.get(name)]).filter(([, value]) => value));
    if (!NULLS.some((name) => name in filled)) delete filled.null_scale;
    if (!filled.omega) delete filled.omega_scale;
    return filled;
  }

  /** Returns the command's inputs. @returns {Values} */
  values() {
    const { second_prior: second, ...fields } = this.fields();
    const first = fields.prior ?? this.usualPrior;
    if (second && first && second !== first) fields.prior = `${first},${second}`;
    // A task's test is that of its usual measure.
    if (fields.measure && this.controls("test")[0].type === "hidden") delete fields.test;
    return Object.fromEntries(Object.entries(fields).filter(([name]) => !("page" in this.controls(name)[0].dataset)).map(([name, value]) => {
      const [control] = this.controls(name);
      const isOneNumber = control.inputMode === "decimal" || "number" in control.dataset;
      return [name, control.type === "checkbox" && value === "true" ? true : isOneNumber ? this.number(name) : value];
    }));
  }

  /**
   * Fills it from an address, and returns what is wrong with that, if anything.
   * @param {URLSearchParams} query @param {() => void} showFields what shows the fields that the present values call for
   */
  open(query, showFields) {
    const version = Number(query.get("v") ?? 1);
    query.delete("v");
    // In version 1, a margin was in the unit of ω.
    if (version === 1 && NULLS.some((name) => query.has(name)) && !query.has("null_scale")) query.set("null_scale", "omega");
    // Up to version 2, the kind of a ratio was called measure, and the ω of a running study was in its own unit.
    if (version <= 2 && query.get("task") === "ratio" && query.has("measure")) {
      query.set("ratio_kind", query.get("measure") ?? "");
      query.delete("measure");
    }
    if (version <= 2 && query.get("task") === "monitor" && query.has("omega")) query.set("omega_scale", "omega");
    this.#hasSuggested = NULLS.some((name) => query.has(name));
    this.node.reset();
    if (query.size) this.node.querySelectorAll("input[name][value]:not([type=hidden])").forEach((node) => this.set([[node.getAttribute("name") ?? "", ""]]));
    this.usualPrior = undefined;
    // A choice brings fields, among which there may be further choices.
    for (let round = 0; round < 4; round++) {
      this.set(query);
      // An address with a prior's parameter and no prior means the default one, which has that parameter.
      const others = ["second_prior", "null_prior"].flatMap((name) => this.chosen("prior", query.get(name) ?? "")?.parameters.map((each) => each.name) ?? []);
      this.usualPrior = this.all("prior").find((prior) => prior.signed === (this.chosen("test")?.signed ?? true)
        && (query.has("second_prior") || prior.parameters.some(({ name }) => query.has(name) && !others.includes(name))))?.id;
      showFields();
    }
    for (const [name] of query) this.controls(name)[0]?.closest("details")?.setAttribute("open", "");
    const lost = [...query].find(([name, value]) => this.get(name) !== value.trim());
    if (version > ADDRESS_VERSION) return "This address comes from a later release of bff.";
    return lost && `This address has ${lost[0]} = ${lost[1]}, which this page does not offer. It may need a plug-in.`;
  }

  /** Marks the field that an error is about, and no other. One that is only missing is brought into view. @param {Message} [error] */
  blame(error) {
    this.node.querySelectorAll("[aria-invalid]").forEach((node) => node.removeAttribute("aria-invalid"));
    const names = error?.input === "statistic" ? ["statistic", "events1"] : [error?.input ?? "", ...(error?.input === "omega" && this.get("expected") ? ["expected"] : [])].reverse();
    const [control] = names.flatMap((name) => this.controls(name));
    if (control?.value && error?.code !== "missing-input") control.setAttribute("aria-invalid", "true");
    control?.closest("details")?.setAttribute("open", "");
  }
}
