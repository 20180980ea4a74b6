import { quote } from "../../base/error.ts";
import { splitCells } from "./cells.ts";

/** Each field's column names, best first, in lower case and without spaces or punctuation. */
const NAMES = {
  t: ["t", "time", "timestamp", "eventtime", "elapsed", "elapsedtime", "ts", "datetime", ""],
  phase: ["phase", "action", "state", "event", "eventtype", "type", "touchphase", "status"],
  id: [
    ...["id", "pointerid", "touchid", "contactid", "fingerid", "trackingid", "identifier"],
    ...["pointer", "contact", "finger", "slot"],
  ],
  x: ["x", "posx", "xpos", "positionx", "xposition", "touchx", "screenx", "clientx", "pagex"],
  y: ["y", "posy", "ypos", "positiony", "yposition", "touchy", "screeny", "clienty", "pagey"],
  pressure: ["pressure", "force"],
  width: ["width", "w", "contactwidth"],
  height: ["height", "h", "contactheight"],
};

const REQUIRED = ["t", "phase", "x", "y"] as const;

const UNITS: readonly (readonly [unit: string, spelling: RegExp])[] = [
  ["s", /^(?:s|secs?|seconds)$/],
  ["ms", /^(?:ms|msecs?|millis|milliseconds)$/],
  ["us", /^(?:[uµμ]s|usecs?|micros|microseconds)$/],
  ["ns", /^(?:ns|nsecs?|nanos|nanoseconds)$/],
  ["px", /^(?:px|pixels?)$/],
  ["mm", /^mm$/],
  ["%", /^(?:%|percent|pct)$/],
];

const SEPARATORS = [",", ";", "\t", "|", " "];

/** Room for hundreds of columns. */
const LONGEST_HEADER = 16_384;

/** A field of a touch sample that a column can hold. */
export type Field = keyof typeof NAMES;

/** Where a field is, and what its heading said. */
export interface Column {
  index: number;
  heading: string;
  unit: string | undefined;
}

/** A CSV file's header row, understood. */
export interface HeaderRow {
  separator: string;
  headings: string[];
  columns: Partial<Record<Field, Column>> & Record<typeof REQUIRED[number], Column>;
}

/** Reads a header row. One that lacks a column gives the reason; any other line gives nothing. */
export function readHeaderRow(line: string): HeaderRow | string | undefined {
  if (line.length > LONGEST_HEADER) return undefined;
  let reason: string | undefined;
  for (const separator of SEPARATORS) {
    if (!line.includes(separator)) continue;
    const headings = splitCells(line, separator) ?? [];
    if (headings.length < 3) continue;
    const columns = findColumns(headings);
    const found = Object.keys(columns).length;
    // Any sentence can be split at its spaces, so there nearly every word must be a heading.
    if (separator === " " && found < headings.length - 1) continue;
    const missing = REQUIRED.filter((field) => !columns[field]);
    if (missing.length === 0) return { separator, headings, columns } as HeaderRow;
    if (found < 2) continue;
    reason ??= `the CSV header ${quote(line.trim())} has no column for ${missing.join(" or ")}; ` +
      "expected t, phase, x and y, and id if there are several fingers";
  }
  return reason;
}

function findColumns(headings: string[]): Partial<Record<Field, Column>> {
  const parsed = headings.map(parseHeading);
  const columns: Partial<Record<Field, Column>> = {};
  for (const [field, names] of Object.entries(NAMES)) {
    for (const wanted of names) {
      // A bare unit, such as "ms", heads a time column.
      const index = parsed.findIndex(({ name, unit }) =>
        name === wanted && (name !== "" || unit?.endsWith("s"))
      );
      if (index < 0) continue;
      columns[field as Field] = { index, heading: headings[index], unit: parsed[index].unit };
      break;
    }
  }
  return columns;
}

/** `Time (ms)`, `time_ms` and `timeMs` are all the name `time` with the unit `ms`. */
function parseHeading(heading: string): { name: string; unit: string | undefined } {
  const words = heading.replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase().match(/[\p{L}\d]+|%/gu) ??
    [""];
  const last = words.at(-1)!;
  const unit = UNITS.find(([, spelling]) => spelling.test(last))?.[0];
  return { name: (unit ? words.slice(0, -1) : words).join(""), unit };
}
