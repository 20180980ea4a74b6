import { z } from "zod";
import type { FieldsOf } from "../base/validate.ts";

/** The values that a device says an axis can take, in its own units. */
export interface AxisRange {
  /** The value at the surface's left or top edge. */
  min: number;
  /** The value at its right or bottom edge. */
  max: number;
}

/** What a trace's source could and could not see, so that the panel is not blamed for the source. */
export interface Origin {
  /** Where the touches were made: `windows`, `linux`, `android`, `chromeos`, `macos` or `ios`. */
  system?: string;
  /** False if the source had no times. `t` then gives only the order. */
  timed?: boolean;
  /** The source can lose events and leave no mark of it. */
  hidesLosses?: boolean;
  /** Not every report is here: at most one for each of the display's `frames`, or only `some`. */
  sampling?: "frames" | "some";
  /** The operating system was keeping three- and four-finger touches for itself. */
  systemGestures?: boolean;
  /** Whether the device declares that it measures pressure. */
  pressure?: boolean;
  /** The ranges that the device declares, which were spread over the surface. */
  axes?: { x: AxisRange; y: AxisRange };
}

const rangeSchema = z.object({ min: z.number(), max: z.number() });

/** A header's `origin`. */
export const originSchema = z.object(
  {
    system: z.string().optional().describe("windows, linux, android, chromeos, macos or ios."),
    timed: z.boolean().optional().describe("False if t gives only the order."),
    hidesLosses: z.boolean().optional().describe("Events can be lost with no mark of it."),
    sampling: z.enum(["frames", "some"]).optional()
      .describe("Not every report is here: at most one a display frame, or only some."),
    systemGestures: z.boolean().optional()
      .describe("The operating system was keeping three- and four-finger touches."),
    pressure: z.boolean().optional().describe("Whether the device declares pressure."),
    axes: z.object({ x: rangeSchema, y: rangeSchema }).optional()
      .describe("The ranges that the device declares, in its own units."),
  } satisfies FieldsOf<Origin>,
);

/** A header's origin. Version 1 allows any field, so one of another shape is someone else's. */
export function originOf(header: { origin?: unknown } | undefined): Origin {
  return originSchema.safeParse(header?.origin).data ?? {};
}
