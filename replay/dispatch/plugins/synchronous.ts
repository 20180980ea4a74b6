/** Whatever an async function did after its first `await` would land at no time in the trace. */
export function requireSynchronous<T>(result: T): T {
  if (!(result instanceof Promise)) return result;
  result.catch(() => {});
  throw new Error("returned a promise; plugin code must be synchronous for a replay to repeat");
}
