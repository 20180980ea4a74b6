import { ERROR_CALL_NOT_IMPLEMENTED } from "./bindings/constants.ts";

/** A function that failed, or that this Windows does not have. */
export class Win32Error extends Error {
  override readonly name: string = "Win32Error";
  /** What `GetLastError` said, which is only a hint; nothing if the function is missing. */
  readonly code: number | undefined;

  constructor(functionName: string, code?: number) {
    super(
      code === undefined
        ? `this Windows has no ${functionName}`
        : `${functionName} failed with error ${code}${code in CAUSES ? `, ${CAUSES[code]}` : ""}`,
    );
    this.code = code;
  }

  /** Whether the function can never work here, being missing or only a stub. */
  get unavailable(): boolean {
    return this.code === undefined || this.code === ERROR_CALL_NOT_IMPLEMENTED;
  }
}

const CAUSES: Record<number, string> = {
  5: "access denied",
  21: "not ready",
  87: "invalid parameter",
  120: "not implemented",
  1460: "timed out",
};

/** A function's result and parameter types. Handles and addresses are `u64`, and `BOOL` is `i32`. */
type Signature = readonly [result: Deno.NativeResultType, ...parameters: Deno.NativeType[]];

type Call<S extends Signature> = S extends readonly [
  infer Result extends Deno.NativeResultType,
  ...infer Parameters extends Deno.NativeType[],
] ? (...values: Deno.ToNativeParameterTypes<Parameters>) => Deno.FromNativeResultType<Result>
  : never;

type Calls<Signatures extends Record<string, Signature>> = {
  readonly [Name in keyof Signatures]: Call<Signatures[Name]>;
};

/** A DLL's functions. Calling one that this Windows lacks throws a `Win32Error`. */
export type Library<Signatures extends Record<string, Signature>> = Calls<Signatures> & {
  has(name: keyof Signatures): boolean;
  /** The same functions, each throwing a `Win32Error` where it would return zero. */
  readonly checked: Calls<Signatures>;
};

type Native = (...values: unknown[]) => unknown;

let getLastError: (() => number) | undefined;

/** The calling thread's last error. Read it straight after the call that failed. */
export function lastError(): number {
  return getLastError?.() ?? 0;
}

/** Declares a DLL's functions. It is loaded at the first call, so importing needs no permission. */
export function library<const Signatures extends Record<string, Signature>>(
  file: string,
  signatures: Signatures,
): Library<Signatures> {
  let symbols: Record<string, Native | null> | undefined;
  const find = (name: string): Native | null => (symbols ??= load(file, signatures))[name];
  const plain: Record<string, Native> = {};
  const checked: Record<string, Native> = {};
  for (const name of Object.keys(signatures)) {
    plain[name] = (...values) => {
      const native = find(name);
      if (!native) throw new Win32Error(name);
      return native(...values);
    };
    checked[name] = (...values) => {
      const result = plain[name](...values);
      if (!result) throw new Win32Error(name, lastError());
      return result;
    };
  }
  return { ...plain, checked, has: (name: string) => Boolean(find(name)) } as Library<Signatures>;
}

function load(file: string, signatures: Record<string, Signature>): Record<string, Native | null> {
  // Bound first, because loading anything between a call and this one would overwrite the error.
  getLastError ??= Deno.dlopen("kernel32.dll", { GetLastError: { parameters: [], result: "u32" } })
    .symbols.GetLastError;
  const definitions = Object.entries(signatures)
    .map(([name, [result, ...parameters]]) => [name, { result, parameters, optional: true }]);
  try {
    return Deno.dlopen(file, Object.fromEntries(definitions)).symbols as Record<string, Native>;
  } catch (error) {
    if (error instanceof Deno.errors.NotCapable) throw error;
    return {};
  }
}

/** The result of `work`, or nothing if Windows could not do it; `onFailure` is then told why. */
export function attempt<T>(work: () => T, onFailure?: (error: Win32Error) => void): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Win32Error)) throw error;
    onFailure?.(error);
    return undefined;
  }
}
