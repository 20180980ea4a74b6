import { counted } from "../../../recorder/base/counted.ts";
import type { TraceHeader } from "../../../recorder/trace/header.ts";
import type { CheckResult } from "../diagnosis.ts";
import type { Chord } from "../guided/step_log.ts";
import { Tally } from "../tally.ts";
import { RECORD_GUIDED, sentences } from "../wording.ts";

const code = "contact-count";

/** Microsoft requires a touchscreen to follow this many fingers. */
const REQUIRED_CONTACTS = 5;

/** Whether the panel reports as many fingers as the person was asked to put down. */
export function checkContactCount(chords: readonly Chord[], header: TraceHeader): CheckResult {
  if (chords.length === 0) {
    return { code, status: "untested", message: `Needs several fingers at once: ${RECORD_GUIDED}` };
  }
  const declared = header.device?.maxContacts || Infinity;
  const most = Math.max(...chords.map(({ reported }) => reported));
  // A panel that once showed that many can; and it need not go past a limit that it declares.
  const short = chords.findLast(({ asked }) =>
    most < Math.min(asked, Math.max(declared, REQUIRED_CONTACTS))
  );
  const extra = chords.find(({ asked, reported }) => reported > asked);
  const chord = short ?? extra ?? chords.findLast(({ reported }) => reported === most)!;
  const { asked, reported } = chord;
  const result = {
    message: sentences(
      `Asked for ${counted(asked, "finger")}, the panel reported ${reported}.`,
      reported < asked && declared < Infinity && `It declares ${declared}.`,
    ),
    value: reported,
    unit: "contacts",
    limit: asked,
  };
  if (!short && !extra) return { code, status: "pass", ...result };
  const wrong = new Tally();
  for (const { t, asked, reported } of chords) {
    if (reported !== asked) wrong.add(() => ({ t, note: `${reported} reported of ${asked}` }));
  }
  return {
    code,
    status: short && most < Math.min(declared, REQUIRED_CONTACTS) ? "fail" : "warn",
    ...result,
    evidence: wrong.sorted,
    advice: short
      ? `Windows requires ${REQUIRED_CONTACTS}. Try again with the fingers well apart, then ` +
        "check that a multi-touch driver is loaded and that no system gesture takes them."
      : "Unless a palm or another finger touched the glass, the extra contact is a ghost.",
  };
}
