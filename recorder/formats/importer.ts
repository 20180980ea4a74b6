import { TouchtraceError } from "../base/error.ts";
import type { LineParser, ParserContext } from "../trace/line_parser.ts";
import { readHeaderRow } from "./csv/header_row.ts";
import { CsvParser } from "./csv/parser.ts";
import { EvdevRecording } from "./evdev/recording.ts";
import { describeOtherFile, READABLE_FORMATS } from "./other_file.ts";
import { isUntimedGetevent } from "./readers/getevent.ts";

/** `libinput record --all` has the longest header, some 700 lines for each keyboard. */
const MAX_PREAMBLE_LINES = 50_000;

/** Reads any foreign recording. Its format is recognised by its first event or header row. */
export function createImporter(context: ParserContext): LineParser {
  return new Importer(context);
}

class Importer implements LineParser {
  readonly #context: ParserContext;
  readonly #evdev: EvdevRecording;
  #parser: LineParser | undefined;
  #preambleLines = 0;
  /** The best explanation so far, should the input turn out to be nothing readable. */
  #refusal: TouchtraceError | undefined;

  constructor(context: ParserContext) {
    this.#context = context;
    this.#evdev = new EvdevRecording(context);
  }

  line(text: string, number: number, unterminated: boolean): void {
    if (this.#parser) this.#parser.line(text, number, unterminated);
    else this.#recognise(text, number);
  }

  finish(): void {
    if (!this.#parser) throw this.#refuse();
    this.#parser.finish();
  }

  #recognise(text: string, number: number): void {
    const file = this.#context.name;
    const place = { file, line: number };
    const other = describeOtherFile(text, { first: this.#preambleLines === 0 });
    if (other?.certain) throw new TouchtraceError(other.message, { file });
    if (other) this.#refusal ??= new TouchtraceError(other.message, place);
    this.#evdev.line(text, number);
    if (this.#evdev.hasEvents) {
      this.#parser = this.#evdev;
      return;
    }
    if (isUntimedGetevent(text.trim())) {
      throw new TouchtraceError(
        "this getevent log has no timestamps; record it again with getevent -t or getevent -lt",
        place,
      );
    }
    const header = readHeaderRow(text);
    if (typeof header === "string") this.#refusal ??= new TouchtraceError(header, place);
    else if (header) this.#parser = new CsvParser(header, { ...this.#context, line: number });
    if (++this.#preambleLines > MAX_PREAMBLE_LINES) throw this.#refuse();
  }

  #refuse(): TouchtraceError {
    const place = { file: this.#context.name };
    if (!this.#evdev.hasDevices) {
      return this.#refusal ?? new TouchtraceError(`not a recording; ${READABLE_FORMATS}`, place);
    }
    return new TouchtraceError(
      "this is a device descriptor with no events; give a recording as the input, and this file " +
        "with --device if the recording lacks its own",
      place,
    );
  }
}
