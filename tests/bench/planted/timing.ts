import type { TouchSample } from "../../../recorder/trace/events.ts";
import { apart, type Host, type Stroke } from "./host.ts";
import { type Dice, everySample, type Kind } from "./kind.ts";
import { longStrokes } from "./positions.ts";

/** A stretch of this length in mid-stroke, in which the finger moves 5% of the diagonal a second. */
function movingStretch(host: Host, dice: Dice, ms: number) {
  const stretches = longStrokes(host).flatMap((stroke) =>
    stroke.slice(8, -8).flatMap((from) => {
      const to = stroke.find(({ t }) => t > from.t + ms);
      const leastPx = host.diagonal * Math.max(0.005, 0.05 * ms / 1000);
      return to && to.t < stroke.at(-8)!.t && to.t < from.t + ms + 30 && apart(from, to) >= leastPx
        ? { fromMs: from.t, toMs: to.t }
        : [];
    })
  );
  return stretches.length > 0 ? dice.pick(stretches) : undefined;
}

/** The recording as a panel that loses the finger wherever `isBlank` says would report it. */
function broken({ strokes }: Host, dice: Dice, isBlank: (sample: TouchSample) => boolean) {
  return strokes.flatMap((stroke) => {
    const pieces: Stroke[] = [[]];
    for (const sample of stroke) {
      const piece = pieces.at(-1)!;
      if (!isBlank(sample) && sample.phase !== "up") piece.push(sample);
      else if (piece.length > 0) pieces.push((piece.push({ ...piece.at(-1)!, t: sample.t }), []));
    }
    return pieces.filter((piece) => piece.length > 1).map((piece) => dice.contact(piece));
  });
}

function withoutMoves({ strokes }: Host, isLost: (sample: TouchSample) => boolean) {
  return strokes.map((stroke) => stroke.filter((it) => it.phase !== "move" || !isLost(it)));
}

/** Whether fingers were on the move for this long, which a fault of the rate needs to show. */
function movesFor(host: Host, ms: number) {
  return longStrokes(host).some((stroke) => stroke.at(-1)!.t - stroke[0].t >= ms);
}

export const TIMING: Kind[] = [{
  name: "One silence of 200 to 600 ms in mid-stroke",
  check: "report-rate",
  plant(host, dice) {
    const at = movingStretch(host, dice, dice.between(200, 600));
    return at && withoutMoves(host, ({ t }) => t > at.fromMs && t < at.toMs);
  },
}, {
  name: "Reports at 20 to 45 Hz",
  check: "report-rate",
  plant(host, dice) {
    if (!movesFor(host, 600)) return undefined;
    const everyMs = 1000 / dice.between(20, 45);
    const nextMs = new Map<number, number>();
    return withoutMoves(
      host,
      ({ t, id }) => t < (nextMs.get(id) ?? 0) || !nextMs.set(id, t + everyMs),
    );
  },
}, {
  name: "A stall of 60 to 150 ms in every 250 to 400",
  check: "report-rate",
  plant(host, dice) {
    const [stallMs, everyMs] = [dice.between(60, 150), dice.between(250, 400)];
    if (!movesFor(host, 3 * everyMs)) return undefined;
    return withoutMoves(host, ({ t }) => t % everyMs > everyMs - stallMs);
  },
}, {
  name: "Reports delivered in bursts, every 40 to 100 ms",
  check: "report-rate",
  plant(host, dice) {
    if (!movesFor(host, 600)) return undefined;
    const [everyMs, squeeze] = [dice.between(40, 100), dice.pick([0, 0.01, 0.1])];
    return everySample(host, ({ t }) => ({ t: t - t % everyMs * (1 - squeeze) }));
  },
}, {
  name: "1 to 4 dropouts of 10 to 60 ms",
  check: "dropout",
  plant(host, dice) {
    const gaps = Array.from({ length: dice.whole(1, 4) }, () => dice.between(10, 60))
      .flatMap((ms) => movingStretch(host, dice, ms) ?? []);
    if (gaps.length === 0) return undefined;
    return broken(host, dice, ({ t }) => gaps.some(({ fromMs, toMs }) => t > fromMs && t < toMs));
  },
}, {
  name: "A dead strip of 1 to 4% of the diagonal",
  check: "dropout",
  plant(host, dice) {
    const halfPx = host.diagonal * dice.between(0.005, 0.02);
    const strips = longStrokes(host).flatMap((stroke) =>
      (["x", "y"] as const).flatMap((axis) => {
        const values = stroke.map((sample) => sample[axis]);
        const clearPx = halfPx + 0.015 * host.diagonal;
        const [low, high] = [Math.min(...values) + clearPx, Math.max(...values) - clearPx];
        return values.filter((px) => px > low && px < high).map((px) => ({ axis, px }));
      })
    );
    if (strips.length === 0) return undefined;
    const { axis, px } = dice.pick(strips);
    return broken(host, dice, (sample) => Math.abs(sample[axis] - px) < halfPx);
  },
}];
