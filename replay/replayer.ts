import { BareReplayer, openSession, type ReplayerOptions } from "./bare_replayer.ts";
import { SceneSession } from "./screen_reader/scene_session.ts";
import type { Session } from "./dispatch/session.ts";
import type { Keyboard } from "./gestures/keyboard/keyboard.ts";

export type { ReplayerOptions };

/**
 * Replays a trace one event at a time. It is synchronous and knows no time but the trace's, so the
 * same events always give the same result, live or from a file.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { Replayer } from "touchtrace";
 *
 * const replayer = new Replayer();
 * const events = [
 *   ...replayer.push({ t: 0, type: "touch", phase: "down", id: 1, x: 100, y: 100 }),
 *   ...replayer.push({ t: 40, type: "touch", phase: "up", id: 1, x: 100, y: 100 }),
 *   ...replayer.finish(),
 * ];
 * equal(events.find((event) => event.type === "gesture")?.id, "ts:tap");
 * ```
 */
export class Replayer extends BareReplayer {
  constructor(options: ReplayerOptions = {}) {
    super(options, SceneSession);
  }
}

/** The session with which a replay would start. */
export function startSession(keyboard: Keyboard, options: ReplayerOptions): Session {
  return openSession(keyboard, options, SceneSession);
}
