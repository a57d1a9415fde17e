import fc from "fast-check";
import { expect, test } from "vitest";
import { PackedMap } from "../../../src/core/text/packed-map";
import { fuzz } from "../../support/fuzz";

test("it tells keys apart as a Map does, whatever their code units", () => {
  const key = fc.string({ unit: fc.constantFrom(..."a\0\u0001þÿāǿ\uffff", "\ud800"), maxLength: 4 });
  fuzz(fc.array(key, { maxLength: 200, size: "max" }), (keys) => {
    const [packed, plain] = [new PackedMap(), new Map()];
    for (const [nth, one] of keys.entries()) {
      expect(packed.entryOf(one) >= 0).toBe(plain.has(one));
      if (!plain.has(one)) plain.set(one, nth);
      expect(packed.valueAt(packed.add(one, nth))).toBe(plain.get(one));
    }
    expect(packed.size).toBe(plain.size);
  });
});

test("among so many keys that hashes collide, each keeps its entry", () => {
  const packed = new PackedMap();
  const keys = Array.from({ length: 300_000 }, (_, nth) => (Math.imul(nth, 0x9e3779b1) >>> 0).toString(36));
  for (const key of keys) packed.add(key, 0);
  expect(keys.findIndex((key, nth) => packed.entryOf(key) !== nth)).toBe(-1);
});
