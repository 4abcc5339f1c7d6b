// A form whose controls are named as the command's inputs are, and the controls that providers' declarations ask for.
import { byId, capital, html } from "./dom.js";

/** @param {Parameter} parameter */
function field(parameter) {
  const { name, choices } = parameter;
  const control = choices.length
    ? html("select", { name }, html("option", { value: "" }, parameter.default === null ? "not given" : `default: ${choices[parameter.default]}`),
      ...choices.map((choice) => html("option", {}, choice)))
    : html("input", { name, autocomplete: "off", placeholder: parameter.default ?? undefined });
  return html("label", {}, html("span", {}, `${capital(parameter.meaning)} `, html("code", {}, name)), control);
}

export class Form {
  /** @param {string} id @param {Provider[]} providers */
  constructor(id, providers) {
    this.node = /** @type {HTMLFormElement} */ (byId(id));
    this.providers = providers;
    this.slot("hypotheses").append(/** @type {HTMLTemplateElement} */ (byId("hypotheses")).content.cloneNode(true));
    this.node.addEventListener("submit", (event) => event.preventDefault());
  }

  /** @param {string} name */
  control(name) {
    return /** @type {HTMLInputElement | null} */ (this.node.querySelector(`[name="${CSS.escape(name)}"]`));
  }

  /** @param {string} name */
  get(name) {
    return this.control(name)?.value.trim() ?? "";
  }

  /** @param {Iterable<[string, string]>} values */
  set(values) {
    for (const [name, value] of values) {
      const control = this.control(name);
      if (control) control.value = value;
    }
  }

  /** @param {string} name */
  slot(name) {
    return /** @type {HTMLElement} */ (this.node.querySelector(`[data-slot="${name}"]`));
  }

  /** @param {string} kind */
  all(kind) {
    return this.providers.filter((provider) => provider.kind === kind);
  }

  /** Returns the provider that a list is set to. @param {string} kind @param {string} [id] */
  chosen(kind, id = this.get(kind)) {
    return this.all(kind).find((provider) => provider.id === id);
  }

  /** Fills a list, after any empty choice that the page gave it. @param {string} name @param {Provider[]} providers */
  offer(name, providers) {
    const list = /** @type {HTMLSelectElement} */ (this.node.querySelector(`select[name="${name}"]`));
    const ids = providers.map((provider) => provider.id);
    if (list.dataset.ids === ids.join()) return;
    list.dataset.ids = ids.join();
    const kept = list.value;
    list.replaceChildren(...[...list.options].filter((option) => !option.value),
      ...providers.map((provider) => html("option", { value: provider.id }, provider.description.split(":")[0])));
    if (ids.includes(kept)) list.value = kept;
  }

  /** Shows a field for each parameter. One that stays keeps its value and its focus. @param {string} name @param {Parameter[]} parameters */
  show(name, parameters) {
    const slot = this.slot(name);
    const wanted = new Map(parameters.map((parameter) => [parameter.name + parameter.meaning, parameter]));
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

  /** Offers the priors that suit the test, with the fields of the chosen one or else of the default. @param {string} [usual] */
  showPriors(usual) {
    const signed = this.chosen("test")?.signed;
    this.offer("prior", this.all("prior").filter((prior) => signed === undefined || prior.signed === signed));
    const prior = this.chosen("prior", this.get("prior") || usual);
    this.slot("about").textContent = prior ? `${prior.description}.` : "";
    this.show("prior", prior?.parameters ?? []);
  }

  /** Returns what is filled in. Boxes that share a name give a list. @returns {Record<string, string>} */
  values() {
    const data = new FormData(this.node);
    return Object.fromEntries([...new Set(data.keys())]
      .map((name) => [name, data.getAll(name).join(",").trim()])
      .filter(([, value]) => value));
  }

  /** Marks the field that an error is about, and no other. @param {string} [name] */
  blame(name) {
    this.node.querySelectorAll("[aria-invalid]").forEach((node) => node.removeAttribute("aria-invalid"));
    const control = name ? this.control(name) : null;
    control?.setAttribute("aria-invalid", "true");
    control?.closest("details")?.setAttribute("open", "");
  }
}
