import { deepEqual, equal } from "node:assert/strict";
import { AccumulatingDecider, Action, Chain, Decider, Filter } from "../../../../mod.ts";

function recorder() {
  const log: unknown[] = [];
  const says = <T>(name: string, result?: T) => () => (log.push(name), result as T);
  return { log, says, options: { onError: (error) => log.push(error.message) } };
}

function boom(): never {
  throw new Error("boom");
}

Deno.test("handlers run in order, keep their place when registered again, and can be moved", () => {
  const { log, says } = recorder();
  const action = new Action();
  const [a, b, c] = ["a", "b", "c"].map((name) => says(name));
  for (const handler of [a, b, c, a]) action.register(handler);
  action.notify();
  action.move(c, "first");
  action.move(a, "last");
  action.notify();
  equal(log.join(""), "abccba");
});

Deno.test("a handler that changes the handlers affects only the next round", () => {
  const { log, says } = recorder();
  const action = new Action();
  const [second, third] = [says("2"), says("3")];
  action.register(() => (action.unregister(second), action.register(third)));
  action.register(second);
  action.notify();
  action.notify();
  deepEqual(log, ["2", "3"]);
});

Deno.test("notifying once keeps only the handlers that threw", () => {
  const { log, says, options } = recorder();
  const action = new Action(options);
  action.register(boom);
  action.register(says("a"));
  action.notifyOnce();
  action.notifyOnce();
  deepEqual(log, ["boom", "a", "boom"]);
});

Deno.test("a filter that throws leaves the value as it was", () => {
  const { log, options } = recorder();
  const filter = new Filter<number>(options);
  for (const handler of [(n) => n + 1, boom, (n) => n * 10]) filter.register(handler);
  deepEqual([filter.apply(1), log], [20, ["boom"]]);
});

Deno.test("a decider stops at the first no, and an accumulating one asks everyone", () => {
  const { log, says, options } = recorder();
  const deciders = [new Decider(options), new AccumulatingDecider(true, options)];
  for (const decider of deciders) {
    equal(decider.decide(), true);
    for (const handler of [boom, says("no", false), says("yes", true)]) decider.register(handler);
    equal(decider.decide(), false);
  }
  deepEqual(log, ["boom", "no", "boom", "no", "yes"]);
});

Deno.test("a chain is lazy, skips what is not iterable, and keeps items from before an error", () => {
  const { log, says, options } = recorder();
  const chain = new Chain<number>(options);
  chain.register(function* () {
    yield 1;
    boom();
  });
  chain.register(says("none", undefined));
  chain.register(says("last", [2]));
  const items = chain.iterate();
  deepEqual([items.next().value, [...log]], [1, []]);
  deepEqual([[...items], log], [[2], ["boom", "none", "last"]]);
});

Deno.test("an async handler is reported, and its promise is neither an answer nor left to reject", () => {
  const errors = [];
  const options = { onError: (error) => errors.push(error.message) };
  const [action, filter] = [new Action(options), new Filter(options)];
  for (const point of [action, filter]) point.register(() => Promise.reject(new Error("late")));
  action.notify();
  deepEqual(filter.apply("kept"), "kept");
  deepEqual(errors.map((message) => message.split(";")[0]), Array(2).fill("returned a promise"));
});
