// The view of one study. Its address holds the command's own input names, which later releases keep.
import { button, byId, html } from "./dom.js";
import { Form } from "./form.js";
import { remember } from "./memory.js";
import { Outcome } from "./outcome.js";

const EXAMPLE = "result=t(58)+%3D+2.8&test=t-two-sample";

/** @param {Declarations} declared @returns {(query: string) => void} what opens it at an address */
export function studyView(declared) {
  const form = new Form("study-form", declared);
  const keep = () => remember("study", { ...form.fields(), ...outcome.picker.state });
  const outcome = new Outcome("study-outcome", form, keep);
  /** A printed result's design is what stands before its value, such as t(28). */
  const design = () => form.get("result").split("=")[0].replaceAll(" ", "");
  let lastDesign = "";
  /** The test and the sizes that went with each design, which come back if it is typed again. @type {Map<string, [string, string][]>} */
  const designs = new Map();

  function showFields() {
    form.showTask();
    byId("ratio").setAttribute("name", form.get("ratio_kind") || "odds_ratio");
    const test = form.get("task") ? undefined : form.chosen("test");
    const { total, baseline, total_from: parts = [] } = test?.conditioning ?? {};
    const parameters = (test?.parameters ?? []).filter(({ name }) => name !== baseline && !(name === "statistic" && form.get("result")));
    // People have each group's count, not the total on which a test conditions.
    const needed = parameters.filter(({ name, role }) => parts.includes(name) || (role !== "other form" && !(name === total && parts.length)));
    // A test that takes raw values does best with them.
    const raw = form.get("result") ? [] : parameters.filter(({ type, role }) => type === "numbers" && role === "other form");
    const usual = raw.length ? raw : needed;
    if (!form.get("task")) {
      form.show("data", usual);
      form.show("forms", parameters.filter((parameter) => !usual.includes(parameter)));
    }
    form.showHypotheses("curve");
  }

  /** @param {Message} error */
  function askForTest(error) {
    const likely = form.all("test").filter((test) => error.choices?.includes(test.id));
    outcome.say("question", likely.length ? "Which test was this? The result does not say." : "Paste a result, or choose the test and fill in its numbers.",
      html("div", { class: "buttons" }, ...likely.map((test) => button(test.description, () => {
        form.set([["test", test.id]]);
        form.controls("test")[0].focus();
        update();
      }))));
  }

  /** Tells whether the task still waits for a number that has no default. */
  function isUnfilled() {
    const inputs = [.../** @type {NodeListOf<HTMLInputElement>} */ (form.node.querySelectorAll("[data-task]:enabled input:not([type=hidden])"))];
    return form.get("task") ? inputs.some((input) => !input.value.trim() && !input.placeholder) : inputs.every((input) => !input.value.trim());
  }

  function update() {
    showFields();
    keep();
    lastDesign = design();
    if (lastDesign && form.get("test")) {
      designs.set(lastDesign, Object.entries(form.fields()).filter(([name]) => name !== "result" && form.controls(name)[0].closest("[data-task]")));
    }
    form.blame();
    if (isUnfilled()) {
      outcome.say("question", form.get("test") ? "Fill in the numbers, and the evidence will appear here." : "Paste a result, or choose the test and fill in its numbers.");
      return;
    }
    outcome.update("curve", { values: form.values() }, (answer, error) => {
      if (error?.code === "unclear-test") askForTest(error);
      else form.blame(error);
      form.learn(answer);
      form.showHypotheses("curve");
    });
  }

  form.offer("test", form.all("test"));
  form.node.addEventListener("input", (event) => {
    // Another result is another study, for which the last one's test and sizes must not stand in silence.
    const pasted = event instanceof InputEvent && event.inputType === "insertFromPaste";
    if (event.target === form.controls("result")[0] && form.get("result") && (pasted || design() !== lastDesign)) {
      const known = pasted ? [] : designs.get(design()) ?? [];
      for (const values of [/** @type {[string, string][]} */ ([["test", ""]]), known, known]) {
        form.set(values);
        showFields();
      }
      form.usualPrior = undefined;
    }
    update();
  });

  return (query) => {
    const values = new URLSearchParams(query || EXAMPLE);
    outcome.picker.restore(values);
    const fault = form.open(values, showFields);
    if (fault) outcome.say("error", fault);
    else update();
  };
}
