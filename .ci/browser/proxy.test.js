// Uses the server behind nginx, on loopback, as docs/server.md advises.
"use strict";
const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const net = require("node:net");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const { setTimeout } = require("node:timers/promises");
const { serve, shown, visit } = require("./visit.js");

async function freePort() {
  const probe = net.createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

test("behind a proxy, the public address is let in and no other", async () => {
  const site = `http://localhost:${await freePort()}`;
  const [child, own] = await serve("--public-address", `${site}/bff/`);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "nginx"));
  fs.writeFileSync(path.join(folder, "nginx.conf"), `daemon off; master_process off; pid pid; events {}
    http { access_log off; ${["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${kind};`).join(" ")}
      server { listen 127.0.0.1:${new URL(site).port}; location /bff/ { proxy_pass ${own}/; } } }`);
  const nginx = spawn(process.env.NGINX ?? "/usr/sbin/nginx", ["-p", folder, "-c", "nginx.conf", "-e", "stderr"], { stdio: "inherit" });
  try {
    for (let tries = 0; tries < 100 && !(await fetch(`${site}/bff/health`).catch(() => null)); tries++) await setTimeout(50);
    await visit("bff/", {}, (page) => shown(page, ".conclusion", "The data are"), site);
    const foreign = await fetch(`${site}/bff/v1/curve`, { method: "POST", headers: { Origin: "http://localhost:1" }, body: "{}" });
    assert.equal(foreign.status, 403);
  } finally {
    nginx.kill();
    child.kill();
    await once(nginx, "exit");
    fs.rmSync(folder, { recursive: true });
  }
});
