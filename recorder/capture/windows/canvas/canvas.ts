import { uxtheme } from "../../../../ffi/win32/bindings/libraries.ts";
import { Picture } from "../../../../ffi/win32/picture.ts";
import type { Window } from "../../../../ffi/win32/window.ts";
import type { Caption } from "../../sink.ts";
import type { Capture } from "../capture.ts";
import { Trails } from "../../drawing/trails.ts";
import { CanvasPanning, type PanningFeedback } from "./panning.ts";
import { drawCanvas, type Labels } from "./view.ts";

const MOST_CAPTIONS = 4;

/** Fills a window with the pannable canvas. Gives the function that shows a gesture on it. */
export function showCanvas(
  window: Window,
  { capture, invitation, labels }: { capture: Capture; invitation: string; labels: Labels },
): (caption: Caption) => void {
  const { observations, resources } = capture;
  const trails = new Trails();
  let captions: Caption[] = [];
  const panning = new CanvasPanning(window.client!, feedbackFor(window, capture));
  let elapsedSeconds = 0;
  const picture = resources.use(
    new Picture(window, (painter) =>
      drawCanvas(painter, {
        offset: panning.offset,
        trails,
        captions,
        labels,
        elapsedSeconds,
        status: `Fingers down: ${capture.down.size}      Touches: ${observations.contacts}      ` +
          `Samples: ${observations.samples}`,
        invitation: observations.samples === 0 && captions.length === 0 ? invitation : undefined,
      })),
  );
  resources.defer(() => panning.release());
  capture.onEvent((event) => {
    if (event.type === "touch") trails.add(event);
    if (event.type === "wmGesture") panning.push(event);
    if (event.type === "client") panning.resize(event);
    picture.invalidate();
  });
  capture.onTick((nowMs) => {
    if (nowMs >= (elapsedSeconds + 1) * 1000) picture.invalidate();
    elapsedSeconds = Math.floor(nowMs / 1000);
    picture.refresh();
  });
  return (caption) => {
    // The steps of one pan or zoom replace each other.
    const others = captions.filter(({ title }) => title !== caption.title);
    captions = [caption, ...others].slice(0, MOST_CAPTIONS);
    picture.invalidate();
  };
}

function feedbackFor({ handle }: Window, capture: Capture): PanningFeedback {
  // These return FALSE where visual styles are off, which is no fault; only their absence is said.
  const call = (work: () => number): void =>
    void capture.optional("the window does not bounce at the canvas's edge", work);
  let begun = false;
  return {
    begin: () => call(() => Number(begun = uxtheme.BeginPanningFeedback(handle) !== 0)),
    update({ x, y }, inInertia): void {
      if (begun) call(() => uxtheme.UpdatePanningFeedback(handle, x, y, Number(inInertia)));
    },
    end(): void {
      if (begun) call(() => uxtheme.EndPanningFeedback(handle, 1));
    },
  };
}
