import { counted } from "../../../recorder/base/counted.ts";
import { round } from "../../../recorder/base/numbers.ts";
import { AxisLog } from "../axis/axis_log.ts";
import { Ruler } from "../axis/ruler.ts";
import type { Symptom } from "../axis/symptom.ts";
import type { Check, OtherEvent } from "../check.ts";
import type { Contact } from "../contact.ts";
import type { AxisFault, CheckResult, Region } from "../diagnosis.ts";
import { across, AXES, type Axis } from "../geometry.ts";
import { sidesOf } from "../region.ts";
import { type Finding, resultOf } from "../tally.ts";
import type { TraceState } from "../trace_state.ts";
import { NEEDS_HAND, sentences, times } from "../wording.ts";

const CHECK = { code: "axis", unit: "px" } as const;

/** An axis that changed less often has not shown that it works. */
const LEAST_CHANGES = 8;

const WRONG_RANGE = "That is a wrong range, not noise: the driver or the firmware holds the " +
  "position in too few bits, or was given another panel's size. Compare the range that the " +
  "driver declares with the controller's configuration.";

const CAUSES: Record<AxisFault["kind"], string> = {
  frozen:
    "One axis is not being read. Look for a broken wire or a loose cable, then for a driver " +
    "that reads the wrong field of the report.",
  clipped: WRONG_RANGE,
  wrapped: WRONG_RANGE,
  coarse: "The low bits of the position are lost, or the controller does not interpolate between " +
    "its sensor lines. Look at the driver's scaling and the controller's configuration.",
};

interface Found extends Symptom {
  ruler: Ruler;
}

/** Whether each axis follows the finger smoothly over its whole range. */
export class AxisCheck implements Check {
  readonly #state: TraceState;
  /** Made at the first touch on a surface, so that it is of the surface as it then is. */
  #logs: { rulers: Ruler[]; x: AxisLog; y: AxisLog } | undefined;
  #found: Found[] = [];
  /** A clip that may be the screen's edge. */
  #stop: Found | undefined;
  #tested = false;
  /** One that stood still while the other moved, but too briefly to call it frozen. */
  #idleAxis: Axis | undefined;

  constructor(state: TraceState) {
    this.#state = state;
  }

  landed(contact: Contact): void {
    this.#logs ??= this.#start();
    this.moved(contact);
  }

  moved(contact: Contact): void {
    this.#logs?.x.add(contact);
    this.#logs?.y.add(contact);
  }

  event({ type }: OtherEvent): void {
    if (type === "surface") this.#close();
  }

  result(): CheckResult {
    const { code } = CHECK;
    this.#close();
    const result = resultOf(CHECK, this.#found.map((found) => this.#findingOf(found)));
    if (result) {
      const { limit: _, ...rest } = result;
      const axisFaults = this.#found.map(faultOf);
      return { ...rest, value: axisFaults[0].valuePx, axisFaults };
    }
    if (this.#state.generated) return { code, status: "untested", message: NEEDS_HAND };
    if (this.#stop) {
      const message =
        `The ${this.#stop.ruler.axis} axis stops at ${round(this.#stop.valuePx, 0)}, ` +
        "which is a clip unless the screen ends there. Give its size with --screen or --device.";
      return { code, status: "untested", message };
    }
    if (!this.#tested) {
      const message = sentences(
        this.#idleAxis &&
          `The ${this.#idleAxis} axis never changed, as on the bezel or if it is frozen.`,
        "Needs long drags, both across and down.",
      );
      return { code, status: "untested", message };
    }
    const message = "Where it was touched, neither axis is frozen, clipped, wrapped or coarse.";
    return { code, status: "pass", message };
  }

  #start(): { rulers: Ruler[]; x: AxisLog; y: AxisLog } {
    const { surface, origin } = this.#state;
    const rulers = AXES.map((axis) => new Ruler(axis, { surface, declared: origin.axes?.[axis] }));
    return { rulers, x: new AxisLog(rulers[0]), y: new AxisLog(rulers[1]) };
  }

  #close(): void {
    const logs = this.#logs;
    this.#logs = undefined;
    if (!logs || this.#found.length > 0) return;
    this.#tested ||= Math.min(logs.x.changes, logs.y.changes) >= LEAST_CHANGES;
    this.#idleAxis = AXES.find((axis) =>
      logs[axis].changes === 0 && logs[across(axis)].changes >= LEAST_CHANGES
    );
    const found = logs.rulers
      .flatMap((ruler) => logs[ruler.axis].faults().map((symptom) => ({ ...symptom, ruler })))
      .filter((each) => !this.#state.generated || isBeyondSynth(each));
    this.#stop ??= found.find(({ mayBeEdge }) => mayBeEdge);
    this.#found = found.filter(({ mayBeEdge }) => !mayBeEdge);
  }

  #findingOf(found: Found): Finding {
    return {
      tally: found.tally,
      status: "warn",
      message: () => this.#account(found),
      advice: `${CAUSES[found.kind]} To see it over the whole panel, run ` +
        `${this.#state.record.guided}.`,
      regions: regionsOf(found),
    };
  }

