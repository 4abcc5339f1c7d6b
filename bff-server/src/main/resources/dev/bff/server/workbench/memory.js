// Keeps the user's work: the inputs in the address, and the table with that step of the history and in the tab's storage.

/** The version of the address, whose first had no mark, and that of what the tab stores. */
export const ADDRESS_VERSION = 3;
const STORED_VERSION = 1;
const KEY = "work";
/** Safari throws after 100 changes of the history in 30 seconds, so they are at least this many milliseconds apart. */
const GAP = 400;
/** An edit after this many milliseconds of rest starts a step that Back undoes. */
const REST = 1500;

/** @typedef {{source: Table, choices: [string, string][]}} Kept */
/** @type {{version: number, queries: Record<string, string>, table?: Kept}} */
const stored = load() ?? { version: STORED_VERSION, queries: {} };
let lastEdit = -Infinity;
let hasArrived = false;
let startsStep = false;
/** @type {(() => void) | undefined} */
let waiting;
let isResting = false;
let latest = "";

function load() {
  try {
    const found = JSON.parse(sessionStorage.getItem(KEY) ?? "null");
    return found?.version === STORED_VERSION ? found : undefined;
  } catch {
    return undefined;
  }
}

function flush() {
  const write = waiting;
  waiting = undefined;
  isResting = Boolean(write);
  if (!write) return;
  setTimeout(flush, GAP);
  try {
    write();
    sessionStorage.setItem(KEY, JSON.stringify(stored));
  } catch {
    // A table that the browser has no room for still works until the page is left.
  }
}

/** Notes that a view opens, and returns its inputs: those of the address, or else those that it last had. @param {string} view @param {string} query */
export function arrive(view, query) {
  waiting = undefined;
  hasArrived = true;
  startsStep = false;
  lastEdit = -Infinity;
  if (history.state?.version === STORED_VERSION && history.state.table) stored.table = history.state.table;
  return query || (stored.queries[view] ?? "");
}

export const keptTable = () => stored.table;

/** @param {Kept} table */
export function keepTable(table) {
  stored.table = table;
}

/** Returns the view and its inputs, which the browser's own address may not show yet. */
export const latestAddress = () => latest;

/** @param {string} view @param {Record<string, string>} fields @param {Kept} [table] */
export function remember(view, fields, table) {
  const query = String(new URLSearchParams({ ...fields, v: String(ADDRESS_VERSION) }));
  latest = `${view}?${query}`;
  const isSame = query === stored.queries[view] && (!table || JSON.stringify(table) === JSON.stringify(stored.table));
  if (!hasArrived) {
    if (isSame) return;
    startsStep ||= performance.now() - lastEdit > REST;
    lastEdit = performance.now();
  }
  hasArrived = false;
  stored.queries[view] = query;
  stored.table = table ?? stored.table;
  waiting = () => {
    history[startsStep ? "pushState" : "replaceState"]({ version: STORED_VERSION, table }, "", `#${view}?${query}`);
    startsStep = false;
  };
  if (!isResting) flush();
}
