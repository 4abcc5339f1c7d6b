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

/** Returns a command's inputs, and the forms of its result. @param {Declarations} declared @param {string} command */
export function described(declared, command) {
  const { requestBody, responses } = declared.paths[`/v1/${command}`].post;
  return { inputs: requestBody.content["application/json"].schema.properties.values.properties, media: Object.keys(responses[200].content) };
}

/** Returns what to tell the user about a failed call. @param {unknown} error @returns {Message} */
export function reason(error) {
  return error instanceof Refusal
    ? error.detail
    : { code: "unreachable", message: "bff does not answer. Start it again, and reload this page: your work is kept." };
}

/** A series of calls of which only the newest counts. An older one is cancelled, which also stops the server's work. */
export class Newest {
  #running = new AbortController();

  cancel() {
    this.#running.abort();
    this.#running = new AbortController();
  }

  /** @template T @param {string} path @param {Ask} body @param {(answer: T) => void} done @param {(error: Message) => void} failed @param {boolean} [figure] */
  async ask(path, body, done, failed, figure) {
    this.cancel();
    const signal = this.#running.signal;
    let answer;
    try {
      answer = await (await call(path, body, { signal, figure })).json();
    } catch (error) {
      if (!signal.aborted) failed(reason(error));
      return;
    }
    if (!signal.aborted) done(answer);
  }
}
