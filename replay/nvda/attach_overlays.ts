import { quote, TouchtraceError, type Warn } from "../../recorder/base/error.ts";
import { suggest } from "../../recorder/base/suggest.ts";
import { matches, type ObjectQuery, type SceneObject } from "../dispatch/plugins/scene_object.ts";
import type { Session } from "../dispatch/session.ts";
import { type AddonClass, modesOf, overlayOf } from "./addon/addon_class.ts";

/** Gives add-ons' classes to the objects of the scene, as `chooseNVDAObjectOverlayClasses` would. */
export function attachOverlays(
  session: Session,
  { overlays = {}, addonClasses = [], onWarning }: {
    overlays?: Readonly<Record<string, ObjectQuery>>;
    addonClasses?: readonly AddonClass[];
    onWarning?: Warn;
  },
): void {
  for (const [name, query] of Object.entries(overlays)) {
    const type = classNamed(name, addonClasses.filter(({ kind }) => kind === "overlay"));
    const root = session.sceneSession?.screen.root;
    if (!root) {
      throw new TouchtraceError(`the overlay ${quote(name)} needs a scene to be attached to`);
    }
    if (!isFound(root, query)) {
      onWarning?.(`no object that the scene starts with gets the overlay ${quote(name)}`);
    }
    session.addPluginModes(modesOf(type));
    session.attachScripts(query, overlayOf(type));
  }
}

function classNamed(name: string, overlays: AddonClass[]): AddonClass {
  const paths = overlays.map(({ classNames }) => classNames[0]);
  const fitting = [...new Set(paths.filter((path) => `.${path}`.endsWith(`.${name}`)))];
  if (fitting.length === 1) return overlays[paths.lastIndexOf(fitting[0])];
  const short = paths.map((path) => path.split(".").at(-1)!);
  throw new TouchtraceError(
    fitting.length > 1
      ? `the overlay ${quote(name)} may be ${fitting.join(" or ")}; give its full name`
      : `no add-on has an overlay class ${quote(name)} with bindings` +
        (paths.length > 0 ? `; ${suggest(name, short)}` : ""),
  );
}

function isFound(root: SceneObject, query: ObjectQuery): boolean {
  const objects = [root];
  for (const object of objects) {
    if (matches(object, query)) return true;
    for (const child of object.children) objects.push(child);
  }
  return false;
}
