import { apart, type Host } from "./host.ts";
import { type Dice, everySample, type Kind } from "./kind.ts";

const AXES = ["x", "y"] as const;

/** An axis and a power of two that a stroke crosses, with a tenth of the samples on each side. */
function crossedPower(host: Host, dice: Dice) {
  const samples = host.strokes.flat();
  const options = AXES.flatMap((axis) =>
    [128, 256, 512, 1024, 2048].filter((power) => {
      const share = samples.filter((sample) => sample[axis] >= power).length / samples.length;
      return share >= 0.1 && share <= 0.9 &&
        power < 0.9 * (axis === "x" ? host.width : host.height) &&
        host.strokes.some((stroke) =>
          stroke.some((it) => it[axis] < power - 10) && stroke.some((it) => it[axis] > power + 10)
        );
    }).map((power) => ({ axis, power }))
  );
  return options.length > 0 ? dice.pick(options) : undefined;
}

/** The strokes that have room for a fault in their middle. */
export function longStrokes({ strokes, diagonal }: Host) {
  return strokes.filter((stroke) =>
    stroke.length >= 30 && stroke.some((sample) => apart(sample, stroke[0]) >= 0.05 * diagonal)
  );
}

/** Moves one to four single reports to where `to` says, if that is a leap. */
function strays(name: string, to: (from: Spot, host: Host, dice: Dice) => Spot): Kind {
  return {
    name,
    check: "jump",
    plant(host, dice) {
      const samples = longStrokes(host).flatMap((stroke) => stroke.slice(3, -3));
      if (samples.length === 0) return undefined;
      const chosen = Array.from({ length: dice.whole(1, 4) }, () => dice.pick(samples));
      return everySample(host, (sample) => chosen.includes(sample) ? to(sample, host, dice) : {});
    },
  };
}

type Spot = { x: number; y: number };

export const POSITIONS: Kind[] = [
  {
    name: "An axis clipped at a power of two",
    check: "axis",
    axis: "clipped",
    plant(host, dice) {
      const at = crossedPower(host, dice);
      return at && everySample(host, (it) => ({ [at.axis]: Math.min(it[at.axis], at.power - 1) }));
    },
  },
  {
    name: "An axis that wraps at a power of two",
    check: "axis",
    axis: "wrapped",
    plant(host, dice) {
      const at = crossedPower(host, dice);
      return at && everySample(host, (it) => ({ [at.axis]: it[at.axis] % at.power }));
    },
  },
  {
    name: "An axis that never changes",
    check: "axis",
    axis: "frozen",
    plant(host, dice) {
      const [axis, spot] = [dice.pick(AXES), dice.spot(host)];
      return everySample(host, () => ({ [axis]: spot[axis] }));
    },
  },
  {
    name: "Positions on a grid of 0.8 to 2% of the diagonal",
    check: "axis",
    axis: "coarse",
    plant(host, dice) {
      if (longStrokes(host).length === 0) return undefined;
      const gridPx = host.diagonal * dice.between(0.008, 0.02);
      const snap = (px: number) => Math.round(Math.round(px / gridPx) * gridPx);
      return everySample(host, ({ x, y }) => ({ x: snap(x), y: snap(y) }));
    },
  },
  {
    name: "Every contact doubled, 1 to 10% of the diagonal away",
    check: "duplicate",
    plant(host, dice) {
      const [px, angle] = [host.diagonal * dice.between(0.01, 0.1), dice.between(0, 2 * Math.PI)];
      const [dx, dy] = [Math.cos(angle), Math.sin(angle)].map((share) => Math.round(share * px));
      const twins = everySample(host, ({ id, x, y }) => ({ id: id + 5000, x: x + dx, y: y + dy }));
      return [...host.strokes, ...twins];
    },
  },
  {
    name: "Pressure always 0",
    check: "pressure",
    plant: (host) => everySample(host, () => ({ pressure: 0 })),
  },
  {
    name: "Noise with a deviation of 0.25 to 0.8% of the diagonal",
    check: "jitter",
    plant(host, dice) {
      const px = host.diagonal * dice.between(0.0025, 0.008);
      return everySample(host, ({ x, y }) => ({ x: x + dice.normal(px), y: y + dice.normal(px) }));
    },
  },
  strays("1 to 4 spikes of 8 to 40% of the diagonal", (from, host, dice) => {
    const px = host.diagonal * dice.between(0.08, 0.4);
    const angle = Math.atan2(host.height / 2 - from.y, host.width / 2 - from.x) +
      dice.between(-1, 1);
    return { x: from.x + px * Math.cos(angle), y: from.y + px * Math.sin(angle) };
  }),
  strays("1 to 4 leaps to 0,0", () => ({ x: 0, y: 0 })),
  {
    name: "Each landing at the last contact's place",
    check: "jump",
    plant({ strokes, diagonal }) {
      let far = false;
      const planted = strokes.map(([first, ...rest]) => {
        const last = strokes.map((stroke) => stroke.at(-1)!).filter(({ t }) => t < first.t)
          .sort((a, b) => a.t - b.t).at(-1) ?? first;
        far ||= apart(first, last) >= 0.05 * diagonal;
        return [{ ...first, x: last.x, y: last.y }, ...rest];
      });
      return far ? planted : undefined;
    },
  },
  {
    name: "Two fingers that swap ids",
    check: "jump",
    plant(host, dice) {
      const long = longStrokes(host);
      const moments = long.flatMap((a) =>
        long.filter((b) => b[0].id > a[0].id).flatMap((b) =>
          a.slice(5, -5).filter(({ t }) => t > b[5].t && t < b.at(-5)!.t)
            .map(({ t }) => ({ a, b, t }))
        )
      );
      if (moments.length === 0) return undefined;
      const { a: [{ id: a }], b: [{ id: b }], t: swapMs } = dice.pick(moments);
      return everySample(
        host,
        ({ t, id }) => t < swapMs ? {} : { id: id === a ? b : id === b ? a : id },
      );
    },
  },
];
