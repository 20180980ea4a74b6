import type { Batch, PageDevice } from "../../../../recorder/capture/web/protocol.ts";

export const DEVICE: PageDevice = {
  userAgent: "Mozilla/5.0 (Linux; Android 14)",
  maxTouchPoints: 5,
  coalesces: true,
  pixelRatio: 3,
  viewport: { width: 390, height: 844 },
  screen: { width: 390, height: 844 },
};

/** A batch from the page `a`, which has sent all that it has unless `total` says otherwise. */
export function batch(
  { events = [], from = 0, ...rest }: Record<string, unknown> & {
    events?: { t: number }[];
    from?: number;
  } = {},
) {
  const [total, nowMs] = [from + events.length, events.at(-1)?.t ?? 0];
  return {
    page: "a",
    device: DEVICE,
    from,
    events,
    total,
    nowMs,
    hidden: false,
    notices: [],
    ...rest,
  } as Batch;
}
