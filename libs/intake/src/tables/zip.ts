import { refuse } from '@gavel/refusal';
import { inflateRawSync } from 'node:zlib';
import { inMebibytes, MAX_UNPACKED_BYTES } from '../limits';

interface Entry {
  method: number;
  packedSize: number;
  offset: number;
}

const [END_OF_DIRECTORY, END_OF_DIRECTORY_64] = ['PK\x05\x06', 'PK\x06\x06'];
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64 = 0xffffffff;

/** The parts of a workbook. The sizes that an archive declares can lie, so the limit is held while inflating. */
export class Zip {
  private readonly entries = new Map<string, Entry>();
  private readonly unpacked = new Map<string, Buffer>();
  private room = MAX_UNPACKED_BYTES;

  constructor(private readonly bytes: Buffer) {
    intact(() => {
      let at = bytes.readUInt32LE(bytes.lastIndexOf(END_OF_DIRECTORY, undefined, 'latin1') + 16);
      if (at === IN_ZIP64)
        at = Number(bytes.readBigUInt64LE(bytes.lastIndexOf(END_OF_DIRECTORY_64, undefined, 'latin1') + 48));
      while (bytes.readUInt32LE(at) === DIRECTORY_ENTRY) at = this.readEntry(at);
    });
  }

  part(path: string): Buffer | undefined {
    const name = path.toLowerCase();
    const entry = this.entries.get(name);
    if (!entry) return undefined;
    const part = this.unpacked.get(name) ?? this.unpack(entry);
    this.unpacked.set(name, part);
    return part;
  }

  private unpack({ method, packedSize, offset }: Entry): Buffer {
    return intact(() => {
      const start = offset + 30 + this.bytes.readUInt16LE(offset + 26) + this.bytes.readUInt16LE(offset + 28);
      const packed = this.bytes.subarray(start, start + packedSize);
      const part =
        method === 0 ? packed : inflateRawSync(packed, { maxOutputLength: Math.max(1, this.room) });
      this.room -= part.length;
      if (this.room < 0) throw Object.assign(new Error(), { code: 'ERR_BUFFER_TOO_LARGE' });
      return part;
    });
  }

  /** Returns where the next entry starts. */
  private readEntry(at: number): number {
    const { bytes } = this;
    const extras = at + 46 + bytes.readUInt16LE(at + 28);
    const end = extras + bytes.readUInt16LE(at + 30);
    let wide = extras;
    while (wide < end && bytes.readUInt16LE(wide) !== 1) wide += 4 + bytes.readUInt16LE(wide + 2);
    // The Zip64 field holds, in this order, whichever of the three did not fit.
    const [, packedSize = 0, offset = 0] = [24, 20, 42].map((field) => {
      const narrow = bytes.readUInt32LE(at + field);
      return narrow === IN_ZIP64 ? Number(bytes.readBigUInt64LE((wide += 8) - 4)) : narrow;
    });
    const name = bytes
      .toString('utf8', at + 46, extras)
      .replaceAll('\\', '/')
      .toLowerCase();
    this.entries.set(name, { method: bytes.readUInt16LE(at + 10), packedSize, offset });
    return end + bytes.readUInt16LE(at + 32);
  }
}

function intact<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE'
      ? refuse(
          'too-large',
          `the workbook unpacks to more than the limit of ${inMebibytes(MAX_UNPACKED_BYTES)}`,
        )
      : refuse('unreadable-file', 'the workbook is damaged or cut short');
  }
}
