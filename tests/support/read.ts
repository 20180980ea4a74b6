import type { Input } from "../../recorder/base/io/bytes.ts";
import { openTrace, type ReadOptions } from "../../recorder/formats/open_trace.ts";
import { utf8 } from "./scratch.ts";

/** Reads a whole input, with its warnings. */
export async function readAll(input: Input, options: ReadOptions = {}) {
  const warnings: string[] = [];
  await using trace = await openTrace(input, { ...options, onWarning: (w) => warnings.push(w) });
  return { header: trace.header, events: await Array.fromAsync(trace), warnings };
}

/** As `readAll`, for a file's text. */
export function readText(text: string, options: ReadOptions = {}) {
  return readAll(utf8(text), options);
}