  #account(found: Found): string {
    const { axis, kind, deviceValue } = faultOf(found);
    const { valuePx, guessed, tally: { count }, ruler: { range } } = found;
    const { surface } = this.#state;
    const value = round(valuePx, 0);
    const differs = deviceValue !== undefined && deviceValue !== value;
    const at = differs ? `${value} (${deviceValue} in the device's units)` : value;
    switch (kind) {
      case "frozen":
        return guessed
          ? `The ${axis} axis is frozen: the device never sent it, wherever the finger went.`
          : `The ${axis} axis is frozen at ${at}, wherever the finger goes on the other.`;
      case "clipped":
        return `The ${axis} axis is clipped at ${at}: ${counted(count, "contact")} stopped on ` +
          "exactly that value and none went past it" +
          (range
            ? `, though the surface goes on to ${
              round(found.beyond?.toPx === undefined ? range.toPx : range.fromPx, 0)
            }.`
            : ". If the screen ends there, say so with --screen or --device.");
      case "wrapped":
        return `The ${axis} axis wraps at ${at}: a finger that crossed it came back at the other ` +
          `end ${times(count)}.`;
      case "coarse": {
        const size = surface.measure(axis === "x" ? valuePx : 0, axis === "y" ? valuePx : 0);
        return `The ${axis} axis moves only in coarse steps of ${value} px${
          surface.unit === "mm" ? ` (${surface.say(size)})` : ""
        }.`;
      }
    }
  }
}

/** `synth` draws exact straight lines, which look like a frozen axis, or a clip at any value. */
function isBeyondSynth({ kind, valuePx, ruler }: Found): boolean {
  return kind === "clipped"
    ? ruler.powerOfTwoIn({ fromPx: valuePx, toPx: valuePx }) !== undefined
    : kind !== "frozen";
}

function faultOf({ kind, valuePx, guessed, ruler }: Found): AxisFault {
  const { axis, unitPx } = ruler;
  if (guessed) return { axis, kind };
  const deviceValue = kind === "coarse"
    ? unitPx && Math.round(valuePx / unitPx)
    : ruler.toDevice(valuePx);
  return {
    axis,
    kind,
    valuePx: round(valuePx, 2),
    ...deviceValue !== undefined && { deviceValue },
  };
}

function regionsOf({ kind, valuePx, guessed, beyond, ruler: { axis } }: Found): Region[] {
  if (kind === "coarse" || guessed) return [];
  return [{
    kind: beyond ? "unreachable" : "frozen",
    proven: false,
    label: `${axis} ${kind} at ${round(valuePx, 0)}`,
    ...sidesOf(axis, beyond ?? { fromPx: valuePx, toPx: valuePx }),
  }];
}
