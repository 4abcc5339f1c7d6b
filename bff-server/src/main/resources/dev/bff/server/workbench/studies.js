// The view of a table: how it was read, and the evidence of its rows, pooled, one by one, or as looks at one study.
import { button, byId, html } from "./dom.js";
import { Form } from "./form.js";
import { keptTable, remember } from "./memory.js";
import { Outcome } from "./outcome.js";
import { save } from "./saved.js";
import { described, Newest } from "./server.js";
import { Sheet } from "./sheet.js";

const TYPED = "studies.txt";
/** The inputs that say how the table is read, which are all that an inspection takes from the form. */
const READING = ["test", "measure", "where", "arm", "control", "sheet", "decimal", "encoding"];
/** The parameters of a pooling that have a say only with a model of bias, or with a moderator. @type {Record<string, RegExp>} */
const SERVING = { bias: /^(favoured|selection_.*|pet_scale|peese_scale)$/, moderator: /^(mean_scale|moderator_scale|reference|factor)$/ };

/** @param {File} file @returns {Promise<string>} */
function base64(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });
}

/** @param {Values} values @param {(name: string) => boolean} isWanted */
const only = (values, isWanted) => Object.fromEntries(Object.entries(values).filter(([name]) => isWanted(name)));

/** Returns a table's name with a checksum of its content, by which an address says which table it is about. @param {Table} source */
function identityOf({ table, table_base64: encoded, table_name: name }) {
  const text = table ?? encoded ?? "";
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = (Math.imul(sum, 31) + text.charCodeAt(i)) >>> 0;
  return `${name}:${sum.toString(36)}`;
}

