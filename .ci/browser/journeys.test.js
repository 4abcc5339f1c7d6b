// Follows people who come with a task, in headless Chromium.
"use strict";
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { assertCommandGivesTheTable, download, field, inspect, root, shown, visit } = require("./visit.js");

const unfold = (page, words) => page.locator(".view:visible summary", { hasText: words }).click();

async function upload(page, name) {
  await page.locator("#file").waitFor();
  await page.locator("#file").setInputFiles(path.join(root, "examples", name));
  await shown(page, "#source", name);
}

async function fill(page, values) {
  for (const [name, value] of Object.entries(values)) await field(page, name).fill(String(value));
}

test("an effect is picked by pointing or typing, for two priors, as BF10 or BF01", () => visit("#study?result=t(28)+%3D+3.05&test=t-two-sample", {}, async (page) => {
  await page.locator("#study .pickable svg.plot").hover({ force: true });
  await shown(page, ".picker .legend", "likelihood");
  await page.locator("#study .pickable svg.plot").click({ force: true });
  await shown(page, "pre", "--omega");
  await field(page, "expected").fill("0,5");
  await shown(page, ".conclusion", "At ω = 0.5 ");
  const quoted = (await page.locator("#study .conclusion").textContent()).match(/data are ([\d.]+) times/)[1];
  await shown(page, "output", `BF₁₀ = ${quoted}`);
  await inspect(page, "picked");
  await page.locator("#study").getByLabel("Show BF₀₁").check();
  await shown(page, ".axis", "BF₀₁");
  const inverse = (await page.locator("#study output").textContent()).match(/BF₀₁ = ([\d.]+)/)[1];
  assert.ok(Math.abs(inverse * quoted - 1) < 0.01);
  assert.match(await download(page, "Figure (SVG)"), new RegExp(`${inverse} at the chosen`));
  await assertCommandGivesTheTable(page);
  await unfold(page, "second prior");
  await field(page, "nu").fill("3");
  await field(page, "second_prior").selectOption("cauchy");
  await shown(page, ".beside", "prior: cauchy");
  await inspect(page, "two-priors");
  await page.waitForURL(/expected=0%2C5.*second_prior=cauchy.*bf01=true&v=3/);
  await page.reload();
  await shown(page, ".beside", "prior: cauchy");
  await shown(page, ".beside", "ν = 3");
}));

test("counts, a ratio and means are asked for by task, and an empty form is no error", () => visit("", {}, async (page) => {
  await field(page, "task").selectOption("counts");
  await shown(page, ".question", "Fill in");
  assert.equal(await page.locator("#study .error, #study [aria-invalid]").count(), 0);
  await fill(page, { events1: 4, non_events1: 119, events2: 11, non_events2: 128 });
  await shown(page, ".conclusion", "odds ratio");
  await shown(page, "figure svg", "×");
  await shown(page, "figure svg", "strong for H₀");
  await inspect(page, "counts");
  await assertCommandGivesTheTable(page);
  await field(page, "measure").selectOption("rr");
  await shown(page, ".conclusion", "risk ratio is 0.411");
  await field(page, "task").selectOption("means");
  await fill(page, { mean1: 5.2, sd1: 1.1, n1: 30, mean2: 4.5, sd2: 1.2, n2: 32 });
  await shown(page, ".conclusion", "Cohen's d");
  await inspect(page, "means");
  await field(page, "task").selectOption("ratio");
  await field(page, "ratio_kind").selectOption("hazard_ratio");
  await fill(page, { hazard_ratio: 0.98, ci_lower: 0.88, ci_upper: 1.09 });
  await shown(page, ".conclusion", "hazard ratio");
  await field(page, "expected").fill("0.8");
  await shown(page, ".conclusion", "At ω = 0.223 (log hazard ratio: a hazard ratio of 0.8)");
  await field(page, "expected").fill("");
  await unfold(page, "against a range");
  await fill(page, { null_lower: 0.8, null_upper: 1.25 });
  await shown(page, "pre", /--prior cauchy.*--null-upper 1.25 --null-scale natural/);
  assert.match(await field(page, "null_scale").locator(":checked").textContent(), /^Hazard ratio/);
  await inspect(page, "ratio");
  await page.waitForURL(/null_upper=1.25/);
  await page.reload();
  await shown(page, "pre", "--hazard-ratio 0.98");
}));

