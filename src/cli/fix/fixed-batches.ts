/** The fixed text of an input in batches, which either thread can make and which can pass between the two. */
import { Encoder } from "../../core/encoding/encoder";
import { fixedPieces, type Piece } from "../../core/fixing/fixed-pieces";
import type { Input } from "../input/input";

export interface FixedText {
  readonly text: string;
  readonly fixes: number;
  /** False if the text surely holds no byte that could not be decoded. */
  readonly mayHaveBadBytes: boolean;
}

export interface FixedBatch extends FixedText {
  /** The text in the input's encoding. */
  readonly bytes: Uint8Array;
}

export async function* piecesOf(input: Input, unsafe: boolean): AsyncGenerator<Piece[], void> {
  yield* fixedPieces(await input.rows("Fixing", { exact: true, suspects: unsafe }), unsafe);
}

export function joinPieces(pieces: readonly Piece[], input: Input): FixedText {
  return {
    text: pieces.map(({ after }) => after).join(""),
    fixes: pieces.reduce((sum, { fixes }) => sum + fixes, 0),
    mayHaveBadBytes: input.hasBadBytes() || pieces.some(({ fixes, after }) => fixes > 0 && !after.isWellFormed()),
  };
}

export async function* fixedBatches(input: Input, unsafe: boolean): AsyncGenerator<FixedBatch, void> {
  const encoder = new Encoder((await input.settleEncoding()).name);
  for await (const pieces of piecesOf(input, unsafe)) {
    const fixed = joinPieces(pieces, input);
    yield { ...fixed, bytes: encoder.write(fixed.text) };
  }
}
