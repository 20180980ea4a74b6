import { messageOf, quote, TouchtraceError } from "../../base/error.ts";
import { Gate } from "./gate.ts";
import type { Batch, Reply } from "./protocol.ts";
import { Refusal } from "./refusal.ts";

/** Where to listen. Without a port: the usual one, or a free one if that is taken. */
export interface Address {
  host: string;
  port?: number;
}

/** The same each time, so that a tunnel or a firewall's rule need be made only once. */
export const USUAL_PORT = 8624;

/** How long replies that are on their way may take at the end. */
const LAST_REPLY_MS = 1000;

const HEADERS = {
  "cache-control": "no-store",
  "content-security-policy": "frame-ancestors 'none'",
  // Under `no-referrer`, some browsers give the page's own requests the origin `null`.
  "referrer-policy": "same-origin",
  "x-content-type-options": "nosniff",
};

/** Serves one page at one secret path, and takes that page's batches there. */
export class PageServer implements AsyncDisposable {
  /** Until this is set, batches are told to come again. It may throw a `Refusal`. */
  onBatch: ((batch: Batch) => Reply) | undefined;
  /** What went wrong in `onBatch` that was not the page's fault, such as a full disk. */
  failure: { error: unknown } | undefined;
  readonly #gate = new Gate();
  readonly #html: string;
  readonly #server: Deno.HttpServer<Deno.NetAddr>;

  constructor(html: string, { host, port }: Address) {
    this.#html = html;
    const listen = (port: number): Deno.HttpServer<Deno.NetAddr> =>
      Deno.serve({ hostname: host, port, onListen() {} }, (request) => this.#answer(request));
    try {
      try {
        this.#server = listen(port ?? USUAL_PORT);
      } catch (error) {
        if (port !== undefined) throw error;
        this.#server = listen(0);
      }
    } catch (error) {
      throw new TouchtraceError(`cannot listen on ${quote(host)}: ${causeOf(error, port)}`);
    }
  }

  /** What the server is bound to. */
  get address(): Deno.NetAddr {
    return this.#server.addr;
  }

  /** The page's address, for a machine that reaches this one by that name. */
  urlAt(host: string): string {
    return `http://${
      host.includes(":") ? `[${host}]` : host
    }:${this.address.port}${this.#gate.path}`;
  }

  /** Does not wait for ever for a connection that was cut in mid-request. */
  async [Symbol.asyncDispose](): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const patience = new Promise((resolve) => timer = setTimeout(resolve, LAST_REPLY_MS));
    await Promise.race([this.#server.shutdown(), patience]);
    clearTimeout(timer);
  }

  async #answer(request: Request): Promise<Response> {
    try {
      this.#gate.admit(request, performance.now());
      if (request.method === "GET" || request.method === "HEAD") {
        const headers = { ...HEADERS, "content-type": "text/html; charset=utf-8" };
        return new Response(this.#html, { headers });
      }
      if (request.method !== "POST") throw new Refusal("wrongMethod", "Use GET or POST.");
      const batch = await this.#gate.read(request);
      if (!this.onBatch || this.failure) throw new Refusal("tooFast", "Not ready; try again.");
      return Response.json(this.onBatch(batch), { headers: HEADERS });
    } catch (error) {
      if (error instanceof Refusal) {
        return new Response(error.message, { status: error.status, headers: HEADERS });
      }
      this.failure = { error };
      const words = "The recorder has failed; its terminal says why.";
      return new Response(words, { status: 500, headers: HEADERS });
    }
  }
}

function causeOf(error: unknown, port: number | undefined): string {
  if (error instanceof Deno.errors.AddrInUse) {
    return `port ${port} is in use; --port 0 picks a free one`;
  }
  if (error instanceof Deno.errors.PermissionDenied) {
    return `port ${port} is not allowed; --port 0 picks a free one`;
  }
  if (error instanceof Deno.errors.AddrNotAvailable) {
    return "it is not an address of this machine; --host 0.0.0.0 listens on all that are";
  }
  return messageOf(error);
}
