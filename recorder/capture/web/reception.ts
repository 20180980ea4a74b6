import type { Dimensions } from "../../base/dimensions.ts";
import { round } from "../../base/numbers.ts";
import type { TouchSample, TraceEvent } from "../../trace/events.ts";
import { MAX_CONTACTS } from "../../trace/limits.ts";
import type { RecordingSink } from "../sink.ts";
import type { Batch, Ending, Notice, PageDevice, PageEvent, PageMode } from "./protocol.ts";
import { Refusal } from "./refusal.ts";

/** What happens to a page. One that is `lost` is gone, and may have had more to send. */
export type PageNews = "opened" | "lost" | Ending | Notice;

/** Takes a recording from a page, and hears what happens to that page. */
export interface PageSink extends RecordingSink {
  /** Is called once, before anything is written. There is no device if no page came. */
  begin(device: PageDevice | undefined): void;
  /** Is told of each notice only once. */
  tell(news: PageNews): void;
}

/** A page that has been silent this long gives way to another that asks. */
export const GIVE_WAY_MS = 15_000;

/** The page whose events are being taken. */
interface Holder {
  name: string;
  device: PageDevice;
  received: number;
  /** What makes its times the trace's. */
  offsetMs: number;
  heardMs: number;
  /** It had sent everything and was not showing, so its silence hides no touch. */
  isAsleep?: boolean;
}

/** Makes one trace of the batches of one page at a time, with each event once. Time is an argument. */
export class Reception {
  /** Whether the page has ended the recording. */
  isOver = false;
  /** How far the pages' clocks have got. */
  lengthMs = 0;
  readonly #sink: PageSink;
  readonly #mode: PageMode;
  readonly #formerNames = new Set<string>();
  readonly #notices = new Set<Notice>();
  readonly #down = new Map<number, TouchSample>();
  #holder: Holder | undefined;
  /** Once the header is written: whose it is, and the server's time at the trace's zero. */
  #begun: { device: PageDevice | undefined; zeroMs: number } | undefined;
  #lastPrompt: string | undefined;
  #size: Dimensions | undefined;

  constructor(sink: PageSink, mode: PageMode) {
    this.#sink = sink;
    this.#mode = mode;
  }

  /** When the page that is recording was last heard, if there is one. */
  get heardMs(): number | undefined {
    return this.#holder?.heardMs;
  }

  /** Writes what is new in a batch, and gives how many of its page's events have arrived. */
  take(batch: Batch, nowMs: number): number {
    const holder = this.#holder?.name === batch.page ? this.#holder : this.#seat(batch, nowMs);
    if (batch.from > holder.received) {
      throw new Refusal("malformed", `Events ${holder.received} to ${batch.from - 1} are missing.`);
    }
    const events = batch.events.slice(holder.received - batch.from);
    this.#checkFingers(events);
    holder.heardMs = nowMs;
    holder.device = batch.device;
    holder.received += events.length;
    // A page that was opened on the wrong machine and closed again leaves nothing in the trace.
    if (events.length > 0 || this.#mode === "idle") this.#begin(batch.device, nowMs - batch.nowMs);
    const { offsetMs } = holder;
    this.#write(events.map((event) => ({ ...event, t: round(event.t + offsetMs, 3) })));
    for (const notice of batch.notices) {
      if (!this.#notices.has(notice)) this.#sink.tell(notice);
      this.#notices.add(notice);
    }
    const isWhole = holder.received >= batch.total;
    holder.isAsleep = isWhole && batch.hidden;
    if (isWhole && this.#begun) {
      this.lengthMs = Math.max(this.lengthMs, round(batch.nowMs + offsetMs, 3));
      this.#sink.idleUntil(batch.nowMs + offsetMs);
    }
    if (batch.ending === "left" || (batch.ending && isWhole)) {
      this.#unseat(isWhole ? batch.ending : "lost");
      // Free touching can go on in another page, but a test cannot.
      this.isOver = batch.ending !== "left" || (this.#mode !== "free" && this.#begun !== undefined);
    }
    return holder.received;
  }

  /** Leaves a whole trace, whether or not a page came or is still there. */
  finish(): void {
    this.#begin(this.#holder?.device, 0);
    this.#giveUp();
    if (this.#lastPrompt && this.#lastPrompt !== "done") {
      this.#write([{ t: this.lengthMs, type: "prompt", task: "done" }]);
    }
    this.isOver = true;
  }

  #seat({ page: name, device, from, nowMs: pageMs }: Batch, nowMs: number): Holder {
    if (this.isOver || this.#formerNames.has(name) || from > 0) {
      throw new Refusal("taken", "This page's recording has ended.");
    }
    const begun = this.#begun;
    if (
      this.#holder &&
      (nowMs - this.#holder.heardMs < GIVE_WAY_MS || (begun && this.#mode !== "free"))
    ) {
      throw new Refusal("taken", "Another page is recording. Close that one, then reload this.");
    }
    if (begun && begun.device?.userAgent !== device.userAgent) {
      throw new Refusal("taken", "This recording is of another device. Start a new one for this.");
    }
    this.#giveUp();
    const offsetMs = begun ? Math.max(nowMs - pageMs - begun.zeroMs, this.lengthMs) : 0;
    const { width, height } = device.viewport;
    if (begun && (width !== this.#size?.width || height !== this.#size.height)) {
      this.#write([{ t: round(offsetMs, 3), type: "surface", width, height }]);
    }
    this.#sink.tell("opened");
    return this.#holder = { name, device, received: 0, offsetMs, heardMs: nowMs };
  }

  #giveUp(): void {
    if (this.#holder) this.#unseat(this.#holder.isAsleep ? "left" : "lost");
  }

  #unseat(why: Ending | "lost"): void {
    const { name, device } = this.#holder!;
    this.#formerNames.add(name);
    this.#holder = undefined;
    if (why === "finished") this.#begin(device, 0);
    const t = this.lengthMs;
    if (why !== "finished" && this.#begun) {
      this.#write([
        ...why === "lost" ? [{ t, type: "dropped", reason: "disconnected" } as const] : [],
        ...[...this.#down.values()].map(({ id, x, y }) =>
          ({ t, type: "touch", phase: "cancel", id, x, y, reason: "disconnected" }) as const
        ),
      ]);
    }
    this.#sink.tell(why);
  }

  #begin(device: PageDevice | undefined, zeroMs: number): void {
    if (this.#begun) return;
    this.#begun = { device, zeroMs };
    this.#size = device?.viewport;
    this.#sink.begin(device);
  }

  /** With more fingers down than a trace may have, the file could not be opened. */
  #checkFingers(events: readonly PageEvent[]): void {
    const down = new Set(this.#down.keys());
    for (const event of events) {
      if (event.type !== "touch") continue;
      if (event.phase === "up" || event.phase === "cancel") down.delete(event.id);
      else if (down.add(event.id).size > MAX_CONTACTS) {
        throw new Refusal("malformed", `More than ${MAX_CONTACTS} fingers are down at once.`);
      }
    }
  }

  #write(events: readonly TraceEvent[]): void {
    if (events.length === 0) return;
    for (const event of events) {
      this.lengthMs = Math.max(this.lengthMs, event.t);
      if (event.type === "prompt") this.#lastPrompt = event.task;
      if (event.type === "surface") this.#size = event;
      if (event.type !== "touch") continue;
      if (event.phase === "up" || event.phase === "cancel") this.#down.delete(event.id);
      else this.#down.set(event.id, event);
    }
    this.#sink.write(events);
  }
}
