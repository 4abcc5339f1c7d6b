// Runs the browser's tests in one process, so that they share one warm server. The test of load measures, so it runs apart.
"use strict";
const fs = require("node:fs");

for (const name of fs.readdirSync(__dirname)) {
  if (name.endsWith(".test.js") && name !== "load.test.js") require(`./${name}`);
}
