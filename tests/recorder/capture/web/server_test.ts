import { deepEqual, equal, match, notEqual, ok, rejects, throws } from "node:assert/strict";
import { Gate, MAX_BODY_BYTES } from "../../../../recorder/capture/web/gate.ts";
import { type Batch, MAX_BATCH_EVENTS } from "../../../../recorder/capture/web/protocol.ts";
import { receive } from "../../../../recorder/capture/web/receive.ts";
import { PageServer } from "../../../../recorder/capture/web/server.ts";
import { fingers } from "../../../support/fingers.ts";
import { batch } from "./batches.ts";

const HERE = { host: "127.0.0.1", port: 0 };
const [DOWN] = fingers().down(1, 5, 5).events;

async function ask(url: string, body?: unknown, init: RequestInit = {}) {
  const post = { method: "POST", body: typeof body === "string" ? body : JSON.stringify(body) };
  const response = await fetch(url, { ...body !== undefined && post, ...init });
  return `${response.status} ${await response.text()}`;
}

Deno.test("only a request with the token, from no other origin, is served or heard", async () => {
  await using server = new PageServer("the page", HERE);
  const heard: Batch[] = [];
  server.onBatch = (sent) => ({ received: heard.push(sent), state: "recording" });
  const url = server.urlAt("127.0.0.1");
  const { origin } = new URL(url);
  for (
    const wrong of [
      origin,
      `${origin}/favicon.ico`,
      url.slice(0, -1),
      `${url.slice(0, -1)}x`,
      `${url}/x`,
    ]
  ) {
    match(await ask(wrong), /^403 Use the whole address/);
    match(await ask(wrong, batch()), /^403/);
  }
  const foreign: Record<string, string>[] = [
    { origin: "http://other.test" },
    { origin: "http://127.0.0.1:1" },
    { origin: "null" },
    { "sec-fetch-site": "cross-site", "sec-fetch-dest": "iframe" },
  ];
  for (const headers of foreign) {
    match(await ask(url, undefined, { headers }), /^403 Requests from other sites/);
    match(await ask(url, batch(), { headers }), /^403/);
  }
  match(await ask(url, undefined, { method: "OPTIONS" }), /^405/);
  deepEqual(heard, []);
  const link = { "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" };
  equal(await ask(url, undefined, { headers: link }), "200 the page");
  match(
    await ask(url, batch({ events: [{ ...DOWN, extra: 1 }] }), { headers: { origin } }),
    /^200/,
  );
  deepEqual(heard, [batch({ events: [DOWN] })]);
  notEqual(new Gate().path, new Gate().path);
});

Deno.test("what a page sends is checked, and limited in size", async () => {
  const read = (body: unknown) =>
    new Gate().read(
      new Request("http://127.0.0.1/", {
        method: "POST",
        body: typeof body === "string" ? body : JSON.stringify(body),
      }),
    );
  await rejects(read("{"), { status: 400, message: /not whole JSON/ });
  await rejects(read(null), { status: 400 });
  await rejects(read(batch({ events: [{ ...DOWN, x: "5" }] })), /"events\[0\].x" is "5"/);
  for (const change of [{ t: 1e13 }, { pressure: 2 }, { reason: "\x1b[2J" }, { type: "scene" }]) {
    await rejects(read(batch({ events: [{ ...DOWN, ...change }] })), { status: 400 });
  }
  await rejects(read(batch({ events: Array(MAX_BATCH_EVENTS + 1).fill(DOWN) })), { status: 400 });
  await rejects(read(" ".repeat(MAX_BODY_BYTES + 1)), { status: 413 });
  const longest = {
    ...DOWN,
    t: 86_400_000.125,
    id: 99_999,
    x: 3839.99,
    y: 2159.99,
    pressure: 0.1234,
    width: 100.25,
    height: 100.25,
    reason: "alreadyDown",
  };
  equal(
    (await read(batch({ events: Array(MAX_BATCH_EVENTS).fill(longest) }))).events.length,
    MAX_BATCH_EVENTS,
  );
});

Deno.test("a flood is told to wait, and a stranger's does not hold the page up", () => {
  const gate = new Gate();
  const request = new Request(`http://127.0.0.1${gate.path}`);
  for (let count = 0; count < 500; count++) {
    throws(() => gate.admit(new Request("http://127.0.0.1/"), 0), { status: 403 });
  }
  let admitted = 0;
  throws(() => {
    for (; admitted < 500; admitted++) gate.admit(request, 0);
  }, { status: 429 });
  ok(admitted > 50 && admitted <= 100, `${admitted} were let in`);
  gate.admit(request, 100);
});

Deno.test("a port that is in use is named", async () => {
  await using server = new PageServer("", HERE);
  const { port } = server.address;
  throws(
    () => new PageServer("", { ...HERE, port }),
    new RegExp(`port ${port} is in use; --port 0`),
  );
});

Deno.test("a trace that cannot be written ends the recording, and the page is not told that it arrived", async () => {
  await using server = new PageServer("", HERE);
  const nothing = () => undefined;
  const write = () => {
    throw new Error("the disk is full");
  };
  const sink = {
    caption: undefined,
    begin: nothing,
    idleUntil: nothing,
    tell: nothing,
    end: nothing,
    write,
  };
  const failure = rejects(receive(server, sink, { mode: "free" }), /the disk is full/);
  match(await ask(server.urlAt("127.0.0.1"), batch({ events: [DOWN] })), /^500/);
  await failure;
});
