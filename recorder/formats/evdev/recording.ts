import { type Place, placed, quote, TouchtraceError } from "../../base/error.ts";
import type { TraceEvent } from "../../trace/events.ts";
import type { LineParser, ParserContext } from "../../trace/line_parser.ts";
import { EvdevDecoder } from "./decoder.ts";
import type { Descriptor, DeviceList } from "./descriptor.ts";
import { readDescriptorBeside, readDescriptorFile } from "./descriptor_file.ts";
import { headerOf } from "./device_header.ts";
import { EvdevLineReader } from "./line_reader.ts";
import type { EventLine } from "./syntax.ts";

const MAX_NAMED_DEVICES = 12;

/** Losses before the first finger wait for the header; a few prove the fault as well as all. */
const MAX_EARLY_LOSSES = 100;

/** Reads an evemu, getevent, evtest or libinput recording, keeping the first device that is touched. */
export class EvdevRecording implements LineParser {
  readonly #context: ParserContext;
  readonly #reader: EvdevLineReader;
  readonly #decoders = new Map<Descriptor, EvdevDecoder>();
  readonly #warned = new Set<string>();
  readonly #given: DeviceList | undefined;
  #beside: { devices?: DeviceList } | undefined;
  #chosen: EvdevDecoder | undefined;
  /** A damaged event: forgiven if it is the last, an error if another follows. */
  #damaged: { text: string; place: Place } | undefined;

  constructor(context: ParserContext) {
    this.#context = context;
    this.#reader = new EvdevLineReader(context.name);
    const { device, warn } = context;
    this.#given = device === undefined ? undefined : readDescriptorFile(device, warn);
  }

  /** Whether any line so far was an event. */
  get hasEvents(): boolean {
    return this.#reader.syntax !== undefined;
  }

  /** Whether any line so far described a device. */
  get hasDevices(): boolean {
    return this.#reader.devices.all.some(({ node, axes }) => node !== undefined || axes.size > 0);
  }

  line(text: string, number: number): void {
    const event = this.#reader.read(text, number);
    if (!event) return;
    if (this.#damaged) throw this.#damageError();
    if (event === "damaged") this.#damaged = { text, place: { ...this.#reader.devices.place } };
    else this.#decoderFor(event).push(event);
  }

  finish(): void {
    const { name: file, warn } = this.#context;
    if (!this.#chosen) {
      if (this.#damaged && this.#decoders.size === 0) throw this.#damageError();
      throw new TouchtraceError(
        `the ${this.#reader.syntax?.source} recording has no touch positions; ` +
          "record the touchscreen's own device, and touch it after the recording has begun",
        { file },
      );
    }
    if (this.#damaged) {
      warn(placed("the last event is cut off and was left out", this.#damaged.place));
    } else if (this.#chosen.inFrame) {
      this.#warnOnce("the last frame is cut off before its SYN_REPORT and was left out");
    }
    this.#nameOtherDevices();
  }

  #damageError(): TouchtraceError {
    const { source, example } = this.#reader.syntax!;
    const { text, place } = this.#damaged!;
    return new TouchtraceError(
      `cannot read the ${source} event ${quote(text.trim())}; expected a line such as ${example}`,
      place,
    );
  }

  #decoderFor({ node }: EventLine): EvdevDecoder {
    const { devices } = this.#reader;
    const listed = node === undefined ? devices.current : devices.at(node);
    let decoder = this.#decoders.get(listed);
    if (!decoder) {
      decoder = this.#continued(listed) ?? this.#createDecoder(this.#describe(listed, node));
      this.#decoders.set(listed, decoder);
    }
    return decoder;
  }

  /** Recordings of one device that were joined end to end repeat its descriptor. */
  #continued({ name, node }: Descriptor): EvdevDecoder | undefined {
    if (name === undefined || node !== undefined) return undefined;
    return [...this.#decoders].find(([listed]) => listed.name === name)?.[1];
  }

  /** The flag wins over the recording's own description, and that over a file beside it. */
  #describe(listed: Descriptor, node: string | undefined): Descriptor {
    // `getevent -p` lists every device, and `getevent -t DEVICE` after it does not say which.
    const unlabelled = node === undefined && this.#reader.syntax?.source === "getevent";
    const own = (unlabelled && this.#reader.devices.likeliest) || listed;
    const separate = this.#given ?? (own.axes.size > 0 ? undefined : this.#readBeside());
    if (!separate) return own;
    const atNode = separate.all.find((other) => other.node && other.node === own.node);
    const found = atNode?.axes.size ? atNode : separate.likeliest!;
    return { ...found, name: (this.#given && !own.node && found.name) || own.name || found.name };
  }

  #readBeside(): DeviceList | undefined {
    const { path, warn } = this.#context;
    this.#beside ??= { devices: path === undefined ? undefined : readDescriptorBeside(path, warn) };
    return this.#beside.devices;
  }

  #createDecoder(descriptor: Descriptor): EvdevDecoder {
    const earlyLosses: TraceEvent[] = [];
    const decoder: EvdevDecoder = new EvdevDecoder(descriptor, {
      screen: this.#context.screen,
      emit: (event) => {
        if (this.#chosen === decoder) return this.#context.emit(event);
        if (this.#chosen) return;
        if (event.type === "touch") this.#begin(decoder, [...earlyLosses, event]);
        else if (earlyLosses.length < MAX_EARLY_LOSSES) earlyLosses.push(event);
      },
      warnOnce: (message) => {
        if ((this.#chosen ?? decoder) === decoder) this.#warnOnce(message);
      },
      fail: (message) => {
        throw new TouchtraceError(message, this.#reader.devices.place);
      },
    });
    return decoder;
  }

  #begin(decoder: EvdevDecoder, events: TraceEvent[]): void {
    this.#chosen = decoder;
    const header = headerOf(decoder, this.#reader.syntax!.source);
    if (header.device?.kind === "touchpad") {
      this.#warnOnce("the device is a touchpad; its surface is read as if it were a touchscreen");
    }
    const guess = decoder.sampler?.scale.guess;
    if (guess) this.#warnOnce(guess);
    this.#context.begin(header);
    for (const event of events) this.#context.emit(event);
  }

  #nameOtherDevices(): void {
    const { devices, syntax } = this.#reader;
    // getevent lists every device of the phone, whether or not it was recorded.
    const recorded = syntax?.source === "libinput" ? devices.all : [...this.#decoders.keys()];
    const isChosen = (device: Descriptor): boolean => this.#decoders.get(device) === this.#chosen;
    const others = recorded.filter((device) => !isChosen(device)).map(labelOf);
    if (others.length === 0) return;
    const more = others.splice(MAX_NAMED_DEVICES).length;
    this.#warnOnce(
      `read ${labelOf(recorded.find(isChosen)!)}, the first device that reports positions; ` +
        `left out ${others.join(", ")}${more ? ` and ${more} more` : ""}`,
    );
  }

  #warnOnce(message: string): void {
    if (this.#warned.has(message)) return;
    this.#warned.add(message);
    this.#context.warn(placed(message, { file: this.#context.name }));
  }
}

function labelOf({ name, node }: Descriptor): string {
  if (name && node) return `${quote(name)} (${node})`;
  return name ? quote(name) : node ?? "an unnamed device";
}