test("raw values are typed for a rank test, and a formula for the prior", () => visit("#study?test=mann-whitney", {}, async (page) => {
  await fill(page, { values1: "6 7 8 9 10", values2: "1, 2, 3, 4, 5" });
  await shown(page, "#study-outcome", "levels off");
  await inspect(page, "ranks");
  await unfold(page, "second prior");
  await field(page, "prior").selectOption("formula");
  await fill(page, { density: "dcauchy(x, 0, sqrt(0.5))" });
  await shown(page, "#study-outcome", "28.4 times");
}));

test("a ratio can be pasted, and a compressed axis says so", () => visit("", {}, async (page) => {
  await field(page, "result").fill("OR = 0.50, 95% CI [0.45, 0.55]");
  await shown(page, "figcaption", "compressed");
}));

test("retyping keeps the sizes, Back undoes, and fast typing spares the history", () => visit("#study?result=t(28)+%3D+3.05&test=t-two-sample&n1=10&n2=20", {}, async (page) => {
  await shown(page, "pre", "--n1 10");
  await page.evaluate(() => {
    window.changes = 0;
    for (const name of ["pushState", "replaceState"]) {
      const own = history[name].bind(history);
      history[name] = (...given) => ++window.changes && own(...given);
    }
  });
  const begun = Date.now();
  await field(page, "result").fill("");
  await field(page, "result").pressSequentially("t(28) = 2.123456789");
  await shown(page, "pre", /2\.123456789.*--n1 10 --n2 20/);
  await page.waitForURL(/2\.123456789/);
  assert.ok(await page.evaluate("changes") <= 1 + (Date.now() - begun) / 300);
  await page.goBack();
  await shown(page, "pre", "3.05");
}));

test("a table with no known name is shown, named by menus, and its bad rows left out", () => visit("#studies", {}, async (page) => {
  await page.locator("#cells").fill("foo,bar,baz,qux\n4,123,11,139\n6,306,29,303\n3,231,oops,220");
  await shown(page, ".question", "menu");
  await page.getByLabel("What the column foo is").waitFor();
  await inspect(page, "unknown-columns");
  for (const [column, words] of [["foo", "The events in the first group (events1)"], ["bar", "The size of the first group (n1)"],
    ["baz", "The events in the second group (events2)"], ["qux", "The size of the second group (n2)"]]) {
    await page.locator("[aria-busy]").waitFor({ state: "detached" });
    await page.getByLabel(`What the column ${column} is`).selectOption({ label: words });
  }
  await page.getByRole("button", { name: "Leave out those rows" }).click();
  await shown(page, ".conclusion", "odds ratio");
  await page.waitForURL(/skip_invalid/);
  await page.reload();
  await shown(page, "pre", /--skip-invalid.*events2=baz/);
}));

