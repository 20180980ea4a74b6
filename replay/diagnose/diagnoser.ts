import type { Dimensions } from "../../recorder/base/dimensions.ts";
import { round } from "../../recorder/base/numbers.ts";
import type { TouchSample, TraceEvent } from "../../recorder/trace/events.ts";
import { createHeader, type TraceHeader } from "../../recorder/trace/header.ts";
import { resolveThresholds, type Thresholds } from "../gestures/thresholds.ts";
import { checkAccuracy } from "./checks/accuracy.ts";
import { checkContactCount } from "./checks/contact_count.ts";
import { checkDeadZone } from "./checks/dead_zone.ts";
import { DropoutCheck } from "./checks/dropout.ts";
import { DroppedCheck } from "./checks/dropped.ts";
import { GestureStreamCheck } from "./checks/gesture_stream.ts";
import { GhostCheck } from "./checks/ghost.ts";
import { JitterCheck } from "./checks/jitter.ts";
import { JumpCheck } from "./checks/jump.ts";
import { checkLinearity } from "./checks/linearity.ts";
import { LostLiftCheck } from "./checks/lost_lift.ts";
import { checkMapping } from "./checks/mapping.ts";
import { NearMissCheck } from "./checks/near_miss.ts";
import { ProtocolCheck } from "./checks/protocol.ts";
import { ReportRateCheck } from "./checks/report_rate.ts";
import type { Contact } from "./contact.ts";
import type { Diagnosis } from "./diagnosis.ts";
import { StepLog } from "./guided/step_log.ts";
import { Surface } from "./surface.ts";
import { TraceState } from "./trace_state.ts";

/** What a diagnosis depends on besides the events. */
export interface DiagnoserOptions {
  /** The trace's header. */
  header?: TraceHeader;
  /** The surface's size in pixels, if the header gives none. */
  screen?: Dimensions;
  /** The surface's size in millimetres, in place of the header's. */
  sizeMm?: Dimensions;
  /** Changes to the classifier's thresholds. */
  set?: Partial<Thresholds>;
  /** Nobody touched the screen during the whole trace, so every contact is a ghost. */
  idle?: boolean;
}

/** Checks the health of touch input in one pass, in memory that does not grow with its length. */
export class Diagnoser {
  readonly #state: TraceState;
  readonly #steps: StepLog;
  // Each check is called by name, since a loop over them all would slow every sample.
  readonly #protocol: ProtocolCheck;
  readonly #lostLift: LostLiftCheck;
  readonly #dropped = new DroppedCheck();
  readonly #ghost: GhostCheck;
  readonly #dropout: DropoutCheck;
  readonly #jump: JumpCheck;
  readonly #reportRate: ReportRateCheck;
  readonly #jitter: JitterCheck;
  readonly #gestureStream: GestureStreamCheck;
  readonly #nearMiss: NearMissCheck;
  #diagnosis: Diagnosis | undefined;

  constructor(options: DiagnoserOptions = {}) {
    const { header = createHeader() } = options;
    const surface = new Surface(header, options);
    const state = new TraceState({ header, surface, thresholds: resolveThresholds(options.set) });
    this.#state = state;
    this.#steps = new StepLog(state);
    this.#protocol = new ProtocolCheck(state);
    this.#lostLift = new LostLiftCheck(state);
    this.#ghost = new GhostCheck(state);
    this.#dropout = new DropoutCheck(state);
    this.#jump = new JumpCheck(state);
    this.#reportRate = new ReportRateCheck(state);
    this.#jitter = new JitterCheck(state);
    this.#gestureStream = new GestureStreamCheck(state);
    this.#nearMiss = new NearMissCheck(state);
  }

  /** Takes the trace's next event. */
  push(event: TraceEvent): void {
    const state = this.#state;
    state.advanceTo(event.t);
    switch (event.type) {
      case "touch":
        return this.#touch(event);
      case "wmGesture":
        return this.#gestureStream.message(event);
      case "prompt":
        this.#lostLift.prompted(event);
        this.#ghost.prompted(event);
        this.#steps.prompted(event);
        state.prompt = event;
        return;
      case "dropped":
        state.droppedMs = state.nowMs;
        return this.#dropped.dropped(event.t);
    }
  }

  /** Ends the trace and gives every check's result. */
  finish(): Diagnosis {
    return this.#diagnosis ??= this.#conclude();
  }

  #touch(sample: TouchSample): void {
    const { phase } = sample;
    const contact = this.#state.live.get(sample.id);
    this.#protocol.sample(sample, contact);
    this.#nearMiss.sample(sample);
    if (contact && phase === "move") this.#move(contact, sample);
    else {
      if (contact) this.#end(contact, sample);
      if (phase === "down" || phase === "move") this.#land(sample);
    }
    this.#gestureStream.sample(sample);
  }

  #land(sample: TouchSample): void {
    const contact = this.#state.land(sample);
    this.#lostLift.landed(contact);
    if (sample.phase === "down") this.#ghost.landed(contact);
    this.#dropout.landed(contact);
    this.#jitter.landed(contact);
    this.#gestureStream.landed();
    this.#steps.landed(contact);
  }

  #move(contact: Contact, sample: TouchSample): void {
    contact.moveTo(sample);
    this.#dropout.moved(contact);
    this.#jump.moved(contact);
    this.#reportRate.moved(contact);
    this.#jitter.moved(contact);
    this.#steps.moved(contact);
  }

  /** `sample` is a lift, a cancel, or a second `down` that takes the contact's id. */
  #end(contact: Contact, sample: TouchSample): void {
    if (sample.phase !== "down") contact.endMs = Math.max(sample.t, contact.timeMs);
    this.#lostLift.ended(contact, sample);
    this.#ghost.ended(contact);
    if (sample.phase === "up") this.#dropout.lifted(contact);
    this.#jump.ended(contact);
    this.#jitter.ended(contact);
    this.#steps.ended(contact);
    this.#state.remove(contact);
  }

  #conclude(): Diagnosis {
    const { live, durationMs, contacts, maxContacts, surface, header } = this.#state;
    for (const contact of live.values()) {
      this.#jump.ended(contact);
      this.#jitter.ended(contact);
    }
    const { aims, strokes, chords, unanswered } = this.#steps.finish();
    const mapping = checkMapping(aims, surface);
    const reportRateHz = this.#reportRate.rateHz ?? null;
    return {
      summary: { durationMs: round(durationMs, 3), contacts, maxContacts, reportRateHz },
      checks: [
        this.#protocol.result(),
        this.#lostLift.result(),
        this.#dropped.result(),
        this.#ghost.result(),
        this.#dropout.result(),
        this.#jump.result(),
        this.#reportRate.result(),
        this.#jitter.result(),
        checkLinearity(strokes, surface),
        checkAccuracy(aims, surface),
        mapping,
        checkDeadZone({ strokes, unanswered }, { surface, misplaced: "fault" in mapping }),
        checkContactCount(chords, header),
        this.#gestureStream.result(),
        this.#nearMiss.result(),
      ],
    };
  }
}
