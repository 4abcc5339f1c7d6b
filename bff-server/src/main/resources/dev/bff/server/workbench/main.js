// Starts the workbench from the server's declarations, and shows the view that the address names.
import { byId } from "./dom.js";
import { planningView } from "./planning.js";
import { call, reason } from "./server.js";
import { studiesView } from "./studies.js";
import { studyView } from "./study.js";

/** @param {Provider[]} providers */
function start(providers) {
  /** @type {Map<string, (query: string) => void>} */
  const views = new Map([["study", studyView(providers)], ["studies", studiesView(providers)], ["planning", planningView(providers)]]);
  const route = () => {
    const [named, ...query] = location.hash.slice(1).split("?");
    const current = views.has(named) ? named : "study";
    for (const name of views.keys()) {
      byId(name).hidden = name !== current;
      byId(`to-${name}`).setAttribute("aria-current", name === current ? "page" : "false");
    }
    views.get(current)?.(query.join("?"));
  };
  addEventListener("hashchange", route);
  route();
}

byId("token-form").addEventListener("submit", (event) => {
  event.preventDefault();
  sessionStorage.setItem("token", /** @type {HTMLInputElement} */ (byId("token")).value);
  location.reload();
});

call("providers").then((response) => response.json()).then(({ providers }) => start(providers), (error) => {
  const { code, message } = reason(error);
  byId("token-form").hidden = code !== "unauthorized";
  byId("trouble").textContent = code === "unauthorized" ? "" : message;
});
