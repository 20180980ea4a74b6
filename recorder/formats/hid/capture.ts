import { counted } from "../../base/counted.ts";
import { type Place, placed, quote, TouchtraceError } from "../../base/error.ts";
import type { TraceEvent } from "../../trace/events.ts";
import type { ParserContext } from "../../trace/line_parser.ts";
import { HidDecoder } from "./decoder.ts";
import { describeCapture, type RecordedDevice, type TouchReport } from "./recorded_device.ts";
import type { HidReportReader } from "./report_reader.ts";

/** The pause put between two captures that were joined, so that no gesture spans them. */
const JOIN_MS = 1000;
const MOST_NAMED = 5;

/** Makes a trace of captured reports, keeping the first touchscreen that is touched. */
export class HidCapture {
  readonly #context: ParserContext;
  #chosen: { device: RecordedDevice; screen: HidReportReader; decoder: HidDecoder } | undefined;
  readonly #leftOut = new Set<RecordedDevice>();
  #untouchedReports = 0;
  /** The capture's time at which the trace starts. */
  #startMs: number | undefined;
  #latestMs = 0;
  #steppedBack = false;

  constructor(context: ParserContext) {
    this.#context = context;
  }

  add(
    device: RecordedDevice,
    { bytes, timeMs, place }: { bytes: Uint8Array; timeMs: number; place: Place },
  ): void {
    this.#startMs ??= timeMs;
    const found = device.read(bytes);
    if (!found) return;
    const { report, screen } = found;
    const touched = report.slots.slice(0, report.count).some(({ touching }) => touching);
    if (!this.#chosen && !touched) return void this.#untouchedReports++;
    const chosen = this.#chosen ??= { device, screen, decoder: this.#begin(device, found) };
    if (screen === chosen.screen) {
      this.#emit(chosen.decoder.push(report, this.#arrivalOf(timeMs, place)));
    } else if (touched) this.#leftOut.add(device);
  }

  /** `devices` are all that the capture described. */
  finish(devices: readonly RecordedDevice[]): void {
    const { name: file, warn } = this.#context;
    if (!this.#chosen) {
      throw new TouchtraceError(`the hid-recorder capture ${this.#whyEmpty(devices)}`, { file });
    }
    this.#emit(this.#chosen.decoder.advanceTo(Infinity));
    if (this.#leftOut.size === 0) return;
    const others = [...this.#leftOut].slice(0, MOST_NAMED).map(labelOf).join(", ");
    warn(placed(
      `read ${labelOf(this.#chosen.device)}, the first touchscreen that was touched; ` +
        `left out the touches of another in ${others}`,
      { file },
    ));
  }

  #emit(events: readonly TraceEvent[]): void {
    for (const event of events) this.#context.emit(event);
  }

  #begin({ name }: RecordedDevice, { screen, reportId }: TouchReport): HidDecoder {
    const context = this.#context;
    const { header, size, guess } = describeCapture(screen.factsOf(reportId), {
      name,
      screen: context.screen,
    });
    if (guess) context.warn(placed(guess, { file: context.name }));
    context.begin(header);
    return new HidDecoder({ display: { x: 0, y: 0, ...size }, rotationDegrees: 0 });
  }

  #arrivalOf(timeMs: number, place: Place): number {
    if (timeMs - this.#startMs! < this.#latestMs) {
      this.#startMs = timeMs - this.#latestMs - (this.#chosen!.decoder.idle ? JOIN_MS : 0);
      const warning = "time steps back, as where two captures are joined; what follows is moved on";
      if (!this.#steppedBack) this.#context.warn(placed(warning, place));
      this.#steppedBack = true;
    }
    return this.#latestMs = timeMs - this.#startMs!;
  }

  #whyEmpty(devices: readonly RecordedDevice[]): string {
    if (!devices.some(({ isTouchscreen }) => isTouchscreen)) {
      const kind = devices.find(({ otherKind }) => otherKind)?.otherKind;
      return `is of ${kind ?? "a device with no Touch Screen collection"}, not of a touchscreen; ` +
        "record the touchscreen's own hidraw device";
    }
    return this.#untouchedReports > 0
      ? `has ${counted(this.#untouchedReports, "report")} of the touchscreen, but no contact`
      : "has no report of the touchscreen; touch it after the recording has begun";
  }
}

function labelOf({ name }: RecordedDevice): string {
  return name ? quote(name) : "an unnamed device";
}
