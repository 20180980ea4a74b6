import { user32 } from "./bindings/libraries.ts";

/** A function that Windows can call. Dispose of it only once Windows no longer will. */
export interface Callback extends Disposable {
  readonly address: bigint;
}

const failures: unknown[] = [];

/**
 * Makes a callback that no exception leaves, since one that did would unwind through Windows. If
 * `body` throws, Windows gets the answer of `fallback` and `throwCallbackFailure` throws it later.
 * The result is `i64`, which serves for `LRESULT`, `BOOL` and `void` alike.
 */
export function guardedCallback<const Types extends readonly Deno.NativeType[]>(
  parameters: Types,
  body: (...values: Deno.FromNativeParameterTypes<Types>) => bigint | undefined,
  { fallback = () => 0n }: {
    /** Also answers when `body` gives nothing. */
    fallback?: (...values: Deno.FromNativeParameterTypes<Types>) => bigint;
  } = {},
): Callback {
  function guarded(...values: Deno.FromNativeParameterTypes<Types>): bigint {
    try {
      const result = body(...values);
      if (result !== undefined) return result;
    } catch (error) {
      failures[0] ??= error;
      // Ends a modal loop, such as a drag of the window, inside which nothing could be thrown.
      user32.PostQuitMessage(0);
    }
    return fallback(...values);
  }
  const native = new Deno.UnsafeCallback({ parameters, result: "i64" }, guarded as never);
  return {
    address: Deno.UnsafePointer.value(native.pointer),
    [Symbol.dispose]: () => native.close(),
  };
}

/** Throws the first exception that a callback has held back since the last call, if any. */
export function throwCallbackFailure(): void {
  if (failures.length > 0) throw failures.pop();
}
