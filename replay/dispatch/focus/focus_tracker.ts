import type { WinEvent } from "../../../recorder/trace/events.ts";
import { appNameOf } from "../app_modules.ts";
import type { Session } from "../session.ts";
import { WinEventLimiter } from "./win_event_limiter.ts";

/** NVDA handles the WinEvents that have gathered about this long after the first of them. */
const FLUSH_US = 10_000;

/** Gathers a trace's WinEvents, and moves the focus and the foreground as those that last say. */
export class FocusTracker {
  /** When the events that have gathered are to be handled. */
  dueUs = Infinity;
  readonly #limiter = new WinEventLimiter();
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  add(event: WinEvent, nowUs: number): void {
    this.#limiter.add(event);
    this.dueUs = Math.min(this.dueUs, nowUs + FLUSH_US);
  }

  /** Also done before any gesture, which must meet the focus that the trace has given by then. */
  flush(timeMs: number): void {
    if (this.dueUs === Infinity) return;
    this.dueUs = Infinity;
    const session = this.#session;
    const { journal, sceneSession } = session;
    journal.t = timeMs;
    const events = this.#limiter.flush((event) => sceneSession?.isAboutFocus(event) ?? false);
    // The limiter gives a foreground event twice.
    for (const event of new Set(events)) {
      if (event.event !== "focus" && event.event !== "foreground") continue;
      const appName = event.app ? appNameOf(event.app) : undefined;
      if (sceneSession) sceneSession.follow(event, appName);
      else if (appName) session.switchApp(appName, event.commandLine);
      session.followDocument();
    }
  }
}
