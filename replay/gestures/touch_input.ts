import type { Warn } from "../../recorder/base/error.ts";
import type { SurfaceEvent } from "../../recorder/trace/events.ts";
import type { TraceHeader } from "../../recorder/trace/header.ts";
import { Classifier, type ClassifierOptions } from "./classifier/classifier.ts";
import { type RuleOptions, type TouchRules, touchRules } from "./classifier/rules.ts";
import type { Thresholds } from "./thresholds.ts";

type Options = RuleOptions & Omit<ClassifierOptions, "rules"> & {
  header?: TraceHeader;
  onWarning?: Warn;
};

/** A classifier that follows the settings which can change in mid-replay, and the screen's size. */
export class TouchInput {
  /** There is none while touch is off, which forgets all fingers and what they have queued. */
  classifier: Classifier | undefined;
  rules: TouchRules;
  readonly #thresholds: Thresholds;
  readonly #options: Options;
  #edges: TouchRules["edges"];
  #size: { width: number; height: number } | undefined;

  constructor(thresholds: Thresholds, options: Options) {
    this.#thresholds = thresholds;
    this.#options = options;
    this.rules = touchRules(options);
    this.#edges = this.rules.edges;
  }

  follow({ touch, edgeGestures }: { touch: boolean; edgeGestures: boolean }): void {
    if (edgeGestures !== Boolean(this.rules.edges)) {
      if (edgeGestures) this.#edges ??= touchRules({ ...this.#options, edgeGestures }).edges;
      this.#setEdges(edgeGestures);
    }
    const options = { ...this.#options, rules: this.rules };
    if (touch) this.classifier ??= new Classifier(this.#thresholds, options);
    else this.classifier = undefined;
  }

  resize({ width, height }: SurfaceEvent): void {
    this.#size = { width, height };
    this.#setEdges(Boolean(this.rules.edges));
  }

  #setEdges(on: boolean): void {
    const edges = on ? { ...this.#edges!, ...this.#size } : undefined;
    this.rules = { ...this.rules, edges };
    this.classifier?.setEdges(edges);
  }
}
