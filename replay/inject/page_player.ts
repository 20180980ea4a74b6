import { messageOf, TouchtraceError } from "../../recorder/base/error.ts";
import { causeOf } from "../../recorder/browser/browser_error.ts";
import { answered, LONGEST_TIMER_MS } from "../../recorder/browser/deadline.ts";
import type { TouchCommand } from "./page_touches.ts";

/** A DevTools session with a page, as Playwright's `CDPSession` is. */
export interface DevToolsSession {
  send(method: string, parameters?: object): Promise<unknown>;
  detach(): Promise<void>;
}

/** The most commands sent before waiting for the page, so that a late player cannot flood it. */
const MAX_UNANSWERED = 64;

/** A gap this long is worth waiting for the page even when late, since its zoom may have moved on. */
const PAUSE_MS = 100;

const ZOOM = "visualViewport.scale";
/** A pinch shows in the scale two frames on. A hidden page draws none, hence the timer. */
const ZOOM_ONCE_DRAWN = `new Promise((done) => {
  requestAnimationFrame(() => requestAnimationFrame(done));
  setTimeout(done, 250);
}).then(() => ${ZOOM})`;

/**
 * Sends each command when it is due. Chromium answers a move once a frame, so commands that fall due
 * meanwhile go together and are coalesced, as those of a fast panel are.
 */
export class PagePlayer implements AsyncDisposable {
  /** From the first command to the latest, at the speed played. */
  durationMs = 0;
  readonly #session: DevToolsSession;
  readonly #speed: number;
  readonly #timeoutMs: number;
  #start: { traceMs: number; clockMs: number; epochMs: number } | undefined;
  #unanswered: Promise<unknown>[] = [];
  #fingersDown = 0;
  #zoom = 1;
  #zooming = false;

  constructor(session: DevToolsSession, pace: { speed: number; timeoutMs: number }) {
    this.#session = session;
    this.#speed = pace.speed;
    this.#timeoutMs = pace.timeoutMs;
  }

  /** Call before the first command. */
  async prepare(): Promise<void> {
    const { entries, currentIndex } = await this.#ask("Page.getNavigationHistory") as {
      entries: { url: string }[];
      currentIndex: number;
    };
    // A flick to the right means "back", and would leave for the blank page that a tab starts with.
    if (entries.length === 2 && currentIndex === 1 && entries[0].url === "about:blank") {
      await this.#ask("Page.resetNavigationHistory");
    }
    // Input that comes before a page's first frame is dropped.
    this.#zoom = await this.#readZoom(ZOOM_ONCE_DRAWN);
  }

  async play(commands: readonly TouchCommand[]): Promise<void> {
    for (const command of commands) {
      this.#start ??= { traceMs: command.timeMs, clockMs: performance.now(), epochMs: Date.now() };
      const offsetMs = (command.timeMs - this.#start.traceMs) / this.#speed;
      const dueMs = this.#start.clockMs + offsetMs;
      const newInstant = offsetMs > this.durationMs;
      const mustWait = offsetMs - this.durationMs >= PAUSE_MS ||
        this.#unanswered.length >= MAX_UNANSWERED;
      if (newInstant && (mustWait || dueMs > performance.now())) {
        await this.drain();
        await sleepUntil(dueMs);
      }
      this.durationMs = offsetMs;
      this.#dispatch(command, this.#start.epochMs + offsetMs);
    }
  }

  /** Waits until the page has had everything that was sent. */
  async drain(): Promise<void> {
    await Promise.all(this.#unanswered.splice(0));
    let zoom = await this.#readZoom(this.#zooming ? ZOOM_ONCE_DRAWN : ZOOM);
    if (zoom !== this.#zoom && !this.#zooming) zoom = await this.#readZoom(ZOOM_ONCE_DRAWN);
    this.#zooming = this.#fingersDown > 0 && (this.#zooming || zoom !== this.#zoom);
    this.#zoom = zoom;
  }

  /** Leaves no finger on a page that a failure interrupted. */
  async [Symbol.asyncDispose](): Promise<void> {
    if (this.#fingersDown > 0) {
      this.#dispatch({ timeMs: 0, type: "touchCancel", touchPoints: [] }, Date.now());
    }
    // The page may be closed or stuck, which is then the failure that is being reported.
    await Promise.allSettled(this.#unanswered);
    await answered(this.#session.detach(), this.#timeoutMs).catch(() => {});
  }

  #dispatch({ type, touchPoints }: TouchCommand, epochMs: number): void {
    if (type === "touchStart") this.#fingersDown += touchPoints.length;
    if (type === "touchEnd") this.#fingersDown -= touchPoints.length;
    if (type === "touchCancel") this.#fingersDown = 0;
    // Chromium multiplies positions by the page's zoom, so a pinch would otherwise feed on itself.
    const zoom = this.#zoom;
    const answer = this.#ask("Input.dispatchTouchEvent", {
      type,
      touchPoints: touchPoints.map((point) => ({ ...point, x: point.x / zoom, y: point.y / zoom })),
      timestamp: epochMs / 1000,
    }, FINGER_LOST);
    // The failure is seen when the answer is awaited.
    answer.catch(() => {});
    this.#unanswered.push(answer);
  }

  async #readZoom(expression: string): Promise<number> {
    const parameters = { expression, awaitPromise: true };
    const answer = await this.#ask("Runtime.evaluate", parameters, DOCUMENT_LOST);
    return (answer as { result: { value?: number } } | undefined)?.result.value || 1;
  }

  async #ask(method: string, parameters?: object, harmless?: RegExp): Promise<unknown> {
    try {
      return await answered(this.#session.send(method, parameters), this.#timeoutMs);
    } catch (error) {
      if (error instanceof TouchtraceError) throw error;
      if (harmless?.test(messageOf(error))) return undefined;
      throw new TouchtraceError(`the page stopped taking input: ${causeOf(error)}`);
    }
  }
}

/** What Chromium says when the page has gone to another address in mid-gesture. */
const FINGER_LOST = /Must send a TouchStart first/;
const DOCUMENT_LOST = /context was destroyed|Cannot find .*context|navigated|was collected/;

async function sleepUntil(clockMs: number): Promise<void> {
  for (let leftMs; (leftMs = clockMs - performance.now()) > 0;) {
    await new Promise((resolve) => setTimeout(resolve, Math.min(leftMs, LONGEST_TIMER_MS)));
  }
}
