import type { ButtonCaps, Preparsed, ValueCaps } from "../../../../ffi/win32/hid.ts";
import { type HidField, type HidParser, rangeOf, valueIn } from "../../../formats/hid/field.ts";
import { usageOf, usagesBetween } from "../../../formats/hid/usages.ts";

const BUTTON = { bits: 1, min: 0, max: 1, extentMm: 0 };
const USAGE_ID = 0xffff;

/** Lets Windows' own parser read reports for the decoder. Raw Input does not give a descriptor. */
export function parserOf(
  preparsed: Pick<Preparsed, "values" | "buttons" | "parents" | "load" | "bitsOf" | "isOn">,
): HidParser {
  const numbers = preparsed.values.filter(({ BitSize }) => BitSize > 0 && BitSize <= 32)
    .flatMap((caps) => {
      const range = rangeOf({
        bits: caps.BitSize,
        logicalMin: caps.LogicalMin,
        logicalMax: caps.LogicalMax,
        physicalMin: caps.PhysicalMin,
        physicalMax: caps.PhysicalMax,
        unit: caps.Units,
        unitExponent: caps.UnitsExp,
      });
      return placesOf(caps).map((place): HidField => ({
        ...range,
        ...place,
        read(): number | undefined {
          const raw = preparsed.bitsOf(caps, place.usage & USAGE_ID);
          return raw && valueIn(raw, range);
        },
      }));
    });
  const buttons = preparsed.buttons.flatMap((caps) =>
    placesOf(caps).map((place): HidField => ({
      ...BUTTON,
      ...place,
      read: () => Number(preparsed.isOn(caps, place.usage & USAGE_ID)),
    }))
  );
  return {
    fields: [...numbers, ...buttons],
    parents: preparsed.parents,
    load: (report) => preparsed.load(report),
  };
}

function placesOf(
  caps: ValueCaps | ButtonCaps,
): Pick<HidField, "reportId" | "collection" | "usage">[] {
  const first = usageOf(caps.UsagePage, caps["Range.UsageMin"]);
  const last = caps.IsRange ? usageOf(caps.UsagePage, caps["Range.UsageMax"]) : first;
  return usagesBetween(first, last)
    .map((usage) => ({ reportId: caps.ReportID, collection: caps.LinkCollection, usage }));
}
