import { codeOf, EV, UNRELATED } from "./codes.ts";
import type { Axis, DeviceList } from "./descriptor.ts";

const HEADING = /^[#\s]*(?:Event|Repeat) (type|code) (\d+)/i;
const FIELD = /^[#\s]*(value|min|max|resolution)\s+(-?\d{1,10})$/i;
const PROPERTY = /^[#\s]*(?:Property\s+(?:type )?\d+ \()?(INPUT_PROP_\w+)\)?$/i;

/**
 * Reads the indented list of event types, axes and properties that evtest prints, and that evemu
 * and libinput repeat in comments. Only this list says where each axis stood at the start.
 */
export class CapabilityListing {
  #type = UNRELATED;
  #axis: Axis | undefined;

  describe(line: string, devices: DeviceList): void {
    const heading = HEADING.exec(line);
    if (heading) {
      const isType = heading[1].toLowerCase() === "type";
      if (isType) this.#type = Number(heading[2]);
      this.#axis = !isType && this.#type === EV.ABS ? devices.axis(Number(heading[2])) : undefined;
      return;
    }
    const field = this.#axis && FIELD.exec(line);
    if (field) this.#axis![field[1].toLowerCase() as keyof Axis] = Number(field[2]);
    const bit = codeOf(PROPERTY.exec(line)?.[1] ?? "");
    if (bit !== UNRELATED) devices.current.properties |= 1 << bit;
  }
}
