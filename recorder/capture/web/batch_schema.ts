import { z } from "zod";
import type { FieldsOf } from "../../base/validate.ts";
import { eventSchemas } from "../../trace/event_schemas.ts";
import {
  type Batch,
  ENDINGS,
  MAX_BATCH_EVENTS,
  MAX_USER_AGENT_CHARACTERS,
  NOTICES,
  type PageDevice,
} from "./protocol.ts";

/** A year. Far enough below a trace's own limit to be added to the time of an earlier page. */
const MAX_PAGE_MS = 366 * 24 * 3600 * 1000;

const t = z.number().min(0).max(MAX_PAGE_MS);
const side = z.number().positive().max(1e6);
const dimensions = z.object({ width: side, height: side });
const count = z.int().nonnegative();

/** What a page may send. Any field that is not named here is left out. */
export const batchSchema: z.ZodType<Batch> = z.object(
  {
    page: z.string().min(1).max(64),
    device: z.object(
      {
        userAgent: z.string().max(MAX_USER_AGENT_CHARACTERS),
        maxTouchPoints: count,
        coalesces: z.boolean(),
        pixelRatio: z.number().positive(),
        viewport: dimensions,
        screen: dimensions,
      } satisfies FieldsOf<PageDevice>,
    ),
    from: count,
    events: z.array(z.discriminatedUnion("type", [
      eventSchemas.touch.extend({ t, reason: z.enum(["browser", "alreadyDown"]).optional() }),
      eventSchemas.prompt.extend({ t }),
      eventSchemas.surface.extend({ t, width: side, height: side }),
    ])).max(MAX_BATCH_EVENTS),
    total: count,
    nowMs: t,
    hidden: z.boolean(),
    notices: z.array(z.enum(NOTICES)).max(NOTICES.length),
    ending: z.enum(ENDINGS).optional(),
  } satisfies FieldsOf<Batch>,
);