/** @param {Declarations} declared @returns {(query: string) => void} what opens it */
export function studiesView(declared) {
  const form = new Form("studies-form", declared);
  const keep = () => remember("studies", { ...form.fields(), ...outcome.picker.state, table: missing || identityOf(source) }, { source, choices: sheet.choices });
  const outcome = new Outcome("studies-outcome", form, keep);
  const text = /** @type {HTMLTextAreaElement} */ (byId("cells"));
  const picker = /** @type {HTMLInputElement} */ (byId("file"));
  const inspections = new Newest();
  const command = () => form.get("task") || "meta";
  /** @type {Table} */
  const example = { table: text.value, table_name: TYPED };
  let source = example;
  /** The table that the address names, while this tab does not have it. */
  let missing = "";

  /** @param {Table} table */
  function take(table) {
    source = table;
    missing = "";
    text.value = table.table ?? "";
    byId("source").textContent = table.table === undefined ? `Reading ${table.table_name}.` : "";
    byId("save").hidden = table.table === undefined;
  }

  const sheet = new Sheet(byId("sheet"), form.all("test"), (edited) => {
    if (edited !== undefined) {
      // The cells shown are already chosen and joined.
      form.set(["where", "arm", "control", "sheet"].map((name) => [name, ""]));
      take({ table: edited, table_name: TYPED });
    }
    update();
  });

  /** Once a moderator is chosen, its menu also offers it together with each other column. @param {string[]} columns */
  function offerFurtherModerators(columns) {
    const chosen = form.get("moderator");
    const others = columns.map((column) => column.trim()).filter((column) => column && !chosen.split(", ").includes(column));
    if (chosen) form.controls("moderator")[0].append(...others.map((column) => html("option", {}, `${chosen}, ${column}`)));
  }

  function showFields() {
    form.showTask();
    const models = form.get("model").split(",");
    const parameters = form.all("pooling").filter(({ id }) => models.includes(id)).flatMap((pooling) => pooling.parameters).filter(({ name }) => !(name in SERVING));
    const general = parameters.filter(({ name }) => !Object.values(SERVING).some((pattern) => pattern.test(name)));
    if (command() === "meta") {
      form.show("columns", general.filter(({ type }) => type === "column"));
      form.show("model", general.filter(({ type }) => type !== "column"));
      for (const [owner, pattern] of Object.entries(SERVING)) form.show(owner, parameters.filter(({ name }) => form.get(owner) && pattern.test(name)));
    }
    form.showHypotheses(command());
  }

  /** @param {string} name @param {string} value @param {string} words */
  const remedy = (name, value, words) => button(words, () => {
    form.set([[name, value]]);
    form.controls(name)[0].closest("details")?.setAttribute("open", "");
    update();
  });

  /** Asks for what keeps the table from being read as a whole. @param {Message} fault */
  function askAbout(fault) {
    const likely = fault.code === "unclear-test" ? form.all("test").filter(({ id }) => fault.choices?.includes(id)) : [];
    const isUnknown = fault.code === "unclear-test" || (fault.code === "unreadable-table" && fault.choices?.length);
    form.blame(isUnknown ? undefined : fault);
    outcome.say(isUnknown || fault.code === "missing-input" ? "question" : "error",
      isUnknown ? "The columns' names do not say which test this is. Choose what each column is in the menu above it." : fault.message,
      html("div", { class: "buttons" }, ...likely.map(({ id, description }) => remedy("test", id, description))));
  }

  /** @param {Inspection} inspection @param {Values} values */
  function answer(inspection, values) {
    const refusal = inspection.faults.find(({ line }) => !line);
    if (refusal) {
      askAbout(refusal);
    } else if (inspection.faults.length && command() !== "batch" && !values.skip_invalid) {
      outcome.say("question", "Correct what is marked in the table, and the evidence will appear here.",
        html("div", { class: "buttons" }, ...(inspection.studies_read && command() === "meta" ? [remedy("skip_invalid", "true", "Leave out those rows")] : [])));
    } else if (command() === "meta" && !values.model) {
      outcome.say("question", "Choose at least one model.");
    } else {
      const { inputs } = described(declared, command());
      outcome.update(command(), { ...source, values: only({ ...values, forest: true }, (name) => name in inputs) }, (result, error) => {
        form.blame(error);
        form.learn(result);
        form.showHypotheses(command());
      });
    }
  }

  /** Shows the bare cells of a table that could not be opened as it was asked for. @param {Message} fault @param {Values} reading */
  function showCells(fault, reading) {
    // The server opens any table of which one column is named.
    const [first] = fault.code === "unreadable-table" ? fault.choices?.filter((name) => name.trim()) ?? [] : [];
    const values = { ...only(reading, (name) => ["sheet", "encoding"].includes(name)), ...(first && { column: `se=${first}` }) };
    inspections.ask("inspect", { ...source, values }, (/** @type {Inspection} */ inspection) => {
      sheet.show({ ...inspection, studies_read: 0, rows: [], faults: [], warnings: [], reading: { columns: [] } }, form.get("test"));
      form.offerColumns(inspection.columns);
    }, () => sheet.clear(sheet.choices));
  }

  function update() {
    showFields();
    keep();
    outcome.caveat = identityOf(source) === identityOf(example) ? "These are made-up example studies. Drop or paste your own table." : "";
    if (missing) {
      inspections.cancel();
      sheet.clear();
      outcome.say("question", `This address is about the table ${missing.replace(/:\w+$/, "")}, which an address cannot hold. Drop or paste that table, or open a saved analysis.`);
      return;
    }
    if (source.table?.trim() === "") {
      inspections.cancel();
      outcome.say("question", "Drop a file or paste cells, and the evidence will appear here.");
      return;
    }
    const values = { ...form.values(), ...sheet.values() };
    const reading = only(values, (name) => READING.includes(name) || name in sheet.values());
    outcome.node.setAttribute("aria-busy", "true");
    inspections.ask("inspect", { ...source, values: reading }, (/** @type {Inspection} */ inspection) => {
      sheet.show(inspection, form.get("test"));
      form.offerColumns(inspection.columns);
      offerFurtherModerators(inspection.columns);
      answer(inspection, values);
    }, (error) => {
      askAbout(error);
      showCells(error, reading);
    });
  }

  /** @param {File | undefined} file */
  async function open(file) {
    if (!file) return;
    const wasAwaited = Boolean(missing);
    take({ table_base64: await base64(file), table_name: file.name });
    sheet.clear();
    // What named the last table's columns and rows does not hold for this one.
    const naming = [...form.node.querySelectorAll("[data-columns]")].map((list) => list.getAttribute("name") ?? "");
    if (!wasAwaited) form.set([...READING, ...naming, "skip_invalid"].map((name) => [name, ""]));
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
  return (query) => {
    const values = new URLSearchParams(query);
    outcome.picker.restore(values);
    const named = values.get("table");
    values.delete("table");
    const fault = form.open(values, showFields);
    const kept = keptTable()?.source ?? source;
    const found = named ? [kept, example].find((table) => identityOf(table) === named) : kept;
    take(found ?? kept);
    missing = found ? "" : named ?? "";
    if (missing) text.value = "";
    sheet.clear(found === kept ? keptTable()?.choices : []);
    if (fault) outcome.say("error", fault);
    else update();
  };
}
