import { diagnosed, Hand } from "../../replay/diagnose/hand.ts";
import { GHOSTS } from "./ghosts.ts";
import type { Host } from "./host.ts";
import { Dice, type Kind } from "./kind.ts";
import { POSITIONS } from "./positions.ts";
import { TIMING } from "./timing.ts";

export const KINDS: Kind[] = [...POSITIONS, ...GHOSTS, ...TIMING];

/** Plants a fault in each recording that has room for it, and says whether it was named. */
export function trials(kind: Kind, hosts: Host[], seed: number) {
  const dice = new Dice(new Hand(seed * 7919 + KINDS.indexOf(kind) * 104729));
  return hosts.flatMap((host) => {
    const events = kind.plant(host, dice)?.flat().sort((a, b) => a.t - b.t);
    if (!events) return [];
    const diagnosis = diagnosed({ events }, { surface: undefined, ...host.header });
    const { status, axisFaults } = diagnosis.checks.find(({ code }) => code === kind.check)!;
    const named = (status === "warn" || status === "fail") &&
      (!kind.axis || axisFaults!.some((fault) => fault.kind === kind.axis));
    return { host, events, diagnosis, named };
  });
}
