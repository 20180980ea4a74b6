// Plants each kind of fault in the real recordings, and prints how many `diagnose` names. Numbers
// after the task are seeds. Exits 1 if a target is missed.

import { NO_SHARED } from "../support/shared.ts";
import { hosts } from "./planted/host.ts";
import { KINDS, trials } from "./planted/trials.ts";

const TARGET = { all: 0.95, each: 0.7 };

const seeds = Deno.args.length > 0 ? Deno.args.map(Number) : [101, 102, 103];
if (NO_SHARED || !seeds.every(Number.isInteger)) {
  console.error("This needs the real recordings in ../shared, and takes whole numbers as seeds.");
  Deno.exit(2);
}

function row(cells: string[], named: boolean[], target: number) {
  const count = named.filter(Boolean).length;
  const met = count / named.length >= target;
  if (!met) Deno.exitCode = 1;
  const share = `${(100 * count / named.length).toFixed(1)}%${met ? "" : " MISSED"}`;
  console.log(`| ${[...cells, named.length, share].join(" | ")} |`);
  return named;
}

const healthy = await hosts();
console.log(`${healthy.length} recordings, seeds ${seeds.join(", ")}\n`);
console.log("| Fault | Check | Planted | Named |\n| --- | --- | --- | --- |");
const all = KINDS.flatMap((kind) =>
  row(
    [kind.name, `\`${kind.check}\``],
    seeds.flatMap((seed) => trials(kind, healthy, seed).map(({ named }) => named)),
    TARGET.each,
  )
);
row(["All", ""], all, TARGET.all);
