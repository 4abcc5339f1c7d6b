// The view that plans a study's size, at once or with looks on the way.
import { Form } from "./form.js";
import { remember } from "./memory.js";
import { Outcome } from "./outcome.js";

/** Returns what a plan must be told besides the sample size. @param {Provider} test */
function designOf(test) {
  const found = ["statistic", test.conditioning?.total, ...(test.sample_sizes ?? [])];
  return test.parameters.filter(({ name, role }) => name === test.conditioning?.baseline || (role !== "other form" && !found.includes(name)));
}

/** @param {Declarations} declared @returns {(query: string) => void} what opens it */
export function planningView(declared) {
  const form = new Form("planning-form", declared);
  const keep = () => remember("planning", form.fields());
  const outcome = new Outcome("planning-outcome", form, keep);

  function showFields() {
    const test = form.chosen("test");
    form.show("data", test ? designOf(test) : []);
    // With no chance to reach, the plan gives the chance of a sample.
    form.show("sizes", form.get("power") || form.get("looks") ? [] : test?.parameters.filter(({ name }) => test.sample_sizes?.includes(name)) ?? []);
    form.showHypotheses("plan");
  }

  function update() {
    showFields();
    keep();
    outcome.update("plan", { values: form.values() }, (_, error) => form.blame(error));
  }

  form.offer("test", form.all("test").filter((test) => test.sample_sizes?.length));
  form.node.querySelector('option[value="t-two-sample"]')?.setAttribute("selected", "");
  form.node.addEventListener("input", update);
  return (query) => {
    const fault = form.open(new URLSearchParams(query), showFields);
    if (fault) outcome.say("error", fault);
    else update();
  };
}
