import type { TextFormat } from "../../../recorder/scene/schema.ts";
import type { SceneObject } from "./scene_object.ts";

/** The pieces that text is cut into. A story is the whole of it. */
export type TextUnit = "character" | "word" | "line" | "paragraph" | "story";

/** A place in client pixels. */
export interface Point {
  /** Pixels from the left. */
  x: number;
  /** Pixels from the top. */
  y: number;
}

/** Text, or the start or the end of an object around it. */
export type TextField = string | { edge: "start" | "end"; object: SceneObject };

/** As much of a range's text as looks alike. */
export interface FormatField {
  /** A UTF-16 offset into the story. */
  start: number;
  /** The offset after its last character. */
  end: number;
  /** The text between them. */
  text: string;
  /** How it looks, as far as the scene says. */
  format: TextFormat;
}

/** One end of a range. */
export type Endpoint = "start" | "end";

/** An end of this range, and an end of another. */
export type EndpointPair = `${Endpoint}To${Capitalize<Endpoint>}`;

/** Gives a range's text back later, wherever changes to the scene have moved it. */
export type Bookmark = () => TextRange;

/**
 * A stretch of the scene's text. Moving it moves nothing else until it is made the selection.
 *
 * ```ts
 * import { GlobalPlugin, script, type ScriptCall, type TextRange } from "touchtrace";
 *
 * export class Totals extends GlobalPlugin {
 *   @script({ gesture: "ts:4finger_flickdown" })
 *   nextTotal({ speak }: ScriptCall): void {
 *     const { scene } = this.host;
 *     if (!scene) return;
 *     const range: TextRange = scene.selection;
 *     if (!range.find("total")) return speak("no more totals");
 *     scene.selection = range;
 *     speak(range.expand("line").text);
 *   }
 * }
 * ```
 */
export interface TextRange {
  /** A UTF-16 offset into the story. */
  readonly start: number;
  /** The offset after its last character. */
  readonly end: number;
  /** Whether it holds no text. */
  readonly isCollapsed: boolean;
  /** Nothing stands between one block and the next: `split("line")` keeps them apart. */
  readonly text: string;
  /** The text, with the start and the end of each object that covers any of it. */
  readonly fields: TextField[];
  /** How its first character looks, as far as the scene says. */
  readonly format: TextFormat;
  /** The text, cut wherever its format changes. */
  readonly formatFields: FormatField[];
  /** The deepest object at its start. */
  readonly object: SceneObject;
  /** The middle of its first character in client pixels, if the scene says where that is. */
  readonly point: Point | undefined;

  /** Another range over the same text. */
  copy(): TextRange;
  /** Shrinks it to one of its ends, by default its start. */
  collapse(to?: Endpoint): this;
  /** Makes it the unit in which it starts. */
  expand(unit: TextUnit): this;
  /**
   * Collapses it to its start and moves it by whole units, or moves one endpoint alone. Back from
   * inside a unit, the first step is to that unit's start. Returns the steps made, with their sign.
   */
  move(unit: TextUnit, count: number, options?: { endpoint?: Endpoint }): number;
  /** -1, 0 or 1 as this range's endpoint is before, at or after the other's. */
  compareEndpoints(other: TextRange, pair: EndpointPair): number;
  /** Puts an endpoint at one of another range. If it passes its partner, that goes with it. */
  setEndpoint(other: TextRange, pair: EndpointPair): this;
  /** Its units in order, the first and the last cut short to fit it. */
  split(unit: TextUnit): Generator<TextRange>;
  /**
   * Becomes the first match from its end on, or the last that starts before it, and says whether
   * there was one. A match is made of whole characters in one paragraph.
   */
  find(text: string, options?: { caseSensitive?: boolean; backward?: boolean }): boolean;
  /** A range keeps its offsets when the scene changes; a bookmark keeps its text. */
  bookmark(): Bookmark;
}
