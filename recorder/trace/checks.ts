import { type Place, quote, TouchtraceError } from "../base/error.ts";
import { validate } from "../base/validate.ts";
import { eventSchemas, LATER_TYPES } from "./event_schemas.ts";
import type { TraceEvent } from "./events.ts";
import { headerSchema, TRACE_VERSION, type TraceHeader } from "./header.ts";

/** A parsed line. */
export type JsonObject = Record<string, unknown>;

/** `Touch` is a slip and no new type of event: to pass over it would lose a sample in silence. */
const TYPES_BY_LETTERS = new Map(
  Object.keys(eventSchemas).filter((type) => !LATER_TYPES.includes(type)).map((
    type,
  ) => [lettersOf(type), type]),
);

function lettersOf(type: string): string {
  return type.normalize("NFKC").toLowerCase().replace(/[\s.]/g, "");
}

// Both checks return the value itself rather than zod's copy, which would lose unknown fields' order.

/** Checks a trace's first line. */
export function checkHeader(value: JsonObject, place: Place): TraceHeader {
  if (value.format !== "touchtrace") {
    throw new TouchtraceError(
      'not a trace: the first line must be a header such as {"format":"touchtrace","version":1}',
      place,
    );
  }
  if (typeof value.version === "number" && value.version > TRACE_VERSION) {
    throw new TouchtraceError(
      `trace format version ${value.version} is newer than version ${TRACE_VERSION}, ` +
        "the latest that this touchtrace reads; upgrade touchtrace",
      place,
    );
  }
  validate(headerSchema, value, place);
  return value as TraceHeader;
}

/** Checks any later line. `timeMs` is the time of the event before it. */
export function checkEvent(
  value: JsonObject,
  { place, timeMs }: { place: Place; timeMs: number },
): TraceEvent {
  const { type, t } = value;
  if (typeof type !== "string" || type.trim() === "") {
    const fault = type === undefined ? "missing" : typeof type === "string" ? "empty" : "not text";
    throw new TouchtraceError(
      value.format === "touchtrace"
        ? "a second header; traces cannot be joined end to end"
        : `field "type" is ${fault}; expected an event type`,
      place,
    );
  }
  const schema = Object.hasOwn(eventSchemas, type)
    ? eventSchemas[type as keyof typeof eventSchemas]
    : undefined;
  if (!schema || (LATER_TYPES.includes(type) && !schema.safeParse(value).success)) {
    const meant = TYPES_BY_LETTERS.get(lettersOf(type));
    if (meant) {
      throw new TouchtraceError(`field "type" is ${quote(type)}; expected "${meant}"`, place);
    }
    const time = eventSchemas.dropped.shape.t.safeParse(t);
    return { t: time.data ?? timeMs, type: "unknown", original: value };
  }
  validate<unknown>(schema, value, place);
  return value as unknown as TraceEvent;
}
