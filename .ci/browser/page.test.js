// Drives the HTML report in headless Chromium. CHROMIUM names the browser if it is not on the PATH.
"use strict";
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

const root = path.resolve(__dirname, "../..");
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "bff-page-"));
const HOSTILE = "</script><img src=x onerror=alert(1)>";
let browser;

function report(name, ...args) {
  const file = path.join(folder, name + ".html");
  execFileSync(process.env.BFF ?? path.join(root, "bff"), [...args, "--report", file], { cwd: root });
  return file;
}

/** Opens a page, runs the check, and fails on any console message, dialog or request for something else. */
async function visit(file, options, check) {
  const context = await browser.newContext(options);
  const page = await context.newPage();
  const address = pathToFileURL(file).href;
  const faults = [];
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push("dialog") && dialog.dismiss());
  page.on("request", (request) => request.url() === address || faults.push(request.url()));
  await page.goto(address);
  await check(page);
  await context.close();
  assert.deepEqual(faults, []);
}

async function assertReadoutMatchesTable(page) {
  const lines = await page.locator("#readout span").allTextContents();
  const omega = lines[0].replace("ω = ", "");
  const rows = await page.$$eval("#values tbody tr", (all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));
  const [, factor, log, words] = rows.find((row) => row[0] === omega);
  assert.ok(lines[1].endsWith(`BF10 = ${factor}, log BF10 = ${log}, ${words}`), lines[1]);
  return { omega, log };
}

async function hover(page, share) {
  const svg = page.locator("#curve svg:visible");
  await svg.scrollIntoViewIfNeeded();
  const box = await svg.boundingBox();
  const [left, top, width, height] = (await svg.getAttribute("data-plot")).split(" ").map(Number);
  const zoom = box.width / Number(await svg.getAttribute("width"));
  await page.mouse.move(box.x + zoom * (left + share * width), box.y + zoom * (top + height / 2));
}

let pooled;
before(async () => {
  const executablePath = process.env.CHROMIUM || execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
  browser = await chromium.launch({ executablePath });
  pooled = report("pooled", "meta", "examples/many-labs-3.csv", "--nu", "mom", "--omega", "0:0.5:0.005");
});
after(async () => {
  await browser.close();
  fs.rmSync(folder, { recursive: true });
});

test("hovering reads the table's value", () =>
  visit(pooled, {}, async (page) => {
    await hover(page, 0.4);
    assert.deepEqual(await assertReadoutMatchesTable(page), { omega: "0.2", log: "-31.99" });
  }));

test("the keyboard moves ω and its prior, and picks a study", () =>
  visit(pooled, {}, async (page) => {
    const prior = () => page.locator("#densities .prior").getAttribute("d");
    const [first, firstPrior] = [await assertReadoutMatchesTable(page), await prior()];
    await page.locator("#omega").focus();
    await page.keyboard.press("ArrowRight");
    assert.ok(Number((await assertReadoutMatchesTable(page)).omega) > Number(first.omega));
    assert.notEqual(await prior(), firstPrior);
    await page.keyboard.press("Tab");
    await page.keyboard.press("ArrowDown");
    assert.equal(await page.locator(".highlight:visible").count(), 1);
    assert.match(await page.locator("#readout").textContent(), /Site 1: BF10/);
  }));

test("it fits a phone", () =>
  visit(pooled, { viewport: { width: 360, height: 700 } }, async (page) => {
    assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= 360);
    await hover(page, 0.4);
    assert.equal((await assertReadoutMatchesTable(page)).omega, "0.2");
  }));

test("the figure and tables show without JavaScript, and in print", async () => {
  for (const options of [{ javaScriptEnabled: false }, {}]) {
    await visit(pooled, options, async (page) => {
      await page.emulateMedia({ media: options.javaScriptEnabled === false ? "screen" : "print" });
      assert.equal(await page.locator("#curve svg:visible").count(), 1);
      assert.ok(await page.getByRole("cell", { name: "Site 20" }).isVisible());
      assert.ok(await page.locator("#explorer").isHidden());
    });
  }
});

test("a label stays text", () => {
  const table = path.join(folder, "hostile.csv");
  fs.writeFileSync(table, `study,t,n\n"${HOSTILE}",2.5,40\n東京,1.2,80\n`);
  return visit(report("hostile", "meta", table, "--studies"), {}, async (page) => {
    await page.selectOption("#study", { index: 1 });
    assert.ok((await page.locator("#readout").textContent()).includes(HOSTILE));
    assert.equal(await page.locator("img").count(), 0);
  });
});

test("one study with enormous evidence works too", () =>
  visit(report("huge", "curve", "--test", "z-one-sample", "--statistic", "141", "--n", "100000"), {}, async (page) => {
    await hover(page, 0.3);
    assert.ok(Number((await assertReadoutMatchesTable(page)).log) > 9000);
  }));
