// The view that plans a study's size.
import { Form } from "./form.js";
import { Outcome } from "./outcome.js";

/** Returns what a plan must be told besides the sample size. @param {Provider} test */
function designOf(test) {
  const found = ["statistic", test.conditioning?.total, ...(test.sample_sizes ?? [])];
  return test.parameters.filter(({ name, role }) => name === test.conditioning?.baseline || (role !== "other form" && !found.includes(name)));
}

/** @param {Provider[]} providers @returns {() => void} what opens it */
export function planningView(providers) {
  const form = new Form("planning-form", providers);
  const outcome = new Outcome("planning-outcome", "plan", ["Report (text)", "text/plain", "txt"]);

  function update() {
    const test = form.chosen("test");
    form.show("data", test ? designOf(test) : []);
    form.showPriors();
    outcome.update({ values: form.values() }, (_, error) => form.blame(error?.input));
  }

  form.offer("test", form.all("test").filter((test) => test.sample_sizes?.length));
  form.set([["test", "t-two-sample"]]);
  form.node.addEventListener("input", update);
  return update;
}
