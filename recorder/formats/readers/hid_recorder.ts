import { Buffer } from "node:buffer";
import { type Place, placed, quote, TouchtraceError } from "../../base/error.ts";
import type { LineParser, ParserContext } from "../../trace/line_parser.ts";
import { HidCapture } from "../hid/capture.ts";
import { MAX_DESCRIPTOR_BYTES, MAX_REPORT_BYTES, parseDescriptor } from "../hid/descriptor.ts";
import { DescriptorError } from "../hid/items.ts";
import { RecordedDevice } from "../hid/recorded_device.ts";

type ReaderContext = ParserContext & { unwrap(text: string): string };

/** The menu's question has no line ending, so the first line of the capture can follow it. */
const TAGGED = /^(?:Select the device[^:]*:\s*)?([DRNE]):\s*(.*)$/i;
const DESCRIPTOR = /^(\d{1,9})\s([\s\da-f]*)$/i;
const REPORT = /^(\d{1,10}[.,]\d{1,9})\s+(\d{1,9})(?:\s([\s\da-f]*))?$/i;
const HEX = /^[\s\da-f]+$/i;

/** Linux has no more hidraw devices than this. */
const MAX_DEVICES = 64;

/** A descriptor or a report, whose bytes may be wrapped over several lines. */
interface Dump {
  /** Nothing for a descriptor. */
  timeMs?: number;
  length: number;
  digits: string;
  text: string;
  place: Place;
}

/** Reads what `hid-recorder` prints: that of today's hid-tools, and the older one of hid-replay. */
export function createReader(context: ReaderContext): LineParser {
  return new HidRecorderReader(context);
}

class HidRecorderReader implements LineParser {
  readonly #context: ReaderContext;
  readonly #capture: HidCapture;
  readonly #devices = new Map<number, { device: RecordedDevice; digits: string }>();
  #number = 0;
  /** One that lacks bytes, or cannot be read. It is forgiven only at the end. */
  #unfinished: Dump | undefined;

  constructor(context: ReaderContext) {
    this.#context = context;
    this.#capture = new HidCapture(context);
  }

  line(raw: string, line: number): void {
    const text = this.#context.unwrap(raw).trim();
    if (this.#unfinished && HEX.test(text)) return this.#gather(this.#unfinished, text);
    const [, letter, rest] = TAGGED.exec(text) ?? [];
    const tag = letter?.toUpperCase();
    const place = { file: this.#context.name, line };
    if (tag === "D" && /^\d{1,9}$/.test(rest)) this.#number = Number(rest);
    else if (tag === "N") this.#name(rest);
    else if ((tag === "R" || tag === "E") && /^(?:\d|$)/.test(rest)) {
      if (this.#unfinished) throw damageOf(this.#unfinished);
      const [, seconds, length, digits = ""] = tag === "E"
        ? REPORT.exec(rest) ?? [, "0"]
        : [, undefined, ...DESCRIPTOR.exec(`${rest} `)?.slice(1) ?? []];
      const timeMs = seconds === undefined ? undefined : Number(seconds.replace(",", ".")) * 1000;
      this.#gather({ timeMs, length: Number(length), digits: "", text, place }, digits);
    }
  }

  finish(): void {
    const cut = this.#unfinished;
    if (cut && (cut.timeMs === undefined || this.#devices.size === 0)) throw damageOf(cut);
    this.#capture.finish([...this.#devices.values()].map(({ device }) => device));
    if (cut) this.#context.warn(placed("the last report is cut off and was left out", cut.place));
  }

  #name(name: string): void {
    const described = this.#devices.get(this.#number);
    if (described) described.device.name = name;
  }

  #gather(dump: Dump, text: string): void {
    const { timeMs, length, place } = dump;
    dump.digits += text.replace(/\s+/g, "");
    const most = timeMs === undefined ? MAX_DESCRIPTOR_BYTES : MAX_REPORT_BYTES;
    if (length > most || dump.digits.length > (length || most) * 2) throw damageOf(dump);
    this.#unfinished = dump.digits.length === length * 2 ? undefined : dump;
    if (this.#unfinished) return;
    if (timeMs === undefined) return this.#describe(dump);
    const device = this.#devices.get(this.#number)?.device;
    if (!device) {
      throw new TouchtraceError(
        "this hid-recorder report has no R: line above it, the descriptor that says what its " +
          "bytes mean; give the capture from its start",
        place,
      );
    }
    this.#capture.add(device, { bytes: bytesOf(dump), timeMs, place });
  }

  #describe(dump: Dump): void {
    const { digits, place } = dump;
    // Captures of one device that were joined end to end repeat its descriptor.
    if (this.#devices.get(this.#number)?.digits === digits) return;
    try {
      const device = new RecordedDevice(parseDescriptor(bytesOf(dump)));
      this.#devices.set(this.#number, { device, digits });
    } catch (error) {
      if (!(error instanceof DescriptorError)) throw error;
      throw new TouchtraceError(`cannot use the hid-recorder descriptor: ${error.message}`, place);
    }
    if (this.#devices.size > MAX_DEVICES) {
      throw new TouchtraceError(`more than the limit of ${MAX_DEVICES} devices`, place);
    }
  }
}

function bytesOf({ digits }: Dump): Uint8Array {
  return Buffer.from(digits, "hex");
}

function damageOf({ timeMs, length, digits, text, place }: Dump): TouchtraceError {
  const [what, example, most] = timeMs === undefined
    ? ["descriptor", "R: 4 05 0d 09 04", MAX_DESCRIPTOR_BYTES]
    : ["report", "E: 0.008000 3 01 07 2c", MAX_REPORT_BYTES];
  const why = Number.isNaN(length)
    ? `expected a line such as ${example}`
    : length > most
    ? `it is longer than the limit of ${most} bytes`
    : `it says ${length} bytes and has ${Math.floor(digits.length / 2)}`;
  return new TouchtraceError(`cannot read the hid-recorder ${what} ${quote(text)}; ${why}`, place);
}
