/** Packs with Node's zlib, which is several times as fast as JavaScript. Import it on need. */
import { constants, deflateRawSync } from "node:zlib";
import type { Deflate } from "../core/workbook/write/archive";

/** Each piece is packed on its own. After a sync flush, the next one continues the same stream. */
export const deflate: Deflate = (bytes, level, isLast) =>
  // A copy, since the result is a view of a larger buffer and may be held for long.
  new Uint8Array(deflateRawSync(bytes, { level, finishFlush: isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH }));
