// The view of many studies: a table, how it was read, and the pooled evidence.
import { byId, html } from "./dom.js";
import { Form } from "./form.js";
import { Outcome, save } from "./outcome.js";
import { Newest } from "./server.js";
import { Sheet } from "./sheet.js";

const TYPED = "studies.txt";
/** The inputs that say how the table is read, which are all that an inspection takes from the form. */
const READING = ["test", "where", "arm", "control", "sheet"];

/** @param {File} file @returns {Promise<string>} */
function base64(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });
}

/** @param {Provider[]} providers @returns {() => void} what opens it */
export function studiesView(providers) {
  const form = new Form("studies-form", providers);
  const outcome = new Outcome("studies-outcome", "meta", ["Report (HTML)", "text/html", "html"]);
  const text = /** @type {HTMLTextAreaElement} */ (byId("cells"));
  const picker = /** @type {HTMLInputElement} */ (byId("file"));
  const inspections = new Newest();
  const inputs = ["study", "result", ...new Set(form.all("test").flatMap((test) => test.parameters.map(({ name }) => name)))];
  /** @type {Omit<Ask, "values">} */
  let source = { table: text.value, table_name: TYPED };
  /** @type {string | undefined} */
  let usualPrior;

  /** @param {Omit<Ask, "values">} table */
  function take(table) {
    source = table;
    text.value = table.table ?? "";
    byId("source").textContent = table.table === undefined ? `Reading ${table.table_name}.` : "";
    byId("save").hidden = table.table === undefined;
  }

  const sheet = new Sheet(byId("sheet"), inputs, (edited) => {
    if (edited !== undefined) {
      // The cells shown are already chosen and joined.
      form.set(["where", "arm", "control", "sheet"].map((name) => [name, ""]));
      take({ table: edited, table_name: TYPED });
    }
    update();
  });

  /** @param {Values} values */
  function pool(values) {
    outcome.update({ ...source, values: { ...values, forest: true } }, (answer, error) => {
      form.blame(error?.input);
      if (answer && !values.prior) usualPrior = answer.curves?.[0].prior;
      form.showPriors(usualPrior);
    });
  }

  function update() {
    const models = form.values().model?.split(",") ?? [];
    form.show("model", form.all("pooling").filter(({ id }) => models.includes(id)).flatMap(({ parameters }) => parameters));
    form.showPriors(usualPrior);
    const values = form.values();
    const reading = { ...Object.fromEntries(Object.entries(values).filter(([name]) => READING.includes(name))), ...sheet.values() };
    outcome.node.setAttribute("aria-busy", "true");
    inspections.ask("inspect", { ...source, values: reading }, (/** @type {Inspection} */ inspection) => {
      sheet.show(inspection);
      if (inspection.faults.length) outcome.say("question", "Correct what is marked in the table, and the evidence will appear here.");
      else if (!models.length) outcome.say("question", "Choose at least one model.");
      else pool({ ...values, ...reading });
    }, (error) => {
      form.blame(error.input);
      outcome.say("error", error.message);
    });
  }

  /** @param {File | undefined} file */
  async function open(file) {
    if (!file) return;
    take({ table_base64: await base64(file), table_name: file.name });
    sheet.clear();
    update();
  }

  form.offer("test", form.all("test"));
  form.slot("models").append(...form.all("pooling").map(({ id, description }) =>
    html("label", { class: "choice" }, html("input", { type: "checkbox", name: "model", value: id, checked: id === "common" || id === "random" }),
      html("span", {}, html("strong", {}, id), ` ${description}`))));
  form.node.addEventListener("input", (event) => {
    if (event.target === text) {
      take({ table: text.value, table_name: TYPED });
      sheet.clear();
    }
    if (event.target !== picker) update();
  });
  picker.addEventListener("change", () => open(picker.files?.[0]).then(() => (picker.value = "")));
  byId("save").addEventListener("click", () => save(new Blob([text.value]), TYPED));
  byId("studies").addEventListener("dragover", (event) => event.preventDefault());
  byId("studies").addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]);
  });
  return update;
}
