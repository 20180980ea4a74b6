import type { Caption, RecordingLimits } from "../sink.ts";
import type { PageMode, Verdict } from "./protocol.ts";
import { type PageSink, Reception } from "./reception.ts";
import type { PageServer } from "./server.ts";

/** A sink that also has something for the page to show. */
export interface ServedSink extends PageSink {
  /** The latest gesture. */
  readonly caption: Caption | undefined;
  /** Is called once, after the last event. */
  end(lengthMs: number): Verdict | undefined;
}

const TICK_MS = 50;

/** After a stop, a page is waited for until it has been silent this long, and no longer than that. */
const PATIENCE = { silentMs: 3000, longestMs: 60_000 };

/** Records from a served page until it ends the recording, the time is up or the signal says so. */
export async function receive(
  server: PageServer,
  sink: ServedSink,
  { mode, durationMs = Infinity, signal }: RecordingLimits & { mode: PageMode },
): Promise<void> {
  const reception = new Reception(sink, mode);
  const startMs = performance.now();
  let stoppedMs: number | undefined;
  let ended: { verdict?: Verdict } | undefined;
  function end(): { verdict?: Verdict } {
    if (!ended) reception.finish();
    return ended ??= { verdict: sink.end(reception.lengthMs) };
  }
  server.onBatch = (batch) => {
    const received = reception.take(batch, performance.now());
    if (reception.isOver) return { received, state: "over", ...end() };
    const state = stoppedMs === undefined ? "recording" : "stopping";
    return { received, state, caption: sink.caption };
  };
  while (!reception.isOver) {
    await new Promise((resolve) => setTimeout(resolve, TICK_MS));
    if (server.failure) throw server.failure.error;
    const nowMs = performance.now();
    if (signal?.aborted || nowMs - startMs >= durationMs) stoppedMs ??= nowMs;
    if (stoppedMs === undefined) continue;
    const { heardMs } = reception;
    if (heardMs === undefined || nowMs - stoppedMs >= PATIENCE.longestMs) break;
    if (nowMs - Math.max(heardMs, stoppedMs) >= PATIENCE.silentMs) break;
  }
  end();
}
