import type { Host } from "../../dispatch/plugins/host.ts";
import { script, type ScriptCall } from "../../dispatch/plugins/script.ts";
import { Scriptable, TABLE } from "../../dispatch/plugins/scriptable.ts";
import { GLOBAL_BINDINGS } from "./global_bindings.ts";

/** The scripts and default bindings of `globalCommands.GlobalCommands`. */
export class GlobalCommands extends Scriptable<Host> {
  /** `runInScene` runs the scripts that need a scene. Without it they are silent. */
  constructor(host: Host, runInScene?: (name: string, call: ScriptCall) => void) {
    super(host);
    for (const [category, scripts] of Object.entries(GLOBAL_BINDINGS)) {
      for (const [name, { description, gestures }] of Object.entries(scripts)) {
        const run = (call: ScriptCall): void => runInScene?.(name, call);
        this[TABLE].add({ name, category, description, run }, gestures);
      }
    }
  }

  @script({
    description: "Switches to the next touch mode",
    category: "Input",
    gesture: "ts:3finger_tap",
  })
  touch_changeMode(): void {
    const { host } = this;
    const modes = host.touchModes;
    host.touchMode = modes[(modes.indexOf(host.touchMode) + 1) % modes.length];
    host.speak(`${host.touchMode} mode`);
  }

  @script({
    description: "Turns input help on or off",
    category: "Input",
    gesture: "kb:NVDA+1",
    bypassInputHelp: true,
  })
  toggleInputHelp(): void {
    this.host.inputHelp = !this.host.inputHelp;
    this.host.speak(`input help ${this.host.inputHelp ? "on" : "off"}`);
  }

  @script({
    description: "Lets the next key go straight to the application",
    category: "Input",
    gesture: "kb:NVDA+f2",
  })
  passNextKeyThrough(): void {
    this.host.passNextKeyThrough();
    this.host.speak("pass next key through");
  }

  @script({
    description: "Turns sleep mode on or off for the application in front",
    category: "Input",
    gestures: ["kb(desktop):NVDA+shift+s", "kb(laptop):NVDA+shift+z"],
    allowInSleepMode: true,
  })
  toggleCurrentAppSleepMode(): void {
    const { app } = this.host;
    app.sleepMode = !app.sleepMode;
    this.host.speak(`sleep mode ${app.sleepMode ? "on" : "off"}`);
  }

  @script({
    description: "Opens the NVDA menu",
    category: "Input",
    gestures: ["ts:2finger_double_tap", "kb:NVDA+n"],
  })
  showGui(): void {
    // The menu is not modelled. The binding is here so that a clash with it shows.
  }
}
