// Starts the workbench from the server's declarations, and shows the view that the address names.
import { byId } from "./dom.js";
import { arrive } from "./memory.js";
import { planningView } from "./planning.js";
import { openAnalysis } from "./saved.js";
import { call, reason } from "./server.js";
import { studiesView } from "./studies.js";
import { studyView } from "./study.js";

/** @param {Declarations} declared */
function start(declared) {
  /** @type {Map<string, (query: string) => void>} */
  const views = new Map([["study", studyView(declared)], ["studies", studiesView(declared)], ["planning", planningView(declared)]]);
  const route = () => {
    const [named, ...query] = location.hash.slice(1).split("?");
    const current = views.has(named) ? named : "study";
    for (const name of views.keys()) {
      byId(name).hidden = name !== current;
      byId(`to-${name}`).setAttribute("aria-current", name === current ? "page" : "false");
    }
    views.get(current)?.(arrive(current, query.join("?")));
  };
  addEventListener("popstate", route);
  const opener = /** @type {HTMLInputElement} */ (byId("open"));
  opener.addEventListener("change", async () => {
    const fault = opener.files?.length ? await openAnalysis(opener.files[0]) : "";
    opener.value = "";
    byId("trouble").textContent = fault;
    if (!fault) route();
  });
  route();
}

byId("token-form").addEventListener("submit", (event) => {
  event.preventDefault();
  sessionStorage.setItem("token", /** @type {HTMLInputElement} */ (byId("token")).value);
  location.reload();
});

Promise.all(["providers", "openapi.json"].map(async (path) => (await call(path)).json())).then(([{ providers }, { paths }]) => start({ providers, paths }), (error) => {
  const { code, message } = reason(error);
  byId("token-form").hidden = code !== "unauthorized";
  byId("trouble").textContent = code === "unauthorized" ? "" : message;
});
