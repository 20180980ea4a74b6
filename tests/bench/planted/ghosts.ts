import type { Host, Stroke } from "./host.ts";
import type { Dice, Kind } from "./kind.ts";

type Spot = { x: number; y: number };

interface Haunt {
  count: number;
  /** Each is asked anew for every ghost. */
  spot(): Spot;
  ms(): number;
  /** From one landing to the next; uneven and under a second or so by default. */
  everyMs?(): number;
}

function ghosts(name: string, haunt: (host: Host, dice: Dice) => Haunt): Kind {
  return {
    name,
    check: "ghost",
    plant(host, dice) {
      const { count, spot, ms, everyMs = () => dice.between(120, 1200) } = haunt(host, dice);
      const planted: Stroke[] = [];
      for (let t = dice.between(0, host.endMs); planted.length < count; t += everyMs()) {
        planted.push(dice.still(spot(), t, ms()));
      }
      return [...host.strokes, ...planted];
    },
  };
}

export const GHOSTS: Kind[] = [
  ghosts("12 to 30 ghosts of 10 to 60 ms along an edge", (host, dice) => {
    const edge = dice.pick([
      { x: 0 },
      { y: 0 },
      { x: Math.ceil(host.width) - 1 },
      { y: Math.ceil(host.height) - 1 },
    ]);
    const spot = () => ({ ...dice.spot(host), ...edge });
    return { count: dice.whole(12, 30), spot, ms: () => dice.between(10, 60) };
  }),
  ghosts("12 to 30 ghosts of 10 to 60 ms on one x or y", (host, dice) => {
    const [axis, on] = [dice.pick(["x", "y"] as const), dice.spot(host)];
    const spot = () => ({ ...dice.spot(host), [axis]: on[axis] });
    return { count: dice.whole(12, 30), spot, ms: () => dice.between(10, 60) };
  }),
  ghosts("12 to 30 ghosts of 8 to 25 ms, 1 to 4 px about a spot", (host, dice) => {
    const [{ x, y }, px] = [dice.spot(host), dice.between(1, 4)];
    const spot = () => ({ x: Math.round(x + dice.normal(px)), y: Math.round(y + dice.normal(px)) });
    return { count: dice.whole(12, 30), spot, ms: () => dice.between(8, 25) };
  }),
  ghosts("15 to 40 scattered ghosts of one frame, 4 to 17 ms", (host, dice) => {
    const ms = dice.pick([4, 8, 10, 16.7]);
    return { count: dice.whole(15, 40), spot: () => dice.spot(host), ms: () => ms };
  }),
  ghosts("8 to 25 ghosts on one exact spot", (host, dice) => {
    const spot = dice.spot(host);
    return { count: dice.whole(8, 25), spot: () => spot, ms: () => dice.between(20, 110) };
  }),
  ghosts("15 to 30 scattered ghosts at a beat of 0.2 to 2 s", (host, dice) => {
    const [beatMs, ms] = [dice.between(200, 2000), dice.between(20, 90)];
    const everyMs = () => beatMs + dice.between(-0.5, 0.5);
    return { count: dice.whole(15, 30), spot: () => dice.spot(host), ms: () => ms, everyMs };
  }),
  ghosts("A storm of 20 to 60 ghosts a second", (host, dice) => {
    const perSecond = dice.between(20, 60);
    return {
      count: dice.whole(60, 200),
      spot: () => dice.spot(host),
      ms: () => dice.between(8, 80),
      everyMs: () => dice.between(0, 2000 / perSecond),
    };
  }),
  ghosts("A spot that flickers 8 to 20 times", (host, dice) => {
    const [{ x, y }, ms] = [dice.spot(host), dice.between(20, 200)];
    return {
      count: dice.whole(8, 20),
      spot: () => ({ x: x + dice.whole(-1, 1), y: y + dice.whole(-1, 1) }),
      ms: () => ms,
      everyMs: () => ms + dice.between(8, 30),
    };
  }),
  {
    name: "A phantom on one pixel, reported for 30 to 90 s",
    check: "lost-lift",
    plant(host, dice) {
      const [spot, fromMs] = [dice.spot(host), dice.between(0, host.endMs)];
      const everyMs = dice.pick([16, 50, 100]);
      const length = Math.max(dice.between(30_000, 90_000), host.endMs - fromMs) / everyMs;
      const samples = Array.from({ length }, (_, n) => ({ ...spot, t: fromMs + n * everyMs }));
      return [...host.strokes, dice.contact(samples).slice(0, -1)];
    },
  },
  {
    name: "A lost lift, with later taps",
    check: "lost-lift",
    plant(host, dice) {
      const lost = dice.pick(host.strokes);
      let t = host.endMs;
      const taps = Array.from(
        { length: dice.whole(3, 6) },
        () => dice.still(dice.spot(host), t += dice.between(700, 2500), dice.between(60, 120)),
      );
      return [...host.strokes.map((each) => each === lost ? each.slice(0, -1) : each), ...taps];
    },
  },
];
