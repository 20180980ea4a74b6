import { Picture } from "../../../../ffi/win32/picture.ts";
import type { Rect } from "../../../base/geometry.ts";
import type { Window } from "../../../../ffi/win32/window.ts";
import { GuidedFlow } from "../../guided/flow.ts";
import { guidedSteps } from "../../guided/steps.ts";
import type { Capture } from "../capture.ts";
import { Trails } from "../../drawing/trails.ts";
import { drawGuide } from "./view.ts";

/** Runs the guided test in a window that covers `surface`, and stops the recording at its end. */
export function showGuide(
  window: Window,
  { capture, surface, maxContacts }: { capture: Capture; surface: Rect; maxContacts: number },
): void {
  const { clock, resources } = capture;
  const trails = new Trails();
  const flow = new GuidedFlow(guidedSteps(surface, maxContacts), (prompt) => {
    trails.clear();
    capture.emit(prompt);
  });
  const picture = resources.use(
    new Picture(window, (painter) => {
      drawGuide(painter, { flow, nowMs: clock.now() });
      trails.draw(painter);
    }),
  );
  resources.defer(() => flow.finish(clock.now()));
  capture.onEvent((event) => {
    if (event.type !== "touch") return;
    flow.add(event, clock.now());
    trails.add(event);
  });
  capture.onTick((nowMs) => {
    if (!flow.advanceTo(nowMs)) capture.stopped = true;
    picture.invalidate();
    picture.refresh();
  });
}
