import { pointIn, type Rect } from "../../base/geometry.ts";
import type { TouchSample } from "../../trace/events.ts";
import { touchSample } from "../../trace/touch_sample.ts";
import type { HidContact } from "./report_reader.ts";

/** Where a digitizer lies on the desktop. */
export interface Placement {
  display: Rect;
  rotationDegrees: number;
}

/** A contact whose tip switch was on when it was last reported. */
export interface Finger {
  contact: HidContact;
  /** Its latest sample. A palm's is a `cancel`, and it gives no more. */
  sample: TouchSample;
  /** Set while frames leave it out. */
  absence?: Absence;
}

/** How a finger ends, unless it comes back. */
export interface Absence {
  /** The time of the first frame that left it out, and when that arrived. */
  timeMs: number;
  arrivalMs: number;
  /** `blank` if a slot of zeros may have been its lift, `empty` if the frame had no contacts. */
  cause: "blank" | "empty" | "omitted";
}

/** The sample of a contact that touches. `previous` is the same finger's, if it was down. */
export function sampleOf(
  contact: HidContact,
  { t, id, previous, placement }: {
    t: number;
    id: number;
    previous: Finger | undefined;
    placement: Placement;
  },
): TouchSample {
  const palm = previous?.contact.confident && !contact.confident;
  return touchSample({
    t,
    phase: palm ? "cancel" : previous ? "move" : "down",
    id,
    ...onDisplay(contact, placement),
    pressure: contact.pressure,
    reason: palm ? "palm" : undefined,
  });
}

function onDisplay(contact: HidContact, { display, rotationDegrees }: Placement): Rect {
  let { across, down, width = 0, height = 0 } = contact;
  for (let turned = 0; turned < rotationDegrees; turned += 90) {
    [across, down, width, height] = [1 - down, across, height, width];
  }
  const size = { width: width * display.width, height: height * display.height };
  return { ...pointIn(display, [across, down]), ...size };
}
