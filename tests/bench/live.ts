// How much more a step costs on a live page of 10,000 nodes than on one of 100.

import type { Browser } from "playwright-core";
import { launchBrowser } from "../../recorder/browser/launch.ts";
import { replayBatches } from "../../replay/replay.ts";
import { synth } from "../../replay/synth/synth.ts";

const NODES = [10_000, 100];
const STEPS = 21;

interface Kind {
  /** What the page's button does. */
  code: string;
  step: string;
  /** The bulk of the page is in one element, as an application's is. */
  isWrapped?: boolean;
}

const KINDS: Record<string, Kind> = {
  "a state and a status": {
    code: "this.ariaPressed = this.ariaPressed != 'true'; s.textContent = Math.random()",
    step: "kb:enter",
  },
  "a list gains an item": {
    code: "l.append(Object.assign(document.createElement('li'), { textContent: 'Item' }))",
    step: "kb:enter",
  },
  "a paragraph of the body comes or goes": { code: "p.hidden = !p.hidden", step: "kb:enter" },
  "a change, then a tap": {
    code: "l.append(Object.assign(document.createElement('li'), { textContent: 'Item' }))",
    step: "kb:enter ts:tap@20,18",
  },
  "a modal dialog opens and closes": { code: "d.showModal()", step: "kb:enter kb:escape" },
  "the rest becomes inert and is given back": {
    code: "m.inert = !m.inert",
    step: "kb:enter kb:enter",
    isWrapped: true,
  },
  "the cursor moves": { code: "", step: "kb:k kb:shift+b" },
};

/** Everything is a child of the body, which is the hardest shape to read in parts. */
function pageOf(nodes: number, { code, isWrapped }: Kind): string {
  const rest = Array.from(
    { length: nodes / 4 },
    (_, n) => `<p>Part ${n} <a href="#${n}">link</a></p>`,
  );
  return `data:text/html,${
    encodeURIComponent(`<!doctype html><button autofocus onclick="${code}">Go</button>
      <p id=s role=status></p><ul id=l><li>Item</ul><p id=p>More</p>
      <dialog id=d><button>Close</button></dialog>${isWrapped ? "<main id=m>" : ""}${
      rest.join("")
    }`)
  }`;
}

/** The median time of a step. Each is one batch of the trace, so the replay yields after each. */
async function stepMs(
  browser: Browser,
  { nodes, kind }: { nodes: number; kind: Kind },
): Promise<number> {
  const { header, events } = synth(`${kind.step} wait:500`);
  const batches = Array.from(
    { length: STEPS },
    (_, n) => events.map((event) => ({ ...event, t: event.t + n * events.at(-1)!.t })),
  );
  const options = { page: pageOf(nodes, kind), sharedBrowser: () => Promise.resolve(browser) };
  const ends: number[] = [];
  for await (const _ of replayBatches({ header, batches }, options)) ends.push(performance.now());
  const times = ends.slice(1, STEPS).map((end, n) => end - ends[n]).sort((a, b) => a - b);
  return times[times.length >> 1];
}

/** The ratio of the kind of step that fares worst, and the times of all. */
export async function liveStepRatio(): Promise<{ ratio: number; detail: string }> {
  await using browser = await launchBrowser();
  const rows = [];
  for (const [name, kind] of Object.entries(KINDS)) {
    const times = [];
    for (const nodes of NODES) times.push(await stepMs(browser, { nodes, kind }));
    const [large, small] = times;
    rows.push({
      ratio: large / small,
      detail: `${name}: ${large.toFixed(0)} ms against ${small.toFixed(0)}`,
    });
  }
  return {
    ratio: Math.max(...rows.map(({ ratio }) => ratio)),
    detail: rows.map(({ detail }) => detail).join("; "),
  };
}

if (import.meta.main) console.log(await liveStepRatio());