test("an uploaded table survives a reload, and has bias, moderators, subgroups and leave-one-out", () => visit("#studies", {}, async (page) => {
  await upload(page, "bcg-risk-ratios.csv");
  await page.getByRole("checkbox", { name: /^common/ }).uncheck();
  await unfold(page, "Moderators");
  await field(page, "subgroups").selectOption("allocation");
  await field(page, "leave_one_out").check();
  await shown(page, "h3", "without each study");
  await inspect(page, "breakdowns");
  assert.equal(JSON.parse(await download(page, "All numbers (JSON)")).subgroups.length, 2);
  await page.waitForURL(/leave_one_out/);
  await page.reload();
  await shown(page, ".rows", "Aronson");
  await field(page, "subgroups").selectOption("");
  await field(page, "leave_one_out").uncheck();
  await field(page, "moderator").selectOption("latitude");
  await shown(page, "h3", "Bubble plot");
  await inspect(page, "moderator");
  await upload(page, "passive-smoking.csv");
  await unfold(page, "Publication bias");
  await field(page, "bias").selectOption("none,selection");
  await field(page, "funnel").check();
  await shown(page, "h3", "Funnel plot");
  await field(page, "expected").fill("1.2");
  await shown(page, ".picker", "(selection model)");
  const [answered] = await page.locator("#studies .verdict tbody tr > :nth-child(3)").allTextContents();
  assert.equal(await page.locator("#studies .rows .diamond td:last-child").first().textContent(), answered);
  const [funnel] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Save this figure" }).last().click()]);
  assert.doesNotMatch(fs.readFileSync(await funnel.path(), "utf8"), /Forest plot/);
  await inspect(page, "bias");
}));

test("moderators are added one by one, and many values of a scale make a map", () => visit("#studies", {}, async (page) => {
  await upload(page, "bcg-moderators.csv");
  await page.getByRole("checkbox", { name: /^common/ }).uncheck();
  await unfold(page, "Moderators");
  await field(page, "moderator").selectOption("latitude");
  await field(page, "moderator").selectOption("latitude, allocation");
  await shown(page, ".legend", "95% interval of the mean");
  await page.waitForURL(/allocation/);
  await inspect(page, "moderators");
  await field(page, "heterogeneity_scale").evaluate((input) => input.closest("details")?.setAttribute("open", ""));
  await field(page, "heterogeneity_scale").fill("0.1:0.8:0.1");
  await shown(page, ".legend", "positive for H₁");
  await inspect(page, "map");
}));

test("three levels ask for their column", () => visit("#studies?model=multilevel&v=2", {}, async (page) => {
  await upload(page, "school-calendars.csv");
  await shown(page, ".question", "nested_in");
  await field(page, "nested_in").selectOption("district");
  await shown(page, ".legend", "pooled");
}));

test("a study with looks is planned, and then followed", () => visit("#planning", {}, async (page) => {
  await unfold(page, "stop early");
  await fill(page, { looks: "20:200:20" });
  await shown(page, ".numbers", "Stop for H₁ if");
  await inspect(page, "looks");
  await page.getByRole("link", { name: "Many studies" }).click();
  await upload(page, "made-up-looks.csv");
  await field(page, "task").selectOption("monitor");
  await shown(page, ".question", "omega");
  await field(page, "omega").fill("0,5");
  await shown(page, ".conclusion", "first reached 10 at look 4");
  await inspect(page, "monitor");
  await field(page, "task").selectOption("batch");
  await shown(page, ".numbers", "best case");
  await page.getByRole("link", { name: "Planning" }).click();
  await shown(page, "pre", "--looks 20:200:20");
}));

test("on a phone, the forest's numbers are on the screen", () => visit("#studies", { viewport: { width: 360, height: 700 } }, async (page) => {
  await upload(page, "bcg.csv");
  await shown(page, ".rows", "Aronson");
  assert.ok(await page.evaluate(() => [...document.querySelectorAll(".rows td")].every((cell) => cell.getBoundingClientRect().right <= innerWidth)));
  await inspect(page, "forest-phone");
}));

test("version 1 of what the tab stores opens whole", () => visit("", {}, async (page) => {
  await page.addInitScript(() => sessionStorage.setItem("work", JSON.stringify({
    version: 1,
    queries: { studies: "model=common&v=2" },
    table: { source: { table: "study,d,spread\nKept,0.4,0.2\nToo,0.1,0.1", table_name: "studies.txt" }, choices: [["spread", "se"]] },
  })));
  await page.goto(new URL("/?anew#studies", page.url()).href);
  await shown(page, ".rows", "Kept");
  await shown(page, "pre", "--model common --column se=spread");
}));
