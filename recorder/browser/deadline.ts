import { TouchtraceError } from "../base/error.ts";

/** Waits for an answer from a page, whose own script may keep it from ever giving one. */
export async function answered<T>(answer: Promise<T>, timeoutMs: number): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(new TouchtraceError(`the page did not answer for ${timeoutMs / 1000} s`)),
      Math.min(timeoutMs, LONGEST_TIMER_MS),
    );
  });
  try {
    return await Promise.race([answer, late]);
  } finally {
    clearTimeout(timer);
  }
}

/** How long a page may take to load, or to answer, unless the user says otherwise. */
export const DEFAULT_TIMEOUT_MS = 30_000;

/** A timer for longer than this fires at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A page that does not answer cannot be handed back, and must not hold up its owner. */
export const HAND_BACK_WITHIN_MS = 5000;
