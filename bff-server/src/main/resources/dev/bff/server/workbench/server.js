// Calls the server.

export class Refusal extends Error {
  /** @param {Message} detail */
  constructor(detail) {
    super(detail.message);
    this.detail = detail;
  }
}

/** @param {string} path @param {Ask} [body] @param {{accept?: string, signal?: AbortSignal, figure?: boolean}} [options] */
export async function call(path, body, { accept = "application/json", signal, figure } = {}) {
  const token = sessionStorage.getItem("token");
  const response = await fetch(`v1/${path}`, {
    method: body ? "POST" : "GET",
    headers: { Accept: accept, "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) },
    body: body && JSON.stringify({ ...body, figure }),
    signal,
  });
  if (!response.ok) throw new Refusal((await response.json()).error);
  return response;
}

/** Returns what to tell the user about a failed call. @param {unknown} error @returns {Message} */
export function reason(error) {
  return error instanceof Refusal
    ? error.detail
    : { code: "unreachable", message: "bff does not answer. Start it again with bff serve, and reload this page." };
}

/** A series of calls of which only the newest counts. An older one is cancelled, which also stops the server's work. */
export class Newest {
  #running = new AbortController();

  cancel() {
    this.#running.abort();
    this.#running = new AbortController();
  }

  /** @template T @param {string} path @param {Ask} body @param {(answer: T) => void} done @param {(error: Message) => void} failed */
  async ask(path, body, done, failed) {
    this.cancel();
    const signal = this.#running.signal;
    let answer;
    try {
      answer = await (await call(path, body, { signal, figure: path !== "inspect" })).json();
    } catch (error) {
      if (!signal.aborted) failed(reason(error));
      return;
    }
    if (!signal.aborted) done(answer);
  }
}
