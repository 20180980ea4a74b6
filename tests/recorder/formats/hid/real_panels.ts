import { deepEqual, ok } from "node:assert/strict";
import { readFileSync } from "node:fs";
import { parseDescriptor } from "../../../../recorder/formats/hid/descriptor.ts";
import { RecordedDevice } from "../../../../recorder/formats/hid/recorded_device.ts";
import type { TraceEvent } from "../../../../recorder/trace/events.ts";
import { sharedPath } from "../../../support/shared.ts";

export interface RealPanel {
  name: string;
  path: string;
  contacts: number;
  maxContacts: number;
}

/** Other people's captures of real touchscreens, with their right counts. */
export function realPanels(): RealPanel[] {
  const pathOf = (name: string) => sharedPath(`recordings/hid-devices/${name}`);
  const expected = JSON.parse(readFileSync(pathOf("expected.json"), "utf8"));
  return Object.keys(expected).map((name) => ({ ...expected[name], name, path: pathOf(name) }));
}

/** When each tip switch goes off, counted from the capture's first report. No frames are made. */
function reportedLifts(path: string) {
  const lines = readFileSync(path, "utf8").split("\n").map((line) => line.trim().split(/\s+/));
  const bytesOf = (words: string[]) => Uint8Array.from(words, (word) => parseInt(word, 16));
  const device = new RecordedDevice(
    parseDescriptor(bytesOf(lines.find(([tag]) => tag === "R:")!.slice(2))),
  );
  const reports = lines.filter(([tag]) => tag === "E:");
  const down = new Set<number>();
  return reports.flatMap(([, seconds, , ...words]) => {
    const { count, slots = [] } = device.read(bytesOf(words))?.report ?? {};
    const t = (Number(seconds) - Number(reports[0][1])) * 1000;
    return slots.flatMap(({ id, touching, across, down: y }, index) => {
      const unused = index >= (count || 1) && (touching ? count : !id && !across && !y);
      if (unused || slots.findIndex((slot) => slot.id === id) < index) return [];
      if (touching) down.add(id);
      return !touching && down.delete(id) ? { id, t } : [];
    });
  });
}

/** Fails unless the events have the panel's contacts, none stuck, no loss, and each lift on time. */
export function assertDecoded(events: TraceEvent[], { name, path, ...expected }: RealPanel) {
  const samples = events.filter((event) => event.type === "touch");
  const down = new Set<number>();
  let [contacts, maxContacts] = [0, 0];
  for (const { id, phase } of samples) {
    if (phase === "down") contacts++;
    if (phase === "down" || phase === "move") {
      maxContacts = Math.max(maxContacts, down.add(id).size);
    } else down.delete(id);
  }
  const count = (is: (event: TraceEvent) => boolean) => events.filter(is).length;
  deepEqual({
    name,
    contacts,
    maxContacts,
    stuck: down.size,
    dropped: count(({ type }) => type === "dropped"),
    cancelled: count((event) => event.type === "touch" && event.phase === "cancel"),
  }, {
    name,
    contacts: expected.contacts,
    maxContacts: expected.maxContacts,
    stuck: 0,
    dropped: 0,
    cancelled: 0,
  });
  const ups = samples.filter(({ phase }) => phase === "up");
  const lifts = reportedLifts(path);
  const liftsByCount = events.some((each) =>
    each.type === "violation" && each.rule === "lift-missing"
  );
  ok(liftsByCount || lifts.length >= contacts, `${name} reports ${lifts.length} lifts`);
  for (const up of liftsByCount ? [] : ups) {
    const onTime = lifts.some(({ id, t }) => id === up.id && Math.abs(t - up.t) <= 100);
    ok(onTime, `${name}: no report lifts contact ${up.id} near ${up.t} ms`);
  }
}
