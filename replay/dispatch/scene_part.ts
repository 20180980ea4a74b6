import type { SceneChangeEvent, WinEvent } from "../../recorder/trace/events.ts";
import type { ManipulationEvent } from "../gestures/gesture.ts";
import type { Link } from "./lookup.ts";
import type { ObjectScriptsClass } from "./plugins/host.ts";
import type { ObjectQuery } from "./plugins/scene_object.ts";
import type { SceneView } from "./plugins/scene_view.ts";
import type { ScriptCall } from "./plugins/script.ts";

/** All that dispatch needs of a scene. The screen reader provides it. */
export interface ScenePart {
  /** False while another application covers it. */
  readonly isInFront: boolean;
  readonly screen: SceneView;
  /** The owners of scripts that it brings to the lookup. */
  readonly owners: {
    readonly focusLinks: readonly Link[];
    /** Stands for the document that has the focus and is in browse mode, if one is. */
    readonly browsed: object | undefined;
    touchedLinks(event: ManipulationEvent): Link[];
    attach(query: ObjectQuery, type: ObjectScriptsClass): Disposable;
  };
  /** Runs one of NVDA's own scripts on it. One that is not modelled does nothing. */
  run(name: string, call: ScriptCall): void;
  change(event: SceneChangeEvent): void;
  isAboutFocus(event: WinEvent): boolean;
  /** Follows a focus or foreground event, which may name the application that it brings forward. */
  follow(event: WinEvent, appName: string | undefined): void;
}
