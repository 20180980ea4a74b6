import { placed, quote, TouchtraceError, type Warn } from "../../recorder/base/error.ts";
import { MEBIBYTE, readTextFile } from "../../recorder/base/io/text_file.ts";
import { bindingKey, type GestureMap, type MapEntry } from "../dispatch/gesture_map.ts";
import type { NvdaVersion } from "../gestures/nvda_version.ts";
import { type IniEntry, type IniSection, parseConfigObj } from "./config_obj.ts";
import { limitedWarnings, MAX_BINDINGS } from "./limits.ts";

const REJECTED = "NVDA would reject the whole file";

/** Reads a gestures.ini. What NVDA would refuse or skip is a warning, and the rest is still read. */
export function readGesturesIni(file: string, warn: Warn, nvda?: NvdaVersion): GestureMap {
  using warnings = limitedWarnings(file, warn);
  const { text, encoding } = readTextFile(file, {
    limitBytes: MEBIBYTE,
    warn: (message) => warnings.add(`${message}, or ${REJECTED}`),
  });
  const note = (message: string, line: number): void =>
    warnings.add(placed(message, { file, line }));
  if (encoding !== "utf-8") note(`the file is UTF-16, not UTF-8; ${REJECTED}`, 1);

  if (!/^[ \t]*\[/m.test(text) && /^[ \t]*[^#\s]/m.test(text)) throw notGestures(file);
  const sections = parseConfigObj(text, (cause, line) => note(`${cause}; ${REJECTED}`, line));
  if (sections.length === 1 && /^[ \t]*\[/m.test(text)) throw notGestures(file);
  let count = 0;
  const map = new Map<string, MapEntry[]>();
  for (const section of sections) {
    for (const binding of bindingsOf(section, note)) {
      if (++count > MAX_BINDINGS) {
        throw new TouchtraceError(`more bindings than the limit of ${MAX_BINDINGS}`, {
          file,
          line: binding.line,
        });
      }
      const gesture = bindingKey(binding.gesture, nvda);
      const entries = map.get(gesture) ?? [];
      entries.push({ ...binding, gesture, file });
      map.set(gesture, entries);
    }
  }
  return map;
}

function notGestures(file: string): TouchtraceError {
  return new TouchtraceError("not a gestures.ini: it has no [module.Class] section", { file });
}

function* bindingsOf(
  { name: className, line: headingLine, entries }: IniSection,
  note: (message: string, line: number) => void,
): Generator<Omit<MapEntry, "file">> {
  if (!/^[^[].*\.[^.]+$/s.test(className)) {
    if (className) {
      note(`the section ${quote(className)} is not [module.Class]; skipped`, headingLine);
    } else if (entries.length > 0) note("a binding before any section; skipped", entries[0].line);
    return;
  }
  const byKey = new Map(entries.map((entry) => [entry.key, entry]));
  for (const { key, items, line } of entries) {
    for (const written of items) {
      const item = substitute(written, byKey);
      if (item.length >= MAX_ITEM_LENGTH) {
        note(`${quote(written)} is too long to be a gesture; skipped`, line);
      } else if (item.includes("%(")) {
        note(`${quote(item)} refers to no key with one value; skipped`, line);
      } else if (!item.includes(":")) {
        note(`${quote(item)} has no colon, so is no gesture; skipped`, line);
      } else {
        const script = key === "None" ? null : key;
        yield { gesture: item, className, script, line };
      }
    }
  }
}

/** Far more than any real file needs, and an end to keys that refer to each other. */
const MAX_SUBSTITUTIONS = 8;
const MAX_ITEM_LENGTH = 1000;

/** Replaces each `%(key)s` with the value of that key in the same section. */
function substitute(item: string, byKey: Map<string, IniEntry>): string {
  for (let turn = 0; turn < MAX_SUBSTITUTIONS && item.length < MAX_ITEM_LENGTH; turn++) {
    item = item.replace(/%\(([^)]*)\)s/, (reference, key) => {
      const items = byKey.get(key)?.items;
      return items?.length === 1 ? items[0].slice(0, MAX_ITEM_LENGTH) : reference;
    });
  }
  return item;
}
