import { type Place, placed, quote, TouchtraceError } from "../../base/error.ts";
import type { Reader, ReaderContext } from "../reader.ts";
import { isElision, isFence, LONGEST_LOG_LINE, unwrap } from "./unwrap.ts";

/** A log of one event a line, as its tool printed it. */
export interface Log {
  /** A whole event line, for the message about a damaged one. */
  readonly example: string;
  /** Takes a line that is one whole event, and gives whether it was. */
  read(line: string): boolean;
  /** Takes any other line, trimmed. */
  describe?(line: string): void;
  /** Lines were cut out before the event that comes next. */
  gap(): void;
  finish(): void;
}

/** Where a person's remark, or the rest of a logger's line, may start after an event. */
const REMARK = /\s(?=[^\s\d-]|-[->]|\d+[-/:]\d)|[}"'*|<]/g;
const MAX_REMARK_WORDS = 24;

/** Each is said once, so that their number is bounded. */
const MAX_CUT_WARNINGS = 5;

/**
 * Finds a log's events in whatever surrounds them. A line that starts as an event and is not one is
 * forgiven where a paste was cut: before a fence, an elision, a blank line or the end. Anywhere else
 * it is damage, and an error.
 */
export class PastedLog implements Reader {
  readonly #log: Log;
  readonly #context: ReaderContext;
  readonly #sign: RegExp;
  #started = false;
  #gap = false;
  #damaged: { text: string; place: Place; joinable: boolean } | undefined;
  #cuts = 0;

  constructor(log: Log, context: ReaderContext) {
    this.#log = log;
    this.#context = context;
    const { source, flags } = context.format.sign!;
    this.#sign = new RegExp(source, `${flags}g`);
  }

  line(text: string): boolean {
    if (text.length > LONGEST_LOG_LINE) return false;
    if (this.#started && !this.#gap && !this.#damaged && this.#log.read(text)) return true;
    const line = unwrap(text).trim();
    const starts = line.startsWith("#") ? [] : [...line.matchAll(this.#sign)].map((m) => m.index);
    if (starts.length === 0) return this.#other(line, text);
    // Copying from a web page can join many lines into one.
    return starts.map((start, index) => this.#event(line.slice(start, starts[index + 1]).trim()))
      .includes(true);
  }

  finish(): void {
    if (this.#damaged && !this.#started) throw this.#damageError();
    this.#log.finish();
    this.#forgive("the last event");
  }

  #event(text: string): boolean {
    const damaged = this.#damaged;
    if (damaged && this.#started) throw this.#damageError();
    if (this.#gap && this.#started) this.#log.gap();
    this.#gap = false;
    if (this.#read(text)) {
      // Above the log, such a line may be prose about it, unless the log goes straight on from it.
      if (damaged?.joinable) throw this.#damageError();
      this.#damaged = undefined;
      return this.#started = true;
    }
    if (!damaged?.joinable) {
      this.#damaged = { text, place: { ...this.#context.place }, joinable: true };
    }
    if (this.#started && /\.\.\.|…/.test(text)) this.#forgive("an event");
    return false;
  }

  #read(text: string): boolean {
    if (this.#log.read(text)) return true;
    const ends = [...text.matchAll(REMARK)].slice(-MAX_REMARK_WORDS).reverse();
    return ends.some(({ index }) => this.#log.read(text.slice(0, index).trimEnd()));
  }

  #other(line: string, text: string): boolean {
    const damaged = this.#damaged;
    if (damaged?.joinable && line) {
      // Mail wraps a long line at a space, and a terminal anywhere.
      if (this.#log.read(`${damaged.text} ${line}`) || this.#log.read(damaged.text + line)) {
        this.#damaged = undefined;
        return this.#started = true;
      }
    }
    if (damaged) damaged.joinable = false;
    const bare = this.#context.unwrap(text).trim();
    const cut = isFence(text) || isElision(bare);
    this.#gap ||= cut;
    if (this.#started && (cut || !line)) this.#forgive("an event");
    if (cut || !bare) return false;
    this.#log.describe?.(bare);
    if (!bare.startsWith("#")) this.#context.passOver(line);
    return false;
  }

  #forgive(what: string): void {
    if (!this.#damaged) return;
    if (this.#cuts++ < MAX_CUT_WARNINGS) {
      this.#context.warn(placed(`${what} is cut off and was left out`, this.#damaged.place));
    }
    this.#damaged = undefined;
    this.#gap = true;
  }

  #damageError(): TouchtraceError {
    const { text, place } = this.#damaged!;
    return new TouchtraceError(
      `cannot read the ${this.#context.format.name} event ${quote(text)}; ` +
        `expected a line such as ${this.#log.example}`,
      place,
    );
  }
}
