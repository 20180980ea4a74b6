import type { InputEvent } from "./codes.ts";
import type { DeviceState } from "./device_state.ts";
import type { Lookahead } from "./lookahead.ts";

/** Follows fingers from frame to frame under one of the kernel's protocols. */
export interface Tracker {
  /** Takes the events before a `SYN_REPORT`. Lifts reach the sink first. */
  frame(events: readonly InputEvent[]): void;
  /** Works out the state at the start of a log or after a loss, from the frames that come next. */
  recover(ahead: Lookahead): void;
  /** Takes the state from the kernel instead. */
  sync?(state: DeviceState): void;
  /** Whether the next frame makes sense only if events were lost before it. */
  showsLoss?(events: readonly InputEvent[], timeMs: number): boolean;
  /** Gives what was waiting for the next frame, as that is not coming. */
  finish?(): void;
}
