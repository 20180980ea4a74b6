/** What may be written to a field: any part of a struct may be left out, and is then zero. */
export type Init<T> = T extends object ? { [Name in keyof T]?: Init<T[Name]> } : T;

/** A C type of a 64-bit, little-endian system. */
export interface CType<T> {
  readonly size: number;
  readonly alignment: number;
  get(view: DataView, at: number): T;
  set(view: DataView, at: number, value: Init<T>): void;
}

/** The JavaScript value of a C type. */
export type ValueOf<Type> = Type extends { get(view: DataView, at: number): infer T } ? T : never;

/** A C struct, whose offsets follow from the order and the types of its fields. */
export interface Struct<T> extends CType<T> {
  /** As the system's headers spell it. */
  readonly name: string;
  readonly fields: Readonly<Record<keyof T, CType<unknown>>>;
  readonly offsets: Readonly<Record<keyof T, number>>;
  /** Zeroed memory for `count` of them. */
  allocate(count?: number): Uint8Array<ArrayBuffer>;
  /** Memory that holds the values, one after another. */
  encode(...values: Init<T>[]): Uint8Array<ArrayBuffer>;
  /** The element at `index` of an array of them. */
  decode(bytes: Uint8Array, index?: number): T;
  /** The first `count` elements of an array of them. */
  decodeAll(bytes: Uint8Array, count: number): T[];
  /** Reads memory that Windows owns, such as what an `lParam` points to. */
  decodeAt(address: bigint): T;
}

type Accessor = "Uint8" | "Uint16" | "Int16" | "Uint32" | "Int32" | "BigUint64";

function scalar<T extends number | bigint>(size: number, accessor: Accessor): CType<T> {
  const [get, set] = [DataView.prototype[`get${accessor}`], DataView.prototype[`set${accessor}`]];
  return {
    size,
    alignment: size,
    get: (view, at) => Reflect.apply(get, view, [at, true]),
    set: (view, at, value) => Reflect.apply(set, view, [at, value, true]),
  };
}

export const BYTE: CType<number> = scalar(1, "Uint8");
export const WORD: CType<number> = scalar(2, "Uint16");
export const SHORT: CType<number> = scalar(2, "Int16");
export const DWORD: CType<number> = scalar(4, "Uint32");
export const LONG: CType<number> = scalar(4, "Int32");
/** Also every handle and pointer. */
export const QWORD: CType<bigint> = scalar(8, "BigUint64");

/** A `WCHAR` array that holds text up to its first zero. */
export function wideChars(count: number): CType<string> {
  return {
    size: count * 2,
    alignment: 2,
    get: (view, at) => fromWide(new Uint16Array(view.buffer, view.byteOffset + at, count)),
    set(view, at, text): void {
      new Uint16Array(view.buffer, view.byteOffset + at, count).set(wide(text.slice(0, count - 1)));
    },
  };
}

/** A `char` array that holds UTF-8 up to its first zero. */
export function chars(count: number): CType<string> {
  return {
    size: count,
    alignment: 1,
    get(view, at): string {
      const bytes = new Uint8Array(view.buffer, view.byteOffset + at, count);
      return new TextDecoder().decode(bytes).split("\0")[0];
    },
    set(view, at, text): void {
      new TextEncoder().encodeInto(
        text,
        new Uint8Array(view.buffer, view.byteOffset + at, count - 1),
      );
    },
  };
}

/** Fields that nothing here uses. Give it a name that starts with an underscore. */
export function unused(type: CType<unknown>, count = 1): CType<undefined> {
  return {
    size: type.size * count,
    alignment: type.alignment,
    get: () => undefined,
    set(): void {},
  };
}

/** Text as a zero-terminated `LPCWSTR`. */
export function wide(text: string): Uint16Array<ArrayBuffer> {
  return Uint16Array.from({ length: text.length + 1 }, (_, at) => text.charCodeAt(at) || 0);
}

/** The text before the first zero. */
export function fromWide(units: Uint16Array): string {
  const end = units.indexOf(0);
  return new TextDecoder("utf-16le").decode(end < 0 ? units : units.subarray(0, end));
}

/** Where a buffer is. The caller keeps the buffer alive for as long as Windows may look at it. */
export function addressOf(buffer: ArrayBufferView<ArrayBuffer>): bigint {
  return Deno.UnsafePointer.value(Deno.UnsafePointer.of(buffer));
}

/** Declares a struct. Fields are named as in C, so that a test can ask the compiler about each. */
export function struct<Fields extends Record<string, CType<unknown>>>(
  name: string,
  fields: Fields,
): Struct<{ [Name in keyof Fields]: ValueOf<Fields[Name]> }> {
  type T = { [Name in keyof Fields]: ValueOf<Fields[Name]> };
  let end = 0;
  const members = Object.entries(fields).map(([key, type]) => {
    const offset = roundUp(end, type.alignment);
    end = offset + type.size;
    return { key, type, offset };
  });
  const alignment = Math.max(...members.map(({ type }) => type.alignment));
  const size = roundUp(end, alignment);
  const self: Struct<T> = {
    name,
    size,
    alignment,
    fields,
    offsets: Object.fromEntries(members.map(({ key, offset }) => [key, offset])) as never,
    get(view, at): T {
      const value: Record<string, unknown> = {};
      for (const { key, type, offset } of members) value[key] = type.get(view, at + offset);
      return value as T;
    },
    set(view, at, value): void {
      for (const { key, type, offset } of members) {
        const member = (value as Record<string, unknown>)[key];
        if (member !== undefined) type.set(view, at + offset, member);
      }
    },
    allocate: (count = 1) => new Uint8Array(size * count),
    encode(...values): Uint8Array<ArrayBuffer> {
      const bytes = self.allocate(values.length);
      values.forEach((value, index) => self.set(viewOf(bytes), index * size, value));
      return bytes;
    },
    decode: (bytes, index = 0) => self.get(viewOf(bytes), index * size),
    decodeAll: (bytes, length) => Array.from({ length }, (_, index) => self.decode(bytes, index)),
    decodeAt(address): T {
      const pointer = Deno.UnsafePointer.create(address);
      if (!pointer) throw new Error(`Windows passed no ${name}`);
      const bytes = self.allocate();
      Deno.UnsafePointerView.copyInto(pointer, bytes);
      return self.decode(bytes);
    },
  };
  return self;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
