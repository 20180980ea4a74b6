import { z } from "zod";
import type { FieldsOf } from "../base/validate.ts";

/** The newest version of the scene format that this release reads, and the one that it writes. */
export const SCENE_VERSION = 1;

/** Left, top, width and height, in client pixels. */
export type SceneRect = [left: number, top: number, width: number, height: number];

/** A run of a node's text that is on one line. */
export interface SceneLine {
  /** The UTF-16 offset into `text` at which it starts. */
  start: number;
  /** Its box. */
  rect: SceneRect;
}

/** A cell's place in the nearest table. Without one it takes the next that is free, as in HTML. */
export interface SceneCell {
  /** Counted from 1. */
  row?: number;
  /** Counted from 1. */
  column?: number;
  /** How many rows it covers. */
  rowSpan?: number;
  /** How many columns it covers. */
  columnSpan?: number;
}

/** How WinEvents name a node. */
export interface SceneWinEvent {
  /** The window's handle. */
  window: number;
  /** The object id, such as -4 for the client area. */
  object: number;
  /** The child id. */
  child: number;
}

/** How text looks. What it leaves out is inherited, and is unknown if nothing above gives it. */
export interface TextFormat {
  /** The name of the typeface. */
  font?: string;
  /** The size in points, of which a CSS pixel is three quarters. */
  size?: number;
  /** Whether it is bold. */
  bold?: boolean;
  /** Whether it is italic. */
  italic?: boolean;
  /** Whether it is underlined. */
  underline?: boolean;
  /** The colour of the letters, as `#rrggbb`, or as CSS for one that is not given in sRGB. */
  color?: string;
}

/** A run of a node's text, up to the next run, and how it differs from the node's own format. */
export interface FormatRun extends TextFormat {
  /** The UTF-16 offset into `text` at which it starts. */
  start: number;
}

/** One object of a scene. */
export interface SceneNode {
  /** Unique in the scene. Trace events and plugins use it. */
  id?: string;
  /** An ARIA role, or `document`, `window`, `text` and the like. */
  role: string;
  /** What is said first. */
  name?: string;
  /** A field's content. */
  value?: string;
  /** What is said last. */
  description?: string;
  /** Such as `focusable`, `checked` and `expanded`. */
  states?: string[];
  /** Its box. */
  rect?: SceneRect;
  /** Where boxes overlap, the higher is on top. The default is the parent's, or 0. */
  layer?: number;
  /** Its own text, which comes before its children. */
  text?: string;
  /** How `text` is laid out. */
  lines?: SceneLine[];
  /** Of a heading or a tree item. */
  level?: number;
  /** Whether it has lines of its own; by default the role decides. */
  block?: boolean;
  /** Its place in a table. */
  cell?: SceneCell;
  /** Any names with text values, such as `live` or `posinset`. */
  attributes?: Record<string, string>;
  /** How WinEvents name it. */
  winEvent?: SceneWinEvent;
  /** How its text, and that of all that is in it, differs from its parent's. */
  format?: TextFormat;
  /** Where the format changes within `text`. */
  formatRuns?: FormatRun[];
  /** What is in it, in reading order. A string is short for a `text` node. */
  children?: (SceneNode | string)[];
}

/**
 * What is on the screen, as a screen reader would see it.
 *
 * ```ts
 * import { ok } from "node:assert/strict";
 * import { replay, type Scene, synth } from "touchtrace";
 *
 * const root = { role: "document", children: [{ role: "button", name: "Pay" }] };
 * const scene: Scene = { format: "touchtrace-scene", version: 1, root };
 * const events = await replay(synth("ts:flickright"), { scene });
 * ok(events.some((event) => event.type === "speech" && event.text === "Pay, button"));
 * ```
 */
export interface Scene {
  /** What marks the file as a scene. */
  format: "touchtrace-scene";
  /** The version of the format. */
  version: number;
  /** What made the scene, such as `chromium` or `msaa`. */
  source?: string;
  /** The executable that shows it. */
  app?: string;
  /** The size of the view, in client pixels. */
  viewport?: { width: number; height: number };
  /** The document or the window. */
  root: SceneNode;
}

const rectSchema = z.tuple([
  z.number(),
  z.number(),
  z.number().nonnegative(),
  z.number().nonnegative(),
]).describe("Left, top, width and height, in client pixels.");

const formatFields = {
  font: z.string().optional(),
  size: z.number().positive().optional().describe("In points."),
  bold: z.boolean().optional(),
  italic: z.boolean().optional(),
  underline: z.boolean().optional(),
  color: z.string().optional().describe("#rrggbb, or CSS for a colour that is not given in sRGB."),
} satisfies FieldsOf<TextFormat>;

/** A node without its children, so that a deep tree can be checked a node at a time. */
export const nodeFieldsSchema = z.object(
  {
    id: z.string().min(1).optional().describe("Unique in the scene."),
    role: z.string().min(1).describe("An ARIA role, or document, window, text and the like."),
    name: z.string().optional(),
    value: z.string().optional(),
    description: z.string().optional(),
    states: z.array(z.string()).optional().describe(
      "focusable, focused, checked, mixed, pressed, unpressed, selected, expanded, collapsed, " +
        "disabled, readonly, required, invalid, protected, multiline, visited, haspopup, busy, " +
        "modal, default.",
    ),
    rect: rectSchema.optional(),
    layer: z.int().nonnegative().optional()
      .describe("Where boxes overlap, the higher is on top. The default is the parent's, or 0."),
    text: z.string().optional().describe("The node's own text, which comes before its children."),
    lines: z.array(z.object({ start: z.int().nonnegative(), rect: rectSchema })).optional()
      .describe("How `text` is laid out: the UTF-16 offset and the box of each run on one line."),
    level: z.int().positive().optional().describe("Of a heading or a tree item."),
    block: z.boolean().optional().describe("Whether it has lines of its own; the role decides."),
    cell: z.object({
      row: z.int().positive().optional(),
      column: z.int().positive().optional(),
      rowSpan: z.int().positive().optional(),
      columnSpan: z.int().positive().optional(),
    }).optional().describe("A cell's place in the nearest table, counted from 1; else the next."),
    attributes: z.record(z.string(), z.string()).optional(),
    winEvent: z.object({ window: z.int(), object: z.int(), child: z.int() }).optional()
      .describe("How WinEvents name this node."),
    format: z.strictObject(formatFields).optional()
      .describe("How its text, and that of all that is in it, differs from its parent's."),
    formatRuns: z.array(z.strictObject({ start: z.int().nonnegative(), ...formatFields }))
      .optional()
      .describe(
        "From each UTF-16 offset into `text` up to the next, how it differs from `format`.",
      ),
  } satisfies FieldsOf<Omit<SceneNode, "children">>,
);

/** A scene without its tree. */
export const sceneFieldsSchema = z.object(
  {
    format: z.literal("touchtrace-scene"),
    version: z.int().positive(),
    source: z.string().optional().describe("What made the scene, such as chromium or msaa."),
    app: z.string().optional().describe("The executable that shows it."),
    viewport: z.object({ width: z.number().positive(), height: z.number().positive() }).optional(),
  } satisfies FieldsOf<Omit<Scene, "root">>,
);
