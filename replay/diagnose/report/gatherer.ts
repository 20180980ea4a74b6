import type { Dimensions } from "../../../recorder/base/dimensions.ts";
import type { TraceEvent } from "../../../recorder/trace/events.ts";
import type { TraceHeader } from "../../../recorder/trace/header.ts";
import { Replayer, type ReplayerOptions } from "../../replayer.ts";
import { Diagnoser, type DiagnoserOptions } from "../diagnoser.ts";
import type { Diagnosis } from "../diagnosis.ts";
import { frame, type Framing } from "./framing.ts";
import { type Moment, MomentKeeper } from "./moment_keeper.ts";
import { type KeptTrails, type Share, TrailKeeper } from "./trail_keeper.ts";

/** The most touch samples that a page draws and still plays smoothly. */
const MAX_REPORT_SAMPLES = 100_000;

/** The most gestures that a report lists; likewise scripts, speech and each other type. */
const MAX_REPORT_EVENTS = 10_000;

/** How a trace is replayed and diagnosed for a report. */
export interface GathererOptions extends Pick<DiagnoserOptions, "screen" | "sizeMm"> {
  replay?: ReplayerOptions;
}

/** Everything that a report shows. The diagnosis is of the whole trace, however it was thinned. */
export interface Report extends KeptTrails {
  header: TraceHeader;
  /** What the reader guessed or forgave, such as the screen's size. */
  warnings: string[];
  sizeMm?: Dimensions;
  diagnosis: Diagnosis;
  framing: Framing;
  moments: Moment[];
  events: Share;
  startT: number;
  /** After the trace's last event, if a deadline gave a gesture then. */
  endT: number;
}

/** Diagnoses, replays and thins a trace in one pass, in bounded memory. */
export class ReportGatherer {
  readonly #header: TraceHeader;
  readonly #sizeMm: Dimensions | undefined;
  readonly #diagnoser: Diagnoser;
  readonly #replayer: Replayer;
  readonly #trails = new TrailKeeper(MAX_REPORT_SAMPLES);
  readonly #moments = new MomentKeeper(MAX_REPORT_EVENTS);
  #startT: number | undefined;
  #nowT = -Infinity;

  constructor(header: TraceHeader, { replay, screen, sizeMm }: GathererOptions = {}) {
    const { widthMm: width, heightMm: height } = header.surface ?? {};
    this.#header = header;
    this.#sizeMm = sizeMm ?? (width && height ? { width, height } : undefined);
    this.#diagnoser = new Diagnoser({ header, screen, sizeMm, set: replay?.set });
    this.#replayer = new Replayer({ ...replay, header, all: false, explain: true });
  }

  push(event: TraceEvent): void {
    this.#diagnoser.push(event);
    for (const due of this.#replayer.push(event)) this.#moments.push(due);
    if (event.type === "unknown") return;
    const t = this.#nowT = Math.max(this.#nowT, event.t);
    this.#startT ??= t;
    if (event.type === "touch") this.#trails.push(event, t);
    else if (event.type === "prompt") this.#moments.push({ ...event, t });
    else if (event.type === "dropped") this.#moments.push({ t, type: "dropped" });
  }

  finish(warnings: string[] = []): Report {
    for (const due of this.#replayer.finish()) this.#moments.push(due);
    const { moments, events } = this.#moments.finish();
    const startT = this.#startT ?? 0;
    const endT = moments.reduce(
      (latest, { event, until = event }) => Math.max(latest, until.t),
      Math.max(startT, this.#nowT),
    );
    const kept = this.#trails.finish(endT);
    const positions = [
      ...kept.trails.flatMap(({ points }) => points),
      ...moments.flatMap(placesOf),
    ];
    return {
      ...kept,
      header: this.#header,
      warnings,
      sizeMm: this.#sizeMm,
      diagnosis: this.#diagnoser.finish(),
      framing: frame(positions, this.#header),
      moments,
      events,
      startT,
      endT,
    };
  }
}

/** The places that no trail need pass through: targets, and Windows' own gestures. */
function placesOf({ event, until }: Moment): { x: number; y: number }[] {
  if (event.type === "manipulation" && event.source === "windows") {
    return until?.type === "manipulation" ? [event, until] : [event];
  }
  if (event.type !== "prompt" || event.x === undefined || event.y === undefined) return [];
  return [{ x: event.x, y: event.y }, { x: event.toX ?? event.x, y: event.toY ?? event.y }];
}
