import { quote, TouchtraceError } from "../../../recorder/base/error.ts";
import { suggest } from "../../../recorder/base/suggest.ts";
import type { TextFormat } from "../../../recorder/scene/schema.ts";
import type { SceneObject } from "../../dispatch/plugins/scene_object.ts";
import type {
  Bookmark,
  Endpoint,
  EndpointPair,
  FormatField,
  Point,
  TextField,
  TextRange,
  TextUnit,
} from "../../dispatch/plugins/text_range.ts";
import type { Anchor, Span } from "../buffer/buffer_node.ts";
import type { VirtualBuffer } from "../buffer/virtual_buffer.ts";
import { Formats } from "./formats.ts";
import { TextGeometry } from "./text_geometry.ts";
import { TEXT_UNITS, TextUnits } from "./text_units.ts";

/** A `TextRange` over a virtual buffer. */
export class BufferRange implements TextRange {
  readonly #buffer: VirtualBuffer;
  #start: number;
  #end: number;

  constructor(buffer: VirtualBuffer, { start, end }: Span) {
    this.#buffer = buffer;
    this.#start = start;
    this.#end = end;
  }

  get start(): number {
    return Math.min(this.#start, this.#buffer.text.length);
  }

  get end(): number {
    return Math.min(this.#end, this.#buffer.text.length);
  }

  get isCollapsed(): boolean {
    return this.start === this.end;
  }

  get text(): string {
    return this.#buffer.text.slice(this.start, this.end);
  }

  get fields(): TextField[] {
    return this.#buffer.fields(this);
  }

  get format(): TextFormat {
    return this.#buffer.index(Formats).at(this.start);
  }

  get formatFields(): FormatField[] {
    return this.#buffer.index(Formats).within(this)
      .map((run) => ({ ...run, text: this.#buffer.text.slice(run.start, run.end) }));
  }

  get object(): SceneObject {
    return this.#buffer.nodeAt(this.start);
  }

  get point(): Point | undefined {
    return this.#buffer.index(TextGeometry).pointAt(this.start);
  }

  copy(): TextRange {
    return new BufferRange(this.#buffer, this);
  }

  collapse(to: Endpoint = "start"): this {
    this.#start = this.#end = this[to];
    return this;
  }

  expand(unit: TextUnit): this {
    ({ start: this.#start, end: this.#end } = this.#unitsFor(unit).at(unit, this.start));
    return this;
  }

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

  compareEndpoints(other: TextRange, pair: EndpointPair): number {
    const [own, others] = endpointsOf(pair);
    return Math.sign(this[own] - other[others]);
  }

  setEndpoint(other: TextRange, pair: EndpointPair): this {
    const [own, others] = endpointsOf(pair);
    this.#place(own, other[others]);
    return this;
  }

  *split(unit: TextUnit): Generator<TextRange> {
    for (const span of this.#unitsFor(unit).within(unit, this)) {
      yield new BufferRange(this.#buffer, span);
    }
  }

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
      return new BufferRange(buffer, { start, end });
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
