// Drives the workbench's three views in headless Chromium.
"use strict";
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { assertCommandGivesTheTable, download, field, inspect, root, serve, shown, visit } = require("./visit.js");

const HOSTILE = "<img src=x onerror=alert(1)>";

test("one study: the page asks what a pasted result leaves open, by keyboard, and the address keeps it", () => visit("", {}, async (page) => {
  await shown(page, ".conclusion", "The data are");
  await field(page, "result").fill("t(28) = 3.05");
  await shown(page, ".question", "Which test");
  await inspect(page, "study-question");
  await page.getByRole("button", { name: "Two-sample t test" }).press("Enter");
  await shown(page, ".conclusion", "at most 24.3 times");
  await inspect(page, "study");
  await field(page, "nu").pressSequentially("1");
  await shown(page, ".legend", "ν = 1");
  await assertCommandGivesTheTable(page);
  assert.match(await download(page, "Figure (SVG)"), /<svg/);
  assert.match(await download(page, "Report (HTML)"), /<html/);
  const conclusion = await page.locator("#study .conclusion").textContent();
  await page.waitForURL(/nu=1/);
  await page.reload();
  await shown(page, ".conclusion", conclusion);
}));

test("addresses of this release keep working", () =>
  visit("#study?test=two-by-two&statistic=4&n1=123&events2=11&n2=139&prior=normal&null_lower=-0.1&null_upper=0.1", {}, async (page) => {
    await shown(page, ".conclusion", "±0.1");
    await inspect(page, "study-counts");
    await field(page, "statistic").fill("400");
    await shown(page, ".error", "400");
    assert.equal(await page.locator("#study figure").count(), 0);
  }));

// Version 1 of the address is "#study?" and the command's input names. Each Bayes factor is what 956b25b gave.
for (const [query, bayesFactor] of [
  ["result=t(28)+%3D+3.05&test=t-two-sample", "24.3 times"],
  ["test=t-one-sample&statistic=2.5&n=40&prior=cauchy&alternative=greater", "6.66 times"],
  ["test=correlation&statistic=0.4&n=60&nu=1", "30.3 times"],
  ["test=estimate&statistic=0.5&se=0.1&prior=normal&null_value=0.2", "18.2 times"],
]) {
  test(`the stored address ${query} opens whole`, () => visit(`#study?${query}`, {}, async (page) => {
    await shown(page, ".conclusion", bayesFactor);
    const kept = new URLSearchParams(page.url().split("?")[1]);
    for (const [name, value] of new URLSearchParams(query)) assert.equal(kept.get(name), value, name);
  }));
}

test("a slow reply never overwrites a newer one", () => visit("", {}, async (page) => {
  await shown(page, ".conclusion", "The data are");
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route("**/v1/curve", async (route) => {
    if (route.request().postData().includes("9.5")) await held;
    await route.continue().catch(() => {});
  });
  await field(page, "result").fill("t(58) = 9.5");
  await field(page, "result").fill("t(58) = 0.5");
  await shown(page, "pre", "0.5");
  release();
  await page.waitForTimeout(700);
  assert.match(await page.locator("#study pre").textContent(), /= 0\.5/);
}));

test("many studies: bad cells and columns are corrected in place, and labels stay text", () => visit("#studies", {}, async (page) => {
  await shown(page, ".rows", "Example A");
  await inspect(page, "studies");
  await page.locator("#cells").fill(`study\testimate\tspread\n${HOSTILE}\t0.4\t0.2\nB\tO.3\t0.1\nB\t0.1\t0.3`);
  await page.getByLabel("What the column spread is").selectOption("se");
  await shown(page, "#sheet .error", "O.3");
  await inspect(page, "studies-faults");
  await page.locator("#sheet input[aria-invalid]").fill("0.3");
  await shown(page, ".message.warning", "repeated");
  await shown(page, ".rows", HOSTILE);
  assert.equal(await page.locator("#sheet input.warning").inputValue(), "B");
  assert.equal(await page.locator("main img").count(), 0);
}));

test("many studies: a dropped file is pooled under the chosen models", () => visit("#studies", {}, async (page) => {
  const dataTransfer = await page.evaluateHandle((text) => {
    const carried = new DataTransfer();
    carried.items.add(new File([text], "passive-smoking.csv"));
    return carried;
  }, fs.readFileSync(path.join(root, "examples/passive-smoking.csv"), "utf8"));
  await page.dispatchEvent("#studies", "drop", { dataTransfer });
  await page.getByRole("checkbox", { name: /^averaged/ }).check();
  await shown(page, "pre", /passive-smoking\.csv.*averaged/);
  await shown(page, ".legend", "averaged");
  await assertCommandGivesTheTable(page);
}));

test("planning", () => visit("#planning", {}, async (page) => {
  await shown(page, ".conclusion", "n1 = 103");
  await inspect(page, "planning");
  await field(page, "test").selectOption("binomial");
  await shown(page, ".conclusion", "198");
  await assertCommandGivesTheTable(page);
}));

for (const view of ["study", "studies", "planning"]) {
  test(`${view} on a phone, in a dark theme`, () => visit(`#${view}`, { viewport: { width: 375, height: 700 }, colorScheme: "dark" }, async (page) => {
    await shown(page, "figure", "");
    await inspect(page, `${view}-phone`);
  }));
}

test("a server with a token asks for it, and finishes a running request when it is stopped", async () => {
  const [child, site] = await serve("--token", "a long secret");
  try {
    await visit("", {}, async (page) => {
      await page.getByLabel("token").fill("a long secret");
      await page.keyboard.press("Enter");
      await shown(page, ".conclusion", "The data are");
    }, site);
    const values = { t: 2, n: 30, omega: "0:2:0.0002", integrator: "gauss-kronrod" };
    const running = fetch(`${site}/v1/curve`, { method: "POST", headers: { Authorization: "Bearer a long secret" }, body: JSON.stringify({ values }) });
    const first = await Promise.race([running, new Promise((resolve) => setTimeout(resolve, 150, "the signal"))]);
    child.kill("SIGTERM");
    assert.equal(first, "the signal");
    assert.equal((await (await running).json()).curves[0].points.length, 10001);
  } finally {
    child.kill();
  }
});
