import { deepEqual, match } from "node:assert/strict";
import {
  type Host,
  ObjectScripts,
  type ObjectScriptsClass,
} from "../../../replay/dispatch/plugins/host.ts";
import { GlobalPlugin } from "../../../replay/dispatch/plugins/plugin.ts";
import type { ObjectQuery } from "../../../replay/dispatch/plugins/scene_object.ts";
import type { SceneView } from "../../../replay/dispatch/plugins/scene_view.ts";
import { script, type ScriptCall } from "../../../replay/dispatch/plugins/script.ts";
import type { ManipulationEvent } from "../../../replay/gestures/gesture.ts";
import type { ReplayerOptions } from "../../../replay/replayer.ts";
import { replayed, spoken } from "../../support/replay.ts";
import { focusOn, heard, ORDER, replacing, sceneOf, type Step, traceOf } from "./scenes.ts";

const ALBUM = sceneOf({
  role: "group",
  name: "Album",
  id: "album",
  rect: [0, 0, 800, 600],
  children: [
    { role: "image", name: "Cat", id: "cat", rect: [0, 0, 400, 400] },
    { role: "image", name: "Dog", id: "dog", rect: [400, 0, 400, 400] },
  ],
});

function attaching(...pairs: [ObjectQuery, ObjectScriptsClass][]) {
  return {
    plugins: [
      class extends GlobalPlugin {
        constructor(host: Host) {
          super(host);
          for (const [query, scripts] of pairs) host.attachScripts(query, scripts);
        }
      },
    ],
  };
}

/** What manipulations say, without what the same fingers say as they explore. */
function handled(steps: Step | Step[], options: ReplayerOptions) {
  return heard(ALBUM, steps, options).filter((text) => !text.includes(","));
}

class Keys extends ObjectScripts {
  @script({ gesture: "kb:f5" })
  near({ speak }: ScriptCall) {
    speak(`near ${this.object.name}`);
  }

  @script({ gesture: "ts:4finger_tap", canPropagate: true })
  far({ speak }: ScriptCall) {
    speak(`far ${this.object.name}`);
  }
}

class Moves extends ObjectScripts {
  @script({ gestures: ["wg:zoom", "wg:pan", "wg:twofingertap"] })
  move({ gesture, speak, passOn }: ScriptCall<ManipulationEvent>) {
    if (gesture.phase === "end") speak(`${gesture.name} ${this.object.name}`);
    if (gesture.name === "twoFingerTap") passOn();
  }
}

Deno.test("an object's scripts run while it has the focus, and an ancestor's only with canPropagate", () => {
  const both = "kb:f5 ts:4finger_tap";
  deepEqual(
    heard(
      ALBUM,
      [both, focusOn("album"), both, focusOn("cat"), both],
      attaching([{ id: "album" }, Keys]),
    ),
    ["Album, group", "near Album", "far Album", "Cat, image", "far Album"],
  );
});

Deno.test("an object's script is named for its class, and a gestures.ini can rebind it", () => {
  const entry = {
    gesture: "kb:f6",
    className: "NVDAObjects.Keys",
    script: "near",
    file: "",
    line: 1,
  };
  const options = {
    ...attaching([{ role: "image" }, Keys]),
    gestureMaps: [new Map([["kb:f6", [entry]]])],
  };
  const scripts = replayed("script", traceOf([focusOn("dog"), "kb:f6"]), {
    scene: ALBUM,
    ...options,
  });
  deepEqual(scripts.map(({ owner, script }) => [owner, script]), [["NVDAObjects.Keys", "near"]]);
});

Deno.test("a manipulation stays with the object on which it began, wherever the focus is", () => {
  deepEqual(
    handled(
      [focusOn("dog"), "wg:zoom@200,200 wg:pan=300,0@395,200 wg:zoom@200,500"],
      attaching([{ role: "image" }, Moves]),
    ),
    ["zoom Cat", "pan Cat"],
  );
});

Deno.test("a manipulation bubbles past an object that has it disabled or passes it on", () => {
  class ZoomOnly extends Moves {
    override manipulations = ["zoom", "twoFingerTap"] as const;
  }
  deepEqual(
    handled(
      "wg:zoom@200,200 wg:pan=100,0@200,200 wg:twofingertap@200,200",
      attaching([{ role: "image" }, ZoomOnly], [{ role: "group" }, Moves]),
    ),
    ["zoom Cat", "pan Album", "twoFingerTap Cat", "twoFingerTap Album"],
  );
});

Deno.test("scripts reach objects that come later, and stop once disposed", () => {
  class Once extends GlobalPlugin {
    attachment = this.host.attachScripts({ name: "Bird" }, Keys);

    @script({ gesture: "kb:f9" })
    detach() {
      this.attachment[Symbol.dispose]();
    }
  }
  const bird = replacing("cat", { role: "image", name: "Bird" });
  deepEqual(
    heard(ALBUM, [focusOn("cat"), "kb:f5", bird, "kb:f5 kb:f9 kb:f5"], { plugins: [Once] }).slice(
      2,
    ),
    ["near Bird"],
  );
});

Deno.test("scripts that cannot be made are one error, and the replay goes on", () => {
  class Broken extends ObjectScripts {
    static gestures = { "kb:f5": "absent" };
  }
  const options = { scene: ALBUM, ...attaching([{ id: "cat" }, Broken]) };
  const errors = replayed(
    "error",
    traceOf([focusOn("cat"), "kb:f5", focusOn("dog"), focusOn("cat"), "kb:f5"]),
    options,
  );
  deepEqual(errors.map(({ owner }) => owner), ["NVDAObjects.Broken"]);
  match(errors[0].message, /no such method/);
});

function running(work: (scene: SceneView | undefined, call: ScriptCall) => void) {
  return {
    plugins: [
      class extends GlobalPlugin {
        @script({ gesture: "ts:4finger_tap" })
        run(call: ScriptCall) {
          work(this.host.scene, call);
        }
      },
    ],
  };
}

Deno.test("a plugin reads and moves the same cursor as the default scripts", () => {
  const options = running((view, { speak, gesture }) => {
    const scene = view!;
    speak(
      `${scene.focus.role} ${scene.navigator.name} ${
        "x" in gesture && scene.objectAt(gesture)?.id
      }`,
    );
    speak(scene.rangeAt({ x: 31, y: 210 })!.expand("word").text);
    speak(scene.rangeOf(scene.find({ role: "table" })!.children[0]).text);
    const range = scene.selection;
    range.find("honey");
    scene.selection = range;
    speak(scene.describe(scene.find({ role: "table" }, { direction: "up" })!));
  });
  deepEqual(heard(ORDER, "kb:h ts:4finger_tap@80,160 kb:control+alt+end", options).slice(1), [
    "document Checkout pay",
    "By ",
    "ItemSizePrice",
    "Items, table, 4 rows, 3 columns",
    "Price, column 3, £6",
  ]);
});

Deno.test("a plugin finds no scene where none is loaded", () => {
  const options = running((scene, { speak }) => speak(String(scene)));
  deepEqual(spoken(traceOf("ts:4finger_tap"), options), ["undefined"]);
});
