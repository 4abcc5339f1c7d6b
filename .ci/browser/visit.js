// Starts a server and headless Chromium for the workbench's tests. SCREENS names a folder for a picture of each screen.
"use strict";
const assert = require("node:assert/strict");
const { execFileSync, execSync, spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const readline = require("node:readline");
const { after, before } = require("node:test");
const axe = require("axe-core");
const { chromium } = require("playwright-core");

const root = path.resolve(__dirname, "../..");
const bff = process.env.BFF ?? path.join(root, "bff");
let browser, server, address;

async function serve(...options) {
  const child = spawn(bff, ["serve", "--port", "0", ...options], { stdio: ["ignore", "pipe", "ignore"] });
  const [line] = await once(readline.createInterface(child.stdout), "line");
  return [child, line];
}

before(async () => {
  [server, address] = await serve();
  const executablePath = process.env.CHROMIUM ?? execSync("command -v chromium", { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath });
});

after(async () => {
  await browser.close();
  server.kill();
});

/** Opens a view, runs the check, and fails on any script error, dialog or request to another site. */
async function visit(hash, options, check, site = address) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 860 }, ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(Number(process.env.PATIENCE ?? 30000));
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /status of 40[01]/.test(message.text()) || faults.push(message.text()));
  page.on("dialog", (dialog) => faults.push("dialog") && dialog.dismiss());
  page.on("request", (request) => request.url().replace(/^blob:/, "").startsWith(site) || faults.push(request.url()));
  await page.goto(`${site}/${hash}`);
  await check(page);
  await context.close();
  assert.deepEqual(faults, []);
}

const shown = (page, selector, text) => page.locator(`.view:visible ${selector}`, { hasText: text }).first().waitFor();
const field = (page, name) => page.locator(`.view:visible [name="${name}"]:enabled`);

async function inspect(page, name) {
  await page.locator("[aria-busy]").waitFor({ state: "detached" });
  if (process.env.SCREENS) await page.screenshot({ path: path.join(process.env.SCREENS, `${name}.png`), fullPage: true });
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run({ preload: false })");
  assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), [], name);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name} is wider than its window`);
}

async function download(page, label) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: label }).click()]);
  return fs.readFileSync(await file.path(), "utf8");
}

async function assertCommandGivesTheTable(page) {
  const command = (await page.locator(".view:visible pre").textContent()).replace(/^bff/, '"$0"');
  const printed = execFileSync("sh", ["-c", `${command} --format csv`, bff], { cwd: path.join(root, "examples"), encoding: "utf8", stdio: "pipe" });
  assert.equal(await download(page, "Table (CSV)"), printed);
}

module.exports = { assertCommandGivesTheTable, bff, download, field, inspect, root, serve, shown, visit };
