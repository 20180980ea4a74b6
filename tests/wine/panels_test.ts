import { deepEqual, doesNotMatch, equal, match, ok } from "node:assert/strict";
import type { TraceEvent } from "../../recorder/trace/events.ts";
import { capture, descriptorWith, finger, report } from "../recorder/formats/hid/panel.ts";
import { assertDecoded, realPanels } from "../recorder/formats/hid/real_panels.ts";
import { readAll } from "../support/read.ts";
import { NO_SHARED } from "../support/shared.ts";
import { type DigitizerSettings, parseTrace, withDigitizer } from "./digitizer.ts";
import { SCREEN, type Wine, wineTest } from "./rig.ts";

const [FIRST_REPORT_MS, PANELS_APART_MS, IDS_PER_DEVICE] = [1000, 1_000_000, 100_000];

/** Records captures with `--system`, and gives each one's events as if it had played alone. */
async function record(wine: Wine, settings: DigitizerSettings) {
  const { code, stdout, stderr } = await withDigitizer(wine, ["record", "--system"], settings)
    .finished();
  equal(code, 0, stderr);
  const { events } = parseTrace(stdout);
  const played = settings.panels!.map((_, index) =>
    events.filter(({ t, type }) => type !== "winEvent" && Math.floor(t / PANELS_APART_MS) === index)
      .map((event) => ({
        ...event,
        t: event.t - index * PANELS_APART_MS - FIRST_REPORT_MS,
        ..."id" in event && { id: event.id! % IDS_PER_DEVICE },
      }))
  );
  return { played, stderr };
}

/** The two ways round a time differently, by a microsecond. */
async function assertAsImported(events: TraceEvent[], path: string) {
  const imported = (await readAll(path, { screen: SCREEN })).events;
  equal(events.length, imported.length, path);
  events.forEach(({ t, ...rest }, index) => {
    deepEqual({ ...rest, t: imported[index].t }, imported[index], `${path}, event ${index}`);
    ok(Math.abs(t - imported[index].t) < 0.1, `${path}, event ${index} at ${t}`);
  });
}

wineTest("--system reads panels through Windows' parser as the importer does", async (wine, t) => {
  await t.step({
    name: "real panels give their contacts",
    ignore: NO_SHARED,
    async fn() {
      const panels = realPanels();
      const { played, stderr } = await record(wine, { panels: panels.map(({ path }) => path) });
      for (const [index, panel] of panels.entries()) {
        assertDecoded(played[index], panel);
        await assertAsImported(played[index], panel.path);
      }
      doesNotMatch(stderr, /A sample waited|three- and four-finger/);
    },
  });

  await t.step("a recorder that stalls keeps each report's time, and ends no finger", async () => {
    const halves = [[0, 1], [2, 3]];
    const reports = Array.from({ length: 121 }, (_, at): [number, number[]] => [
      at * 5,
      report(2, 0, halves[at % 2].map((id) => finger(id, [id * 900, 900 + at], at < 119))),
    ]);
    const path = wine.files.write("split.hid", capture(reports, descriptorWith(0)));
    const stallMs: [number, number] = [FIRST_REPORT_MS + 100, FIRST_REPORT_MS + 500];
    const { played: [events], stderr } = await record(wine, { panels: [path], stallMs });
    const samples = events.filter((event) => event.type === "touch");
    equal(samples.filter(({ phase }) => phase !== "move").length, 8);
    samples.forEach(({ t }, index) => ok(Math.abs(t - (index >> 1) * 5) < 20, `${index} at ${t}`));
    match(stderr, /A sample waited 38\d ms/);
  });

  await t.step("reports that give no contact are said to", async () => {
    const untouched = report(1, 0, [finger(0, [9, 9], false)]);
    const path = wine.files.write("none.hid", capture([[0, untouched], [8, untouched]]));
    const { stderr } = await record(wine, { panels: [path] });
    match(stderr, /Raw Input gave 2 reports, but no contact/);
    doesNotMatch(stderr, /No reports arrived/);
  });
});
