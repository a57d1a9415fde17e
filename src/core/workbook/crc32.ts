/** The checksum of ZIP, which fflate neither checks nor exports. It takes four bytes at a step ("slicing-by-4"). */

/** Four tables of 256 entries: the checksum of a byte that is followed by none, one, two or three zeros. */
const TABLES = Int32Array.from({ length: 4 * 256 }, (_, index) => {
  let value = index & 0xff;
  for (let bits = 8 * (1 + (index >> 8)); bits > 0; bits--) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

/** As a signed number. `soFar` is that of the bytes before these, or 0. */
export function crc32(bytes: Uint8Array, soFar: number): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = ~soFar;
  let at = 0;
  for (const last = bytes.length - 4; at <= last; at += 4) {
    crc ^= view.getInt32(at, true);
    crc =
      (TABLES[768 + (crc & 0xff)] ?? 0) ^
      (TABLES[512 + ((crc >>> 8) & 0xff)] ?? 0) ^
      (TABLES[256 + ((crc >>> 16) & 0xff)] ?? 0) ^
      (TABLES[crc >>> 24] ?? 0);
  }
  for (; at < bytes.length; at++) crc = (TABLES[(crc ^ view.getUint8(at)) & 0xff] ?? 0) ^ (crc >>> 8);
  return ~crc;
}
