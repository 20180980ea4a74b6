import { placed, type Warn } from "../../base/error.ts";
import type { Output } from "../../base/io/output.ts";
import { traceLine } from "../../trace/writer.ts";
import type { Trace } from "../open_trace.ts";
import { requireTimes } from "../untimed.ts";
import { CsvExporter } from "./csv.ts";
import { EvemuExporter } from "./evemu.ts";
import type { Exporter } from "./exporter.ts";
import { Losses } from "./losses.ts";
import { WebDriverExporter } from "./webdriver.ts";

/** The formats that a trace can be written in. */
export const EXPORT_FORMATS = ["trace", "evemu", "csv", "webdriver"] as const;

/** One of `EXPORT_FORMATS`. */
export type ExportFormat = typeof EXPORT_FORMATS[number];

/** How to write a trace. */
export interface ExportOptions {
  /** The default is `trace`, the only format that keeps everything. */
  to?: ExportFormat;
  /** Told at the end what the format could not hold. */
  onWarning?: Warn;
}

/** Writes a trace as it is read, flushing whenever the input pauses. */
export async function exportTrace(
  trace: Trace,
  output: Pick<Output, "write" | "flush">,
  { to = "trace", onWarning }: ExportOptions = {},
): Promise<void> {
  // No other format can say that its times are made up.
  if (to !== "trace") requireTimes(trace);
  const losses = new Losses();
  const exporter = exporterFor(to, { trace, losses });
  output.write(exporter.start());
  for await (const batch of trace.batches) {
    for (const event of batch) output.write(exporter.event(event));
    output.flush();
  }
  output.write(exporter.finish());
  const lost = losses.list();
  if (lost.length === 0) return;
  onWarning?.(
    placed(`left out or changed to fit ${to}: ${lost.join("; ")}`, { file: trace.name }),
  );
}

/** The format that a file's name asks for, such as `csv` for `taps.csv.gz`. */
export function formatOfName(path: string): ExportFormat {
  if (/\.csv(?:\.gz)?$/i.test(path)) return "csv";
  return /\.(?:evemu|events?|ev)(?:\.gz)?$/i.test(path) ? "evemu" : "trace";
}

function exporterFor(
  format: ExportFormat,
  { trace: { header, name }, losses }: { trace: Trace; losses: Losses },
): Exporter {
  switch (format) {
    case "trace":
      return { start: () => traceLine(header), event: traceLine, finish: () => "" };
    case "evemu":
      return new EvemuExporter(header, losses);
    case "csv":
      return new CsvExporter(header, losses);
    case "webdriver":
      return new WebDriverExporter(header, { losses, name });
  }
}
