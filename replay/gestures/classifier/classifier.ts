import type { TouchSample } from "../../../recorder/trace/events.ts";
import { toMicroseconds } from "../../../recorder/trace/time.ts";
import type { Thresholds } from "../thresholds.ts";
import { ActionQueue, type QueuedAction } from "./action_queue.ts";
import { Finger, FLICKS } from "./finger.ts";
import { type TouchVerdict, VerdictLog } from "./verdict.ts";

/** Everything that fingers can do. */
export const TOUCH_ACTIONS = [
  "tap",
  "tapandhold",
  ...FLICKS,
  "hoverdown",
  "hover",
  "hoverup",
] as const;

/** Something that fingers can do. */
export type TouchAction = typeof TOUCH_ACTIONS[number];

/** A gesture apart from its time and place. */
export interface TouchShape {
  action: TouchAction;
  fingers: number;
  /** Taps in a row. */
  count: number;
  /** Other fingers that were hovering meanwhile. */
  held: number;
}

/** A gesture as the classifier finds it. */
export interface ClassifiedTouch extends TouchShape {
  t: number;
  x: number;
  y: number;
}

/** Where a classifier's findings go. */
export interface ClassifierListener {
  onGesture?(gesture: ClassifiedTouch): void;
  /** Called once for each touch, as it ends. */
  onVerdict?(verdict: TouchVerdict): void;
}

/** Turns touch samples into gestures by the rules of NVDA's classic tracker, on the samples' clock. */
export class Classifier {
  readonly #thresholds: Thresholds;
  readonly #holdUs: number;
  readonly #multiTapUs: number;
  readonly #onGesture: ClassifierListener["onGesture"];
  readonly #verdicts: VerdictLog | undefined;
  readonly #queue = new ActionQueue();
  readonly #down = new Map<number, Finger>();
  /** Each of these three is in the order of arrival. */
  readonly #undecided: Finger[] = [];
  #awaitingStack: Finger[] = [];
  readonly #stack: Finger[] = [];
  #nowUs = -Infinity;

  constructor(thresholds: Thresholds, listener: ClassifierListener) {
    this.#thresholds = thresholds;
    this.#holdUs = toMicroseconds(thresholds.holdMs);
    this.#multiTapUs = toMicroseconds(thresholds.multiTapMs);
    this.#onGesture = listener.onGesture;
    this.#verdicts = listener.onVerdict && new VerdictLog(listener.onVerdict);
  }

  /** When something next happens without a sample. A tap's deadline waits for undecided fingers. */
  get nextTimerUs(): number {
    return this.#undecided.length > 0
      ? this.#undecided[0].startUs + this.#holdUs
      : this.#queue.nextDeadlineUs;
  }

  /** Lets time pass. The clock never goes back. */
  advanceTo(timeUs: number): void {
    this.#runTimers(timeUs);
    if (timeUs > this.#nowUs) this.#nowUs = timeUs;
  }

  push(sample: TouchSample): void {
    this.advanceTo(toMicroseconds(sample.t));
    // Adding 0 turns −0 into 0.
    const x = Math.floor(sample.x) + 0;
    const y = Math.floor(sample.y) + 0;
    const { phase, id } = sample;
    const finger = this.#down.get(id);
    if (finger && phase !== "down") finger.moveTo(x, y);
    if (finger && phase !== "move") this.#lift(finger, phase === "up");
    if (phase === "down" || (phase === "move" && !finger)) {
      this.#land(new Finger(id, { timeUs: this.#nowUs, x, y }));
    }
    this.#pass();
  }

  /** Lets every deadline run out. Fingers that are still down stay down. */
  finish(): void {
    this.#runTimers(Number.MAX_VALUE);
    for (const finger of this.#down.values()) this.#verdicts?.ended(finger, this.#nowUs);
  }

  #runTimers(untilUs: number): void {
    for (let dueUs = this.nextTimerUs; dueUs <= untilUs; dueUs = this.nextTimerUs) {
      this.#nowUs = dueUs;
      const finger = this.#undecided.shift();
      if (finger) {
        finger.state = "hovering";
        this.#awaitingStack.push(finger);
        this.#enqueue(finger, "hold");
      }
      this.#pass();
    }
  }

  #land(finger: Finger): void {
    this.#down.set(finger.id, finger);
    this.#undecided.push(finger);
    this.#verdicts?.landed(finger);
  }

  #lift(finger: Finger, normally: boolean): void {
    finger.lifted = true;
    this.#down.delete(finger.id);
    if (finger.state === "undecided") {
      this.#undecided.splice(this.#undecided.indexOf(finger), 1);
      const state = finger.state = normally ? finger.judgeLift(this.#thresholds) : "cancelled";
      if (state !== "none" && state !== "cancelled") this.#enqueue(finger, state);
    }
    this.#verdicts?.ended(finger, this.#nowUs);
  }

  #enqueue(finger: Finger, action: QueuedAction["action"]): void {
    finger.merge = this.#queue.add({
      action,
      fingers: 1,
      count: 1,
      sumX: finger.startX,
      sumY: finger.startY,
      startUs: finger.startUs,
      endUs: this.#nowUs,
      deadlineUs: action === "tap" ? finger.startUs + this.#multiTapUs : -Infinity,
      hovering: action === "hold" ? [finger] : [],
    }, this.#undecided.length === 0);
  }

  #pass(): void {
    const stack = this.#stack;
    for (let index = 0; index < stack.length; index++) {
      if (!stack[index].lifted) continue;
      const [finger] = stack.splice(index--, 1);
      this.#emitHover("hoverup", finger, stack.length);
    }
    if (this.#undecided.length === 0 && !this.#queue.isEmpty) {
      for (const queued of this.#queue.takeDue(this.#nowUs)) this.#emitQueued(queued);
    }
    if (this.#awaitingStack.length > 0 && this.#queue.isEmpty) {
      for (const finger of this.#awaitingStack) {
        if (finger.lifted || finger.stacked) continue;
        this.#join(finger);
        this.#emitHover("hoverdown", finger, stack.length - 1);
      }
      this.#awaitingStack = [];
    }
    if (stack.length > 0) this.#emitHover("hover", stack[stack.length - 1], stack.length - 1);
  }

  #emitQueued({ action, fingers, count, sumX, sumY, hovering }: QueuedAction): void {
    if (action === "hold") return;
    const [x, y] = [Math.floor(sumX / fingers), Math.floor(sumY / fingers)];
    const held = this.#stack.length;
    this.#onGesture?.({ t: this.#nowUs / 1000, action, fingers, count, held, x, y });
    for (const finger of hovering) this.#join(finger);
  }

  #join(finger: Finger): void {
    finger.stacked = true;
    this.#stack.push(finger);
  }

  #emitHover(action: TouchAction, { x, y }: Finger, held: number): void {
    this.#onGesture?.({ t: this.#nowUs / 1000, action, fingers: 1, count: 1, held, x, y });
  }
}
