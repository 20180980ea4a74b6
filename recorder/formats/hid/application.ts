import { type HidField, type HidParser, valueIn } from "./field.ts";

/** One top-level collection of a descriptor. It reads its reports bit by bit. */
export class Application implements HidParser {
  /** What kind of device it is, such as a touch screen. */
  readonly usage: number;
  readonly fields: HidField[] = [];
  readonly parents = [0];
  #report: Uint8Array = new Uint8Array();

  constructor(usage: number) {
    this.usage = usage;
  }

  /** Adds a field that starts `offset` bits after the report's id. */
  add(field: Omit<HidField, "read">, offset: number): void {
    const first = 1 + (offset >> 3);
    const last = 1 + (offset + field.bits - 1 >> 3);
    const below = 2 ** (offset & 7);
    const read = (): number => {
      let raw = 0;
      // A short report reads as if zeros followed it.
      for (let at = last; at >= first; at--) raw = raw * 256 + (this.#report[at] ?? 0);
      return valueIn(Math.floor(raw / below), field);
    };
    this.fields.push({ ...field, read });
  }

  load(report: Uint8Array): void {
    this.#report = report;
  }
}
