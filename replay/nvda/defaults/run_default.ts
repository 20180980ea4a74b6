import type { ScriptCall } from "../../dispatch/plugins/script.ts";
import { NVDA_MODES } from "../../dispatch/plugins/touch_modes.ts";
import type { Session } from "../../dispatch/session.ts";

type Run = (session: Session, call: ScriptCall) => void;

const sendKey: Run = (_session, { send }) => send();

/** What the scripts that need no scene do. */
const RUNS: Record<string, Run> = {
  touch_changeMode(session): void {
    const modes = session.touchModes;
    const mode = session.touchMode = modes[(modes.indexOf(session.touchMode) + 1) % modes.length];
    session.speak(session.nvda && !NVDA_MODES.includes(mode) ? mode : `${mode} mode`);
  },
  toggleTouchSupport(session): void {
    session.changeSettings({ touch: !session.touchEnabled });
    session.speak(`Touch interaction ${session.touchEnabled ? "enabled" : "disabled"}`);
  },
  toggleInputHelp(session): void {
    session.inputHelp = !session.inputHelp;
    session.speak(`input help ${session.inputHelp ? "on" : "off"}`);
  },
  passNextKeyThrough(session): void {
    session.passNextKeyThrough();
    session.speak("pass next key through");
  },
  toggleCurrentAppSleepMode(session): void {
    const { app } = session;
    app.sleepMode = !app.sleepMode;
    session.speak(`sleep mode ${app.sleepMode ? "on" : "off"}`);
  },
  tab: sendKey,
  shiftTab: sendKey,
  passThrough: sendKey,
  moveBySentence_back: sendKey,
  moveBySentence_forward: sendKey,
};

/** Does what one of NVDA's own scripts does. One that is not modelled does nothing. */
export function runDefault(session: Session, name: string, call: ScriptCall): void {
  if (Object.hasOwn(RUNS, name)) RUNS[name](session, call);
  else session.sceneSession?.run(name, call);
}
