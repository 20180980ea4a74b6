import { z } from "zod";
import { DPI_AWARENESSES } from "../../../ffi/win32/displays.ts";
import { displayOf, type Machine, machineNotes, missingTouchscreen, monitorOf } from "./machine.ts";
import { NVDA_HAS_TOUCH, SYSTEM_GESTURES } from "./rivals.ts";

const rectShape = { x: z.int(), y: z.int(), width: z.int(), height: z.int() };

const streamResultSchema = z.object({
  stream: z.enum(["WM_POINTER", "WM_GESTURE", "WM_TOUCH", "WM_INPUT"]),
  status: z.enum(["pass", "fail", "untested"]),
  message: z.string(),
});

const selfTestSchema = z.object({
  passed: z.boolean(),
  error: z.string().optional().describe("Why touch could not be injected."),
  streams: z.array(streamResultSchema),
  gestures: z.array(z.object({ name: z.string(), recognized: z.boolean() })),
});

/** The output of `devices --json`. */
export const deviceReportSchema = z.object({
  smDigitizer: z.int().describe("GetSystemMetrics(SM_DIGITIZER)."),
  capabilities: z.array(z.string()).describe("The names of its bits that are set."),
  maxTouches: z.int(),
  dpiAwareness: z.enum(DPI_AWARENESSES),
  digitizers: z.array(z.object({
    number: z.int().describe("What `record --digitizer` takes."),
    name: z.string(),
    kind: z.enum(["touchscreen", "pen", "touchpad", "unknown"]),
    maxContacts: z.int(),
    injected: z.boolean(),
    rotationDegrees: z.int(),
    monitor: z.string(),
    display: z.object(rectShape).describe("The screen pixels that it maps to."),
    widthMm: z.number().optional(),
    heightMm: z.number().optional(),
  })),
  monitors: z.array(z.object({
    name: z.string(),
    ...rectShape,
    primary: z.boolean(),
    dpi: z.number().optional(),
    refreshHz: z.number().optional(),
  })),
  notes: z.array(z.string()),
  systemGestures: z.boolean().describe("Windows keeps three or more fingers from every window."),
  nvdaHasTouch: z.boolean().describe("NVDA keeps all touch from every window."),
  selfTest: selfTestSchema.optional(),
});

export type DeviceReport = z.infer<typeof deviceReportSchema>;
export type SelfTest = z.infer<typeof selfTestSchema>;
export type StreamResult = z.infer<typeof streamResultSchema>;

export function deviceReport(machine: Machine): DeviceReport {
  const { smDigitizer, capabilities, maxTouches, dpiAwareness, systemGestures, nvdaHasTouch } =
    machine;
  const missing = missingTouchscreen(machine);
  return {
    smDigitizer,
    capabilities,
    maxTouches,
    dpiAwareness,
    digitizers: machine.digitizers.map((digitizer, index) => ({
      number: index + 1,
      name: digitizer.name,
      kind: digitizer.kind,
      maxContacts: digitizer.maxContacts,
      injected: digitizer.injected,
      rotationDegrees: digitizer.rotationDegrees,
      monitor: monitorOf(machine, digitizer).name,
      display: displayOf(machine, digitizer),
      widthMm: digitizer.sizeMm?.width,
      heightMm: digitizer.sizeMm?.height,
    })),
    monitors: machine.monitors.map(({ name, bounds, primary, dpi, refreshHz }) => ({
      name,
      ...bounds,
      primary,
      dpi,
      refreshHz,
    })),
    notes: [
      ...missing ? [missing] : [],
      ...machineNotes(machine),
      ...systemGestures ? [SYSTEM_GESTURES] : [],
      ...nvdaHasTouch ? [NVDA_HAS_TOUCH] : [],
    ],
    systemGestures,
    nvdaHasTouch,
  };
}
