import type { Page } from "playwright-core";
import { replay } from "../../replay/replay.ts";
import { traceOf } from "../replay/screen_reader/scenes.ts";

/**
 * Steps on one page, a line each: gestures, `=>`, and with commas between them what they must
 * convey. Each must be a whole phrase of the speech; one that starts with `!` must not be said.
 */
export type Walk = string;

export interface Assertion {
  step: string;
  phrase: string;
  holds: boolean;
  heard: string[];
}

/** Takes a walk through a page that is open, and judges each assertion. */
export async function take(walk: Walk, page: Page): Promise<Assertion[]> {
  const lines = walk.trim().split("\n").map((line) => line.split("=>").map((part) => part.trim()));
  const steps = lines.map(([gestures]) => gestures);
  const ends = steps.map((_, at) => traceOf(steps.slice(0, at + 1)).at(-1)!.t + 999);
  const events = await replay({ events: traceOf(steps) }, { page });
  return lines.flatMap(([step, wanted = ""], at) => {
    const heard = events.flatMap((event) =>
      event.type === "speech" && event.t > (ends[at - 1] ?? 0) && event.t <= ends[at]
        ? event.text
        : []
    );
    const said = heard.flatMap((text) => text.split(", "));
    return wanted.split(", ").filter(Boolean).map((phrase) => ({
      step: `${at + 1}. ${step}`,
      phrase,
      holds: phrase.startsWith("!") ? !said.includes(phrase.slice(1)) : said.includes(phrase),
      heard,
    }));
  });
}
