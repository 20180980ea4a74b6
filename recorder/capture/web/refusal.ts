import { STATUS } from "./protocol.ts";

/** A request that is turned down. The page shows the message, and the recording goes on. */
export class Refusal extends Error {
  readonly status: number;

  constructor(kind: keyof typeof STATUS, message: string) {
    super(message);
    this.status = STATUS[kind];
  }
}
