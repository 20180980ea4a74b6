import type { TouchSample } from "./events.ts";
import { MAX_POSITION_PX, MAX_TIME_MS } from "./limits.ts";

// Nearly every line of a trace is a touch sample with its fields in the writer's order. Scanning that
// one shape takes a quarter of the time of JSON.parse, which reads every other line. A property test holds
// the two ways to the same result.

// Sizes are checked afterwards: counting digits would double the time that the pattern takes.
const NUMBER = String.raw`(?:0|[1-9]\d*)(?:\.\d+)?`;

const FIELDS = [
  `"t":${NUMBER},"type":"touch","phase":"(?:down|move|up|cancel)"`,
  String.raw`,"id":(?:0|[1-9]\d*),"x":-?${NUMBER},"y":-?${NUMBER}`,
  String.raw`(?:,"pressure":(?:0(?:\.\d+)?|1(?:\.0)?))?(?:,"width":${NUMBER},"height":${NUMBER})?`,
].join("");

const COMPACT = String.raw`\{${FIELDS}\}`;
/** With a space after each colon and comma, as Python writes JSON. */
const SPACED = COMPACT.replaceAll('":', '": ').replaceAll(',"', ', "');

/** Each of these is indexed by the number of those spaces. */
const ONE_LINE = [COMPACT, SPACED].map((line) => new RegExp(`^${line}$`));
const RUN_OF_LINES = [COMPACT, SPACED].map((line) => new RegExp(`(?:${line}\n)*`, "y"));

/** This many digits and a power of ten are both exact, so one division rounds as JSON.parse does. */
const EXACT_DIGITS = 15;

const SPACE = 0x20;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;
const CLOSE = 0x7d;

/** Where the last number that was read ended. */
let cursor = 0;

/** Reads a touch sample in the usual spelling; any other line gives nothing. */
export function scanTouchLine(line: string): TouchSample | undefined {
  const space = spacingAt(line, 0);
  const sample = ONE_LINE[space].test(line) ? readSample(line, 0, space) : undefined;
  return sample && isInRange(sample) ? sample : undefined;
}

/** Adds to `samples` as many such lines as follow each other from `start`, and returns their end. */
export function scanTouchLines(text: string, start: number, samples: TouchSample[]): number {
  const space = spacingAt(text, start);
  const run = RUN_OF_LINES[space];
  run.lastIndex = start;
  run.test(text);
  const end = run.lastIndex;
  for (let at = start; at < end; at = cursor + "}\n".length) {
    const sample = readSample(text, at, space);
    if (!isInRange(sample)) return at;
    samples.push(sample);
  }
  return end;
}

function isInRange({ t, id, x, y, width = 0, height = 0 }: TouchSample): boolean {
  return t <= MAX_TIME_MS && id <= Number.MAX_SAFE_INTEGER && width + height < Infinity &&
    Math.abs(x) <= MAX_POSITION_PX && Math.abs(y) <= MAX_POSITION_PX;
}

function spacingAt(text: string, start: number): number {
  const at = start + '{"t":'.length;
  return at < text.length && text.charCodeAt(at) === SPACE ? 1 : 0;
}

function readSample(text: string, start: number, space: number): TouchSample {
  /** The spaces between one value and the next. */
  const gap = 2 * space;
  const t = readNumber(text, start + '{"t":'.length + space);
  const phaseAt = cursor + ',"type":"touch","phase":"'.length + 2 * gap;
  const phase = phaseOf(text[phaseAt]);
  const id = readNumber(text, phaseAt + phase.length + '","id":'.length + gap);
  const x = readNumber(text, cursor + ',"x":'.length + gap);
  const y = readNumber(text, cursor + ',"y":'.length + gap);
  const sample: TouchSample = { t, type: "touch", phase, id, x, y };
  if (text.charCodeAt(cursor) === CLOSE) return sample;
  if (text[cursor + ',"'.length + space] === "p") {
    sample.pressure = readNumber(text, cursor + ',"pressure":'.length + gap);
  }
  if (text.charCodeAt(cursor) === CLOSE) return sample;
  sample.width = readNumber(text, cursor + ',"width":'.length + gap);
  sample.height = readNumber(text, cursor + ',"height":'.length + gap);
  return sample;
}

function phaseOf(initial: string): TouchSample["phase"] {
  return initial === "m" ? "move" : initial === "d" ? "down" : initial === "u" ? "up" : "cancel";
}

function readNumber(line: string, start: number): number {
  const negative = line.charCodeAt(start) === MINUS;
  let at = negative ? start + 1 : start;
  let digits = 0;
  let divisor = 1;
  let code = line.charCodeAt(at);
  for (; code >= ZERO && code <= NINE; code = line.charCodeAt(++at)) {
    digits = digits * 10 + (code - ZERO);
  }
  if (code === POINT) {
    for (code = line.charCodeAt(++at); code >= ZERO && code <= NINE; code = line.charCodeAt(++at)) {
      digits = digits * 10 + (code - ZERO);
      divisor *= 10;
    }
  }
  cursor = at;
  if (at - start > EXACT_DIGITS) return Number(line.slice(start, at));
  const value = divisor === 1 ? digits : digits / divisor;
  return negative ? -value : value;
}
