import type { ManipulationEvent } from "../gesture.ts";

/** Kept beside the events, whose fields are all output. */
const scrolls = new WeakSet<ManipulationEvent>();

/** Notes that a derived pan which is ending was made by two fingers, too slowly for a flick. */
export function markScrolling(event: ManipulationEvent): void {
  scrolls.add(event);
}

/** Whether this ends a pan that scrolls. One finger explores, and a flick is a command. */
export function isScrolling(event: ManipulationEvent): boolean {
  const { name, phase, source } = event;
  return name === "pan" && phase === "end" && (source === "windows" || scrolls.has(event));
}
