import { quote, TouchtraceError } from "../../../recorder/base/error.ts";
import { suggest } from "../../../recorder/base/suggest.ts";
import type { Anchor, Span } from "../buffer/buffer_node.ts";
import type { Field, VirtualBuffer } from "../buffer/virtual_buffer.ts";
import type { SceneObject } from "../../dispatch/plugins/scene_object.ts";
import { type Point, TextGeometry } from "./text_geometry.ts";
import { TEXT_UNITS, type TextUnit, TextUnits } from "./text_units.ts";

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
export class TextRange {
  readonly #buffer: VirtualBuffer;
  #start: number;
  #end: number;

  constructor(buffer: VirtualBuffer, { start, end }: Span) {
    this.#buffer = buffer;
    this.#start = start;
    this.#end = end;
  }

  /** A UTF-16 offset into the story. */
  get start(): number {
    return Math.min(this.#start, this.#buffer.text.length);
  }

  /** The offset after its last character. */
  get end(): number {
    return Math.min(this.#end, this.#buffer.text.length);
  }

  get isCollapsed(): boolean {
    return this.start === this.end;
  }

  /** Nothing stands between one block and the next: `split("line")` keeps them apart. */
  get text(): string {
    return this.#buffer.text.slice(this.start, this.end);
  }

  /** The text, with the start and the end of each object that covers any of it. */
  get fields(): Field<SceneObject>[] {
    return this.#buffer.fields(this);
  }

  /** The deepest object at its start. */
  get object(): SceneObject {
    return this.#buffer.nodeAt(this.start);
  }

  /** The middle of its first character in client pixels, if the scene says where that is. */
  get point(): Point | undefined {
    return this.#buffer.index(TextGeometry).pointAt(this.start);
  }

  copy(): TextRange {
    return new TextRange(this.#buffer, this);
  }

  /** Shrinks it to one of its ends. */
  collapse(to: Endpoint = "start"): this {
    this.#start = this.#end = this[to];
    return this;
  }

  /** Makes it the unit in which it starts. */
  expand(unit: TextUnit): this {
    ({ start: this.#start, end: this.#end } = this.#unitsFor(unit).at(unit, this.start));
    return this;
  }

  /**
   * Collapses it to its start and moves it by whole units, or moves one endpoint alone. Back from
   * inside a unit, the first step is to that unit's start. Returns the steps made, with their sign.
   */
  move(unit: TextUnit, count: number, { endpoint }: { endpoint?: Endpoint } = {}): number {
    const units = this.#unitsFor(unit);
    const { length } = this.#buffer.text;
    // Only an end may lie after the last character.
    const last = endpoint === "end" ? length : length - 1;
    let offset = this[endpoint ?? "start"];
    let moved = 0;
    for (; moved < count; moved++) {
      const { end } = units.at(unit, offset);
      if (end > last || end <= offset) break;
      offset = end;
    }
    for (; moved > count && offset > 0; moved--) offset = units.at(unit, offset - 1).start;
    if (endpoint) this.#place(endpoint, offset);
    else this.#start = this.#end = offset;
    return moved;
  }

  /** -1, 0 or 1 as this range's endpoint is before, at or after the other's. */
  compareEndpoints(other: TextRange, pair: EndpointPair): number {
    const [own, others] = endpointsOf(pair);
    return Math.sign(this[own] - other[others]);
  }

  /** Puts an endpoint at one of another range. If it passes its partner, that goes with it. */
  setEndpoint(other: TextRange, pair: EndpointPair): this {
    const [own, others] = endpointsOf(pair);
    this.#place(own, other[others]);
    return this;
  }

  /** Its units in order, the first and the last cut short to fit it. */
  *split(unit: TextUnit): Generator<TextRange> {
    for (const span of this.#unitsFor(unit).within(unit, this)) {
      yield new TextRange(this.#buffer, span);
    }
  }

  /**
   * Becomes the first match from its end on, or the last that starts before it, and says whether
   * there was one. A match is made of whole characters in one paragraph.
   */
  find(text: string, options: { caseSensitive?: boolean; backward?: boolean } = {}): boolean {
    if (text === "") return false;
    const units = this.#buffer.index(TextUnits);
    const story = this.#buffer.text;
    const literal = text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
    const pattern = new RegExp(literal, options.caseSensitive ? "gu" : "giu");
    const limit = options.backward ? this.start : Infinity;
    pattern.lastIndex = options.backward ? 0 : this.end;
    let found: Span | undefined;
    for (let match; (match = pattern.exec(story)) && match.index < limit;) {
      const [start, end] = [match.index, pattern.lastIndex];
      const first = units.at("character", start);
      pattern.lastIndex = first.end;
      const isWhole = first.start === start && units.at("character", end - 1).end === end;
      if (!isWhole || end > units.at("paragraph", start).end) continue;
      found = { start, end };
      if (!options.backward) break;
    }
    if (found) ({ start: this.#start, end: this.#end } = found);
    return found !== undefined;
  }

  /** A range keeps its offsets when the scene changes; a bookmark keeps its text. */
  bookmark(): Bookmark {
    const buffer = this.#buffer;
    const units = (): TextUnits => buffer.index(TextUnits);
    const { isCollapsed } = this;
    const atEnd = this.start === buffer.text.length;
    const [first, last] = [this.start, this.end - 1].map((offset) => buffer.anchorAt(offset));
    const characterAt = (anchor: Anchor): Span => units().at("character", buffer.offsetOf(anchor));
    return () => {
      const start = atEnd ? buffer.text.length : characterAt(first).start;
      const end = isCollapsed ? start : Math.max(start, characterAt(last).end);
      return new TextRange(buffer, { start, end });
    };
  }

  #place(endpoint: Endpoint, offset: number): void {
    this.#start = endpoint === "start" ? offset : Math.min(this.start, offset);
    this.#end = endpoint === "end" ? offset : Math.max(this.end, offset);
  }

  /** A plugin's types are not checked as it is loaded. */
  #unitsFor(unit: TextUnit): TextUnits {
    if (TEXT_UNITS.includes(unit)) return this.#buffer.index(TextUnits);
    throw new TouchtraceError(`unknown unit ${quote(unit)}; ${suggest(String(unit), TEXT_UNITS)}`);
  }
}

function endpointsOf(pair: EndpointPair): Endpoint[] {
  return [pair.startsWith("start") ? "start" : "end", pair.endsWith("Start") ? "start" : "end"];
}
