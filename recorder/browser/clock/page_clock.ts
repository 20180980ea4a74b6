import type { CDPSession } from "playwright-core";
import { answered, HAND_BACK_WITHIN_MS } from "../deadline.ts";
import { type PageFrames, unlessGone } from "../page_frames.ts";
import { type ClockStart, installClock } from "./clock_script.ts";

/** How a page's clock starts and runs. */
export interface ClockOptions {
  /** The date at the start. A page that has loaded keeps its own; a blank one gets `FIXED_DATE_MS`. */
  dateMs?: number;
  /** Whether CSS animations and transitions move with the clock, as by default, or stand still. */
  movesAnimations?: boolean;
}

/** Noon, so that it is the same day in nearly every time zone. */
const FIXED_DATE_MS = Date.UTC(2026, 0, 1, 12);
/** A blank page has nothing but `html`, `head` and `body`. */
const OWN_DATE = `document.querySelectorAll("*").length > 3 && Date.now()`;
const KEY = "touchtrace.clock";
const CLOCK = `globalThis[Symbol.for("${KEY}")]`;
const SEED = 1;

/**
 * Stops time in every frame of a page, and in the documents that it loads later, and moves it on in
 * steps: dates, timers, animation frames and animations. It also seeds `Math.random`. Timers that
 * were set before it came run on in real time.
 *
 * Playwright's clock would take every page of the context, and cannot be removed again; nor can
 * Chromium's virtual time.
 */
export class PageClock implements AsyncDisposable {
  readonly #frames: PageFrames;
  readonly #epochMs: number;
  readonly #movesAnimations: boolean;
  /** For each session, the script that gives a new document the time. */
  readonly #scripts = new Map<CDPSession, string>();
  #nowMs = 0;

  private constructor(frames: PageFrames, { dateMs, movesAnimations }: Required<ClockOptions>) {
    this.#frames = frames;
    this.#epochMs = dateMs;
    this.#movesAnimations = movesAnimations;
  }

  static async install(frames: PageFrames, options: ClockOptions = {}): Promise<PageClock> {
    const [ownDateMs] = await frames.evaluate<number>(OWN_DATE);
    const { dateMs = ownDateMs || FIXED_DATE_MS, movesAnimations = true } = options;
    const clock = new PageClock(frames, { dateMs, movesAnimations });
    await frames.onEach(async (session) => {
      await session.send("Animation.enable");
      await session.send("Animation.setPlaybackRate", { playbackRate: 0 });
      await clock.#register(session, { runImmediately: true });
    });
    return clock;
  }

  /** Milliseconds since it was installed. */
  get nowMs(): number {
    return this.#nowMs;
  }

  /** The date that the page is told. */
  get dateMs(): number {
    return this.#epochMs + this.#nowMs;
  }

  /** When a timer or an animation frame is next due; Infinity if none is. */
  async nextDueMs(): Promise<number> {
    const times = await this.#frames.evaluate<number | null>(`${CLOCK}?.nextDueMs()`);
    return Math.min(...times.map((dueMs) => dueMs ?? Infinity));
  }

  /** Runs all that is due by then, in order. The clock never goes back. */
  async advanceTo(nowMs: number): Promise<void> {
    const hasMoved = nowMs > this.#nowMs;
    if (hasMoved) this.#nowMs = nowMs;
    await Promise.all([
      ...hasMoved ? this.#frames.sessions.map((each) => unlessGone(this.#register(each))) : [],
      this.#frames.evaluate(`${CLOCK}?.advanceTo(${this.#nowMs}, ${this.#movesAnimations})`),
    ]);
  }

  /** Gives the page the real time again. Its timers go on with what they had left. */
  async [Symbol.asyncDispose](): Promise<void> {
    const releases = [...this.#scripts].flatMap(([session, identifier]) => [
      session.send("Page.removeScriptToEvaluateOnNewDocument", { identifier }),
      session.send("Animation.setPlaybackRate", { playbackRate: 1 }),
    ]);
    const released = Promise.allSettled([
      ...releases,
      this.#frames.evaluate(`${CLOCK}?.release()`),
    ]);
    await answered(released, HAND_BACK_WITHIN_MS).catch(() => {});
  }

  async #register(session: CDPSession, { runImmediately = false } = {}): Promise<void> {
    const start: ClockStart = { key: KEY, nowMs: this.#nowMs, epochMs: this.#epochMs, seed: SEED };
    const source = `(${installClock})(${JSON.stringify(start)})`;
    const old = this.#scripts.get(session);
    const [{ identifier }] = await Promise.all([
      session.send("Page.addScriptToEvaluateOnNewDocument", { source, runImmediately }),
      old && session.send("Page.removeScriptToEvaluateOnNewDocument", { identifier: old }),
    ]);
    this.#scripts.set(session, identifier);
  }
}
