import { QWORD } from "../../struct.ts";
import { Win32Error } from "../library.ts";
import { COM, type Interface, INTERFACES, ole32, oleaut32, VARIANT } from "./declarations.ts";

/** What `CoInitializeEx` says if the thread has joined COM already, in the other way. */
const RPC_E_CHANGED_MODE = 0x80010106 | 0;

/** Lets this thread use COM until it is disposed of. */
export function enterCom(): Disposable {
  const result = ole32.CoInitializeEx(0n, COM.COINIT_APARTMENTTHREADED);
  if (result === RPC_E_CHANGED_MODE) return { [Symbol.dispose](): void {} };
  if (result < 0) throw new Win32Error("CoInitializeEx", result >>> 0);
  return { [Symbol.dispose]: () => ole32.CoUninitialize() };
}

/** The 16 bytes of a `GUID`. */
export function guidOf(text: string): Uint8Array<ArrayBuffer> {
  const groups = text.split("-").map((group) => group.match(/../g)!);
  // The first three groups are little-endian numbers, and the rest are bytes.
  const bytes = groups.flatMap((group, at) => at < 3 ? group.reverse() : group);
  return Uint8Array.from(bytes, (byte) => parseInt(byte, 16));
}

/**
 * Every argument after `this` is an address. That holds for a `VARIANT` passed by value too: 64-bit
 * Windows passes a struct of that size as the address of a copy.
 */
type Argument = ArrayBufferView<ArrayBuffer>;

/** One reference to a COM object, released by `using`. A method that fails gives nothing. */
export class ComObject<Method extends string = string> implements Disposable {
  readonly address: bigint;
  readonly #slots: Interface<Method>["slots"];

  /** Takes over a reference that the caller holds. */
  constructor(address: bigint, type: Interface<Method>) {
    this.address = address;
    this.#slots = type.slots;
  }

  /** The object that `fill` puts in its out parameter, if it succeeds. */
  static from<Method extends string>(
    type: Interface<Method>,
    fill: (out: Argument) => boolean,
  ): ComObject<Method> | undefined {
    const out = new BigUint64Array(1);
    return fill(out) && out[0] ? new ComObject(out[0], type) : undefined;
  }

  /** Another interface of the same object. */
  query<Other extends string>(type: Interface<Other>): ComObject<Other> | undefined {
    const { QueryInterface } = INTERFACES.IUnknown.slots;
    return ComObject.from(
      type,
      (out) => this.#invoke(QueryInterface, [guidOf(type.iid), out]) >= 0,
    );
  }

  /** Whether the method gave `S_OK`. `S_FALSE` means that there is nothing to give. */
  call(method: Method, ...values: Argument[]): boolean {
    return this.#invoke(this.#slots[method], values) === 0;
  }

  /** Calls a method whose last parameter is a `long *`. */
  number(method: Method): number | undefined {
    const out = new Int32Array(1);
    return this.call(method, out) ? out[0] : undefined;
  }

  /** Calls a method whose last parameter is a `BSTR *`. */
  text(method: Method, ...values: Argument[]): string | undefined {
    const out = new BigUint64Array(1);
    // Some servers give a string with `S_FALSE` too, and it is ours to free.
    if (this.#invoke(this.#slots[method], [...values, out]) < 0 || !out[0]) return undefined;
    const text = readBstr(out[0]);
    oleaut32.SysFreeString(out[0]);
    return text;
  }

  /** Calls a method whose last parameter is a `VARIANT *` that takes a number or a string. */
  variant(method: Method, ...values: Argument[]): number | string | undefined {
    const out = VARIANT.allocate();
    if (this.#invoke(this.#slots[method], [...values, out]) < 0) return undefined;
    const { vt, llVal } = VARIANT.decode(out);
    const value = vt === COM.VT_I4
      ? longIn(llVal)
      : vt === COM.VT_BSTR
      ? readBstr(llVal)
      : undefined;
    oleaut32.VariantClear(out);
    return value;
  }

  [Symbol.dispose](): void {
    this.#invoke(INTERFACES.IUnknown.slots.Release, []);
  }

  #invoke(slot: number, values: Argument[]): number {
    const method = viewAt(viewAt(this.address).getBigUint64()).getBigUint64(slot * QWORD.size);
    return functionAt(method, values.length).call(this.address, ...values);
  }
}

/** The `long` in a `VARIANT`'s union. */
export function longIn(union: bigint): number {
  return Number(BigInt.asIntN(32, union));
}

interface NativeMethod {
  call(self: bigint, ...values: Argument[]): number;
}

/** Objects of one class share their methods, and binding one is slow. */
const boundMethods = new Map<string, NativeMethod>();

function functionAt(address: bigint, argumentCount: number): NativeMethod {
  const key = `${address}/${argumentCount}`;
  if (!boundMethods.has(key)) {
    const parameters: Deno.NativeType[] = ["u64", ...Array(argumentCount).fill("buffer")];
    const pointer = Deno.UnsafePointer.create(address) as never;
    const bound = new Deno.UnsafeFnPointer(pointer, { parameters, result: "i32" });
    boundMethods.set(key, bound as unknown as NativeMethod);
  }
  return boundMethods.get(key)!;
}

function viewAt(address: bigint): Deno.UnsafePointerView {
  return new Deno.UnsafePointerView(Deno.UnsafePointer.create(address)!);
}

function readBstr(address: bigint): string {
  const units = new Uint16Array(oleaut32.SysStringLen(address));
  if (units.length > 0) viewAt(address).copyInto(units);
  return new TextDecoder("utf-16le").decode(units);
}
