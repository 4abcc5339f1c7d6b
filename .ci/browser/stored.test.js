// Opens what people keep: addresses of each version, and saved analyses.
"use strict";
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const path = require("node:path");
const { test } = require("node:test");
const { bff, download, field, inspect, root, shown, visit } = require("./visit.js");

const example = (name) => path.join(root, "examples", name);

// Each text has the inputs or the number that e1c4a95 had at that address.
for (const [address, selector, text] of [
  ["study?task=ratio&test=estimate&measure=hazard_ratio&hazard_ratio=0.98&ci_lower=0.88&ci_upper=1.09&null_lower=0.8&null_upper=1.25&null_scale=natural",
    "pre", /^bff curve --test estimate --hazard-ratio 0.98 --ci-lower 0.88 --ci-upper 1.09 --null-lower 0.8 --null-upper 1.25 --null-scale natural$/],
  ["study?task=counts&test=two-by-two&events1=4&non_events1=119&events2=11&non_events2=128&pick=0.8&bf01=true", "output", /BF₀₁ = 0.543 at ω = 0.8;/],
]) {
  test(`version 2 of ${address} keeps its meaning`, () => visit(`#${address}&v=2`, {}, (page) => shown(page, selector, text)));
}

test("version 2 of a running study's address keeps ω in its own unit", () => visit("#studies?task=monitor&omega=0.8&v=2", {}, async (page) => {
  await page.locator("#cells").fill("events1,n1,events2,n2\n4,50,9,50\n8,100,20,100");
  await shown(page, ".conclusion", "at ω = 0.8.");
}));

test("an address whose table is missing says so, and shows nothing until the table is back", () => visit("#studies", {}, async (page) => {
  await shown(page, ".caveat", "made-up example");
  await page.locator("#file").setInputFiles(example("bcg.csv"));
  await shown(page, ".rows", "Aronson");
  await page.waitForURL(/table=bcg/);
  await visit(new URL(page.url()).hash, {}, async (other) => {
    await shown(other, ".question", "the table bcg.csv");
    assert.equal(await other.locator("#studies .conclusion").count(), 0);
    await inspect(other, "missing-table");
    await other.locator("#file").setInputFiles(example("bcg.csv"));
    await shown(other, ".rows", "Aronson");
  });
}));

test("a saved analysis opens in another tab, and the command line runs it", () => visit("#studies", { permissions: ["clipboard-read", "clipboard-write"] }, async (page) => {
  await page.locator("#file").setInputFiles(example("bcg.csv"));
  await field(page, "expected").fill("0.7");
  await shown(page, ".conclusion", "an odds ratio of 0.7)");
  const conclusion = await page.locator("#studies .conclusion").textContent();
  await page.getByRole("button", { name: "Copy the answer" }).click();
  assert.ok((await page.evaluate("navigator.clipboard.readText()")).endsWith(conclusion));
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Save the analysis" }).click()]);
  const saved = await file.path();
  assert.equal(execFileSync(bff, ["run", saved, "--format", "csv"], { encoding: "utf8", stdio: "pipe" }), await download(page, "Table (CSV)"));
  await visit("", {}, async (other) => {
    await shown(other, ".conclusion", "");
    await other.locator("#open").setInputFiles(example("bcg.csv"));
    await other.getByRole("alert").getByText("is no analysis").waitFor();
    await other.locator("#open").setInputFiles(saved);
    await shown(other, ".conclusion", conclusion);
    await inspect(other, "opened");
  });
}));

test("version 1 of a saved analysis opens whole", () => visit("", {}, async (page) => {
  await shown(page, ".conclusion", "");
  await page.locator("#open").setInputFiles(example("saved-analysis.json"));
  await shown(page, ".conclusion", "are 5.31 times");
}));

for (const [view, viewport, screens] of [["study", { width: 1366, height: 700 }, 1], ["studies", { width: 1366, height: 700 }, 1],
  ["study", { width: 375, height: 700 }, 2], ["studies", { width: 375, height: 700 }, 2]]) {
  test(`at ${viewport.width} pixels, the conclusion of ${view} ends within ${screens} screens`, () => visit(`#${view}`, { viewport }, async (page) => {
    await shown(page, ".conclusion", "");
    const { y, height } = await page.locator(".view:visible .conclusion").boundingBox();
    assert.ok(y + height <= screens * viewport.height, `it ends at ${y + height}`);
  }));
}
