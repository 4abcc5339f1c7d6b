// An analysis in a file: the request that the command line and the clients run, and what the page needs to show it again.
import { html } from "./dom.js";
import { keepTable, keptTable, latestAddress } from "./memory.js";

const SAVED_FORMAT = 1;

/** @param {Blob} content @param {string} name */
export function save(content, name) {
  const address = URL.createObjectURL(content);
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 10000);
}

/** @param {string} command @param {Ask} ask */
export function saveAnalysis(command, ask) {
  const workbench = { address: latestAddress(), choices: ask.table_name ? keptTable()?.choices ?? [] : [] };
  save(new Blob([JSON.stringify({ saved_format: SAVED_FORMAT, command, ...ask, workbench }, null, 2)]), "bff-analysis.json");
}

/** Takes in a saved analysis and goes to its address. Returns what is wrong with it, if anything. @param {File} file */
export async function openAnalysis(file) {
  const saved = await file.text().then(JSON.parse).catch(() => undefined);
  if (saved?.saved_format > SAVED_FORMAT) return `${file.name} was saved by a later release of bff.`;
  if (saved?.saved_format !== SAVED_FORMAT || typeof saved.workbench?.address !== "string") return `${file.name} is no analysis that the workbench saved.`;
  const { table, table_base64: encoded, table_name: name } = saved;
  if (name) keepTable({ source: { table, table_base64: encoded, table_name: name }, choices: saved.workbench.choices ?? [] });
  history.pushState(null, "", `#${saved.workbench.address}`);
  return "";
}
