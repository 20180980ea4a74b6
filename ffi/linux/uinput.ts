import { BUS_VIRTUAL, O_WRONLY } from "./constants.ts";
import { DeviceFile } from "./libc.ts";
import * as requests from "./requests.ts";
import { input_event, uinput_abs_setup, uinput_setup } from "./structs.ts";

/** What a virtual device says of itself. */
export interface DeviceSetup {
  name: string;
  property: number;
  types: readonly number[];
  keys: readonly number[];
  axes: ReadonlyMap<number, { min: number; max: number; resolution: number }>;
}

/** `/dev/uinput`. The kernel removes its device when the file is closed, even by a kill. */
export class Uinput extends DeviceFile {
  constructor() {
    super("/dev/uinput", O_WRONLY);
  }

  create({ name, property, types, keys, axes }: DeviceSetup): void {
    this.control(requests.UI_SET_PROPBIT, property);
    for (const type of types) this.control(requests.UI_SET_EVBIT, type);
    for (const key of keys) this.control(requests.UI_SET_KEYBIT, key);
    for (const [code, { min, max, resolution }] of axes) {
      const absinfo = { minimum: min, maximum: max, resolution };
      this.control(requests.UI_ABS_SETUP, uinput_abs_setup.encode({ code, absinfo }));
    }
    this.control(
      requests.UI_DEV_SETUP,
      uinput_setup.encode({ id: { bustype: BUS_VIRTUAL }, name }),
    );
    this.control(requests.UI_DEV_CREATE);
  }

  /** The kernel stamps the events itself, and leaves out a value that has not changed. */
  send(events: readonly { type: number; code: number; value: number }[]): void {
    this.write(input_event.encode(...events));
  }
}
