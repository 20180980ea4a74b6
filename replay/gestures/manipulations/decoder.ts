import type { WmGestureEvent } from "../../../recorder/trace/events.ts";
import { decodeGestureArguments } from "../../../recorder/trace/gesture_arguments.ts";
import type { GestureSwitches } from "../../../recorder/trace/gesture_switches.ts";
import type { ManipulationEvent } from "../gesture.ts";
import {
  type ContinuousName,
  manipulationEvent,
  type Totals,
  totalsAt,
  unwrapAngle,
} from "./manipulation.ts";

/** No hand turns this far between two messages, so the argument must have wrapped round. */
const WRAP_RADIANS = 1.5 * Math.PI;

interface Run {
  startX: number;
  startY: number;
  /** Unknown until Windows gives a distance above zero. */
  startDistancePx: number | undefined;
  totals: Totals;
  open: boolean;
}

/** Turns recorded `WM_GESTURE` messages into manipulations. */
export class ManipulationDecoder {
  readonly #switches: GestureSwitches;
  readonly #emit: (event: ManipulationEvent) => void;
  /** One for each gesture, since one set of touches can change from one to another and back. */
  readonly #runs = new Map<ContinuousName, Run>();
  #nowUs = 0;
  /** A two-finger tap came with `begin` alone, so its `end` is still to come. */
  #tapBegun = false;

  constructor(switches: GestureSwitches, emit: (event: ManipulationEvent) => void) {
    this.#switches = switches;
    this.#emit = emit;
  }

  push(message: WmGestureEvent, nowUs: number): void {
    this.#nowUs = nowUs;
    const { name } = message;
    if (name === "begin" || name === "end") {
      for (const running of this.#runs.keys()) this.#close(running);
    } else if (this.#switches[name]) {
      if (name === "twoFingerTap" || name === "pressAndTap") this.#tap(name, message);
      else this.#step(name, message);
    }
  }

  #tap(name: "twoFingerTap" | "pressAndTap", message: WmGestureEvent): void {
    // Press and tap goes on sending messages while the first finger stays down.
    const { flags = [] } = message;
    if (!flags.includes("begin") && (name === "pressAndTap" || this.#tapBegun)) {
      this.#tapBegun &&= !flags.includes("end");
      return;
    }
    this.#tapBegun = name === "twoFingerTap" && flags.includes("begin") && !flags.includes("end");
    const moment = { name, phase: "end", source: "windows", timeUs: this.#nowUs } as const;
    const event = manipulationEvent(totalsAt(message.x, message.y), moment);
    this.#emit(Object.assign(event, decodeGestureArguments(message)));
  }

  #step(name: ContinuousName, message: WmGestureEvent): void {
    const { x, y, flags = [] } = message;
    const [begins, inertia] = [flags.includes("begin"), flags.includes("inertia")];
    if (begins || (inertia && !this.#switches.inertia)) this.#close(name);
    if (inertia && !this.#switches.inertia) return;

    let run = this.#runs.get(name);
    // Inertia may outlast the end of the touches, and then carries on the same totals.
    if (!run || begins || (!run.open && !inertia)) {
      run = {
        startX: x,
        startY: y,
        startDistancePx: undefined,
        totals: totalsAt(x, y),
        open: false,
      };
      this.#runs.set(name, run);
    }
    let previous = run.totals;
    run.totals = advance(run, message);
    const moment = { name, source: "windows", timeUs: this.#nowUs, inertia } as const;
    const ends = flags.includes("end");
    if (!run.open || !ends) {
      const phase = run.open ? "update" : "begin";
      this.#emit(manipulationEvent(run.totals, { ...moment, phase, previous }));
      previous = run.totals;
    }
    run.open = !ends;
    if (ends) this.#emit(manipulationEvent(run.totals, { ...moment, phase: "end", previous }));
  }

  /** Ends a gesture that Windows left without an `end` flag. */
  #close(name: ContinuousName): void {
    const run = this.#runs.get(name);
    if (!run?.open) return;
    run.open = false;
    const { totals } = run;
    const moment = { name, phase: "end", source: "windows", timeUs: this.#nowUs } as const;
    this.#emit(manipulationEvent(totals, { ...moment, previous: totals }));
  }
}

function advance(run: Run, message: WmGestureEvent): Totals {
  const { name, x, y, flags } = message;
  const { distance = 0, angle } = decodeGestureArguments(message);
  const totals = { ...run.totals, x, y, panX: x - run.startX, panY: y - run.startY };
  // A pan's argument is a distance too, but between the fingers, and says nothing of its travel.
  if (name === "zoom" && distance > 0) totals.scale = distance / (run.startDistancePx ??= distance);
  // The angle that comes with `begin` is the fingers' own, not a turn.
  if (angle && !flags?.includes("begin")) {
    const wrapped = totals.angle !== 0 && Math.abs(angle - totals.angle) > WRAP_RADIANS;
    totals.angle = wrapped ? unwrapAngle(angle, totals.angle) : angle;
  }
  return totals;
}
