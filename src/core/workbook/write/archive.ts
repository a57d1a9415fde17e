/**
 * Packs XML parts into a ZIP archive as they are written. Parts must end in the order in which they were begun, and
 * every byte has been given out by the time that `end` returns.
 */
import { Zip, ZipDeflate, type ZipInputFile } from "fflate";
import { CsvError } from "../../errors";
import { crc32 } from "../crc32";
import { megabytes } from "../errors";
import { MAX_UNPACKED } from "../limits";
import { XML_DECLARATION } from "./parts";

export interface PartWriter {
  write(xml: string): void;
  end(): void;
}

/** Packs the next piece of a raw deflate stream, up to a whole byte. It is for a platform that is faster than fflate. */
export type Deflate = (bytes: Uint8Array, level: number, isLast: boolean) => Uint8Array<ArrayBuffer>;

const DEFLATED = 8;
const BATCH_LENGTH = 64 * 1024;
/** Higher levels take much longer, and gain little on a sheet. */
const COMPRESSION_LEVEL = 3;
/** The same rows always give the same bytes. ZIP keeps local time. */
const MODIFIED = new Date(2000, 0, 1);

export class Archive {
  private readonly zip: Zip;
  private openParts = 0;
  private readonly encoder = new TextEncoder();

  constructor(
    output: (bytes: Uint8Array) => void,
    private readonly deflate?: Deflate,
  ) {
    this.zip = new Zip((error, bytes) => {
      if (error) throw error;
      output(bytes);
    });
  }

  beginPart(name: string): PartWriter {
    const file = this.deflate
      ? new DeflatedFile(name, this.deflate)
      : new ZipDeflate(name, { level: COMPRESSION_LEVEL });
    file.mtime = MODIFIED;
    // A part waits here, packed, while another is open. fflate would hold it too, but release it only asynchronously.
    const held: Parameters<typeof file.ondata>[] | undefined = this.openParts++ > 0 ? [] : undefined;
    if (held) file.ondata = (...piece) => void held.push(piece);
    else this.zip.add(file);
    let [batch, size] = [XML_DECLARATION, 0];
    const flush = (isLast: boolean): void => {
      const bytes = this.encoder.encode(batch);
      batch = "";
      size += bytes.length;
      if (size > MAX_UNPACKED)
        throw new CsvError(`A sheet would pass the limit of ${megabytes(MAX_UNPACKED)}, unpacked.`);
      file.push(bytes, isLast);
    };
    return {
      write(xml) {
        batch += xml;
        if (batch.length >= BATCH_LENGTH) flush(false);
      },
      end: () => {
        flush(true);
        this.openParts--;
        if (held) this.zip.add(file);
        for (const piece of held ?? []) file.ondata(...piece);
      },
    };
  }

  end(): void {
    this.zip.end();
  }
}

/** What fflate's `ZipDeflate` is, with another packer. */
class DeflatedFile implements ZipInputFile {
  readonly compression = DEFLATED;
  size = 0;
  crc = 0;
  mtime = MODIFIED;
  /** The archive sets it. */
  ondata!: ZipDeflate["ondata"];

  constructor(
    readonly filename: string,
    private readonly deflate: Deflate,
  ) {}

  push(bytes: Uint8Array, isLast: boolean): void {
    this.size += bytes.length;
    this.crc = crc32(bytes, this.crc);
    this.ondata(null, this.deflate(bytes, COMPRESSION_LEVEL, isLast), isLast);
  }
}
