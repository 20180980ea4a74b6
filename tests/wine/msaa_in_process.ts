// Runs on Windows. The test window lives in this process, where IAccessible2 needs no proxy (Wine has
// none) and where the window can count every reference.
import { pumpMessages } from "../../ffi/win32/message_pump.ts";
import { snapshotWindow } from "../../recorder/scene/window/snapshot_window.ts";

const count = { parameters: [], result: "i32" } as const;
const { symbols } = Deno.dlopen(Deno.args[0], {
  show_window: { parameters: [], result: "u64" },
  count_references: count,
  count_password_reads: count,
  count_string_addresses: count,
});

async function snapshot() {
  // A window whose thread takes no messages for five seconds counts as hung.
  await pumpMessages(0);
  return snapshotWindow("Order form");
}

async function stringAddressesAfter(snapshots: number) {
  for (let done = 0; done < snapshots; done++) await snapshot();
  return symbols.count_string_addresses();
}

const window = Number(symbols.show_window());
const scene = await snapshot();
const settled = await stringAddressesAfter(10);
console.log(JSON.stringify({
  window,
  scene,
  newStringsPerSnapshot: (await stringAddressesAfter(10) - settled) / 10,
  references: symbols.count_references(),
  passwordReads: symbols.count_password_reads(),
}));
