// Loads the server on loopback, in a 256 MB heap, with 64 clients that mix good, bad and oversized requests.
"use strict";
const assert = require("node:assert/strict");
const { execFileSync, spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const readline = require("node:readline");
const { test } = require("node:test");

const bff = process.env.BFF ?? path.resolve(__dirname, "../../bff");
const good = Array.from({ length: 20 }, (_, i) => i % 5
  ? { command: "curve", values: { t: i / 4, n: 20 + i, omega: [0.2, 0.5] } }
  : { command: "meta", values: { model: "common", omega: 0.3 }, table: `t,n\n2,30\n${i / 7},50` });
const OVERSIZED = " ".repeat(2.1 * 2 ** 20);

test("no wrong answer, and no growth in memory or threads", async (t) => {
  const expected = execFileSync(bff, ["stream"], { input: good.map((each) => JSON.stringify(each)).join("\n"), encoding: "utf8" })
    .trim().split("\n").map((line) => JSON.parse(line).result.curves);
  const server = spawn(bff, ["serve", "--port", "0", "--threads", "2"], { env: { ...process.env, BFF_JAVA_OPTS: "-Xmx256m -XX:TieredStopAtLevel=1" } });
  t.after(() => server.kill());
  let logged = "";
  server.stderr.on("data", (text) => (logged += text));
  const [address] = await once(readline.createInterface(server.stdout), "line");
  const counts = { 200: 0, 400: 0, 413: 0, 503: 0 };

  async function client(start, enough) {
    for (let turn = start; counts[200] < enough; turn++) {
      const { command, ...request } = good[turn % good.length];
      const [body, status] = turn % 31 === 0 ? [OVERSIZED, 413] : turn % 7 === 0 ? ['{"values": {"t": "x"', 400] : [JSON.stringify(request), 200];
      const response = await fetch(`${address}/v1/${command}`, { method: "POST", body });
      const answer = await response.json();
      counts[response.status]++;
      if (response.status === 503) {
        assert.equal(answer.error.code, "busy");
        await new Promise((resolve) => setTimeout(resolve, 50));
      } else {
        assert.equal(response.status, status);
        if (status === 200) assert.deepEqual(answer.curves, expected[turn % good.length]);
      }
    }
  }

  // A round is a number of answers and not a time, so that the first fills the caches on a busy machine too.
  async function round() {
    const enough = counts[200] + 600;
    await Promise.all(Array.from({ length: 64 }, (_, i) => client(i, enough)));
    const live = execFileSync("jcmd", [String(server.pid), "GC.class_histogram"], { encoding: "utf8" }).trim().split(/\s+/).at(-1);
    return { megabytes: Number(live) / 2 ** 20, threads: fs.readdirSync(`/proc/${server.pid}/task`).length };
  }

  const [first, second] = [await round(), await round()];
  t.diagnostic(JSON.stringify({ counts, first, second }));
  assert.ok(counts[400] > 0 && counts[413] > 0);
  assert.ok(second.megabytes < first.megabytes + 4);
  // The pool has at most 58 threads, and the JVM a dozen of its own.
  assert.ok(second.threads < 85);
  assert.equal(logged.trim().split("\n").length, 1, logged);
});
