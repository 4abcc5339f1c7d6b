// The view of one study. Its address holds the command's own input names, which later releases keep.
import { button, html } from "./dom.js";
import { Form } from "./form.js";
import { Outcome } from "./outcome.js";

const EXAMPLE = "result=t(58)+%3D+2.8&test=t-two-sample";

/** @param {Provider[]} providers @returns {(query: string) => void} what opens it at an address */
export function studyView(providers) {
  const form = new Form("study-form", providers);
  const outcome = new Outcome("study-outcome", "curve", ["Report (HTML)", "text/html", "html"]);
  const design = () => form.get("result").split("=")[0].trim();
  let answeredDesign = "";
  /** @type {string | undefined} */
  let usualPrior;

  function showFields() {
    const test = form.chosen("test");
    const { total, baseline, total_from: parts = [] } = test?.conditioning ?? {};
    const parameters = (test?.parameters ?? []).filter(({ name }) => name !== baseline && !(name === "statistic" && form.get("result")));
    // People have each group's count, not the total on which a test conditions.
    const usual = parameters.filter(({ name, role }) => parts.includes(name) || (role !== "other form" && !(name === total && parts.length)));
    form.show("data", usual);
    form.show("forms", parameters.filter((parameter) => !usual.includes(parameter)));
    form.showPriors(usualPrior);
  }

  /** @param {Message} error */
  function askForTest(error) {
    const likely = form.all("test").filter((test) => error.choices?.includes(test.id));
    outcome.say("question", likely.length ? "Which test was this? The result does not say." : "Paste a result, or choose the test and fill in its numbers.",
      html("div", { class: "buttons" }, ...likely.map((test) => button(test.description, () => {
        form.set([["test", test.id]]);
        form.control("test")?.focus();
        update();
      }))));
  }

  function update() {
    showFields();
    answeredDesign = design();
    const values = form.values();
    history.replaceState(null, "", `#study?${new URLSearchParams(values)}`);
    outcome.update({ values }, (answer, error) => {
      form.blame(error?.code === "unclear-test" ? undefined : error?.input);
      if (error?.code === "unclear-test") askForTest(error);
      if (answer && !values.prior) usualPrior = answer.curves?.[0].prior;
      form.showPriors(usualPrior);
    });
  }

  form.offer("test", form.all("test"));
  form.node.addEventListener("input", (event) => {
    // Another result is another study, for which the last one's test and sizes must not stand in silence.
    const pasted = event instanceof InputEvent && event.inputType === "insertFromPaste";
    if (event.target === form.control("result") && form.get("result") && (pasted || design() !== answeredDesign)) form.set([["test", ""]]);
    update();
  });

  return (query) => {
    const values = new URLSearchParams(query || (form.get("result") || form.get("test") ? form.values() : EXAMPLE));
    form.node.reset();
    form.set(values);
    showFields();
    form.set(values);
    // An address with a prior's parameter and no prior means the default one, which has that parameter.
    usualPrior = form.all("prior").find((prior) => prior.signed === (form.chosen("test")?.signed ?? true)
      && prior.parameters.some(({ name }) => values.has(name)))?.id;
    showFields();
    form.set(values);
    const lost = [...values].find(([name, value]) => form.get(name) !== value.trim());
    for (const [name] of values) form.control(name)?.closest("details")?.setAttribute("open", "");
    if (lost) outcome.say("error", `This address has ${lost[0]} = ${lost[1]}, which this page does not offer. It may need a plug-in.`);
    else update();
  };
}
