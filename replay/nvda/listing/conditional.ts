import { emulationScript } from "../../dispatch/dispatcher.ts";
import { bindingKey, emulatesKey } from "../../dispatch/gesture_map.ts";
import { type Link, Lookup } from "../../dispatch/lookup.ts";
import type { NvdaVersion } from "../../gestures/nvda_version.ts";
import { type AddonClass, modesIn } from "../addon/addon_class.ts";
import { bindingOf, UNBOUND } from "./claim.ts";
import type { Binding } from "./listing.ts";
import { occasionsOf } from "./occasions.ts";
import type { Arena } from "./shadows.ts";

/** What an add-on's class binds only on some objects or at some times, each with its condition. */
export function conditionalBindings(type: AddonClass, nvda: NvdaVersion | undefined): Binding[] {
  const { classNames: [owner], scripts, app } = type;
  return type.conditional.map(({ identifier, script: name, condition }) => {
    const script = name === null
      ? { category: UNBOUND }
      : emulatesKey(name)
      ? emulationScript(name)
      : scripts.get(name);
    const binding = bindingOf(bindingKey(identifier, nvda), { name, owner, script });
    const message = `only ${app ? `in ${app}, ` : ""}${condition}`;
    binding.flags.push({ kind: "conditional", message });
    return binding;
  });
}

/** Names what such a binding takes its gesture from meanwhile. That is what it is for, so is no fault. */
export function noteShadows(binding: Binding, type: AddonClass, { contexts, maps }: Arena): void {
  const { chain, modes } = contexts.find(({ app }) => app === type.app) ?? contexts[0];
  const own = chain.findIndex(({ table }) => table.classNames.includes(binding.owner));
  // `None` ends the search on its own class only.
  const later: readonly Link[] = binding.script === null
    ? chain.slice(own, own + 1)
    : chain.slice(own >= 0 ? own : -1);
  for (const { ids } of occasionsOf(binding.gesture, [...modes, ...modesIn([binding.gesture])])) {
    const match = new Lookup(ids, { chain: later, maps, emulate: emulationScript }).next();
    if (
      !match || (match.table === later[0].table && match.script.name === binding.script && own >= 0)
    ) continue;
    const { gesture, script: { name: script, owner = match.table.name } } = match;
    if (binding.shadows.some((each) => each.gesture === gesture && each.script === script)) {
      continue;
    }
    binding.shadows.push({ gesture, script, owner });
  }
}
