import { launchBrowser } from "../../../recorder/browser/launch.ts";
import type { ReplayEvent } from "../../../replay/events.ts";
import { replay, type ReplayOptions } from "../../../replay/replay.ts";
import { synth } from "../../../replay/synth/synth.ts";

export function speechIn(events: readonly ReplayEvent[]) {
  return events.flatMap((event) => event.type === "speech" ? [event.text] : []);
}

/** Steps for `synth`, in which `>` is a flick right, `!` a double tap and a bare name a key. */
export function traceOf(steps: string) {
  const short = { ">": "ts:flickright", "<": "ts:flickleft", "!": "ts:double_tap" };
  return synth(
    steps.split(" ").map((step) => short[step] ?? (step.includes(":") ? step : `kb:${step}`)),
  );
}

export function addressOf(html: string) {
  return `data:text/html;charset=utf-8,${
    encodeURIComponent(`<!doctype html><title>Test</title>${html}`)
  }`;
}

/** Replays against pages in one browser, until `await using` closes it. */
export async function pageListener() {
  const browser = await launchBrowser();

  /** `page` is markup, or an address. */
  async function run(page: string, steps: string, options: ReplayOptions = {}) {
    const warnings: string[] = [];
    const events = await replay(traceOf(steps), {
      page: page.trimStart().startsWith("<") ? addressOf(page) : page,
      sharedBrowser: () => Promise.resolve(browser),
      onWarning: (message) => warnings.push(message),
      ...options,
    });
    return { events, warnings, speech: speechIn(events) };
  }
  return {
    browser,
    run,
    hear: async (...given: Parameters<typeof run>) => (await run(...given)).speech,
    [Symbol.asyncDispose]: () => browser.close(),
  };
}
