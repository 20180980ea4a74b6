import { z } from "zod";
import type { Warn } from "../../recorder/base/error.ts";

/** The output of `inject --json` without `--page`. */
export const systemRunSchema = z.object({
  contacts: z.int(),
  samples: z.int(),
  frames: z.int().describe(
    "Calls of InjectTouchInput, without those that keep a finger down; on Linux, evdev frames.",
  ),
  durationMs: z.number(),
  latestMs: z.number().describe("The most by which a frame missed its time."),
  scale: z.number().describe("Below 1 if the trace's surface was shrunk to fit the monitor."),
  clamped: z.int().describe(
    "Samples that lay on no monitor, or on Linux off the surface, and were put on the nearest.",
  ),
  unfinished: z.int().describe("Fingers still down at the end, which were cancelled."),
  interrupted: z.boolean(),
});

export type SystemRun = z.infer<typeof systemRunSchema>;

/** How a trace is played into the operating system. */
export interface SystemRunOptions {
  /** 2 is twice as fast. */
  speed?: number;
  /** How long to wait before the first touch. */
  delayMs?: number;
  /** Stops the playing. */
  signal?: AbortSignal;
  onWarning: Warn;
}
