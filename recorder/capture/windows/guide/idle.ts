import { Picture } from "../../../../ffi/win32/picture.ts";
import type { Window } from "../../../../ffi/win32/window.ts";
import { counted } from "../../../base/counted.ts";
import { Trails } from "../../drawing/trails.ts";
import { stepWords } from "../../guided/words.ts";
import type { Capture } from "../capture.ts";
import { drawNotice } from "./view.ts";

/** Asks for hands off, and shows the ghosts that come. */
export function showIdle(window: Window, capture: Capture): void {
  const trails = new Trails();
  const picture = capture.resources.use(
    new Picture(window, (painter) => {
      const footer = `${
        counted(capture.observations.contacts, "touch")
      } so far   ·   Esc to finish`;
      drawNotice(painter, { ...stepWords({ task: "idle" }, false), footer });
      trails.draw(painter);
    }),
  );
  capture.onEvent((event) => {
    if (event.type !== "touch") return;
    trails.add(event);
    picture.invalidate();
  });
  capture.onTick(() => picture.refresh());
}
