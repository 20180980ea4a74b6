import { timingSafeEqual } from "node:crypto";
import { describeIssue } from "../../base/validate.ts";
import { batchSchema } from "./batch_schema.ts";
import type { Batch } from "./protocol.ts";
import { Refusal } from "./refusal.ts";

const TOKEN_BYTES = 16;

/** Over 250 bytes for each event of the longest batch. */
export const MAX_BODY_BYTES = 512 * 1024;

/** Five times what ten fingers send at 240 Hz. A second's worth can be saved up. */
const BYTES_PER_SECOND = 1536 * 1024;

/** Even an empty request counts as this much, which allows about 100 a second. */
const LEAST_REQUEST_BYTES = 16 * 1024;

/** Lets in only the page that was given the address, and only so much from it. */
export class Gate {
  /** The one path that is served: a slash and the token. */
  readonly path: string = `/${crypto.getRandomValues(new Uint8Array(TOKEN_BYTES)).toHex()}`;
  #allowedBytes = BYTES_PER_SECOND;
  #countedMs = 0;

  /** Throws unless the request has the token, and comes from the page or from no page at all. */
  admit({ url, headers }: Request, nowMs: number): void {
    const { host, pathname } = URL.parse(url) ?? { pathname: "" };
    const [given, wanted] = [pathname, this.path].map((path) => new TextEncoder().encode(path));
    if (given.length !== wanted.length || !timingSafeEqual(given, wanted)) {
      throw new Refusal("forbidden", "Use the whole address that `touchtrace record` printed.");
    }
    // Held against the address that the page used, which a tunnel makes another than the server's.
    const origin = headers.get("origin");
    const isForeign = origin === null
      ? /-site$/.test(headers.get("sec-fetch-site") ?? "") &&
        headers.get("sec-fetch-dest") !== "document"
      : URL.parse(origin)?.host !== host;
    if (isForeign) throw new Refusal("forbidden", "Requests from other sites are refused.");
    // Only now, so that a stranger cannot use up the page's share.
    const earnedBytes = (nowMs - this.#countedMs) / 1000 * BYTES_PER_SECOND;
    this.#allowedBytes = Math.min(this.#allowedBytes + earnedBytes, BYTES_PER_SECOND);
    this.#countedMs = nowMs;
    if (this.#allowedBytes <= 0) throw new Refusal("tooFast", "Too much at once; try again.");
    this.#allowedBytes -= LEAST_REQUEST_BYTES;
  }

  /** Reads and checks what an admitted request holds. */
  async read(request: Request): Promise<Batch> {
    const decoder = new TextDecoder();
    let [text, bytes] = ["", 0];
    let value: unknown;
    try {
      for await (const chunk of request.body ?? []) {
        this.#allowedBytes -= chunk.length;
        if ((bytes += chunk.length) > MAX_BODY_BYTES) break;
        text += decoder.decode(chunk, { stream: true });
      }
      if (bytes <= MAX_BODY_BYTES) value = JSON.parse(text);
    } catch {
      throw new Refusal("malformed", "The request is not whole JSON.");
    }
    if (bytes > MAX_BODY_BYTES) {
      throw new Refusal("tooLarge", `A request may hold ${MAX_BODY_BYTES} bytes at most.`);
    }
    const { data, error } = batchSchema.safeParse(value, { reportInput: true });
    if (error) throw new Refusal("malformed", `In the request, ${describeIssue(error.issues[0])}.`);
    return data;
  }
}
