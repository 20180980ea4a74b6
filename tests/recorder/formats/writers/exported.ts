import { openTrace } from "../../../../recorder/formats/open_trace.ts";
import {
  type ExportFormat,
  exportTrace,
} from "../../../../recorder/formats/writers/export_trace.ts";
import type { TraceEvent } from "../../../../recorder/trace/events.ts";
import type { TraceHeader } from "../../../../recorder/trace/header.ts";
import { formatTrace } from "../../../../recorder/trace/writer.ts";
import { utf8 } from "../../../support/scratch.ts";

/** A trace in another format, with the warning about what that left out. */
export async function exported(header: TraceHeader, events: TraceEvent[], to: ExportFormat) {
  const result = { text: "", warning: "" };
  await using trace = await openTrace(utf8(formatTrace(header, events)));
  await exportTrace(trace, { write: (text) => result.text += text, flush() {} }, {
    to,
    onWarning: (warning) => result.warning = warning,
  });
  return result;
}
