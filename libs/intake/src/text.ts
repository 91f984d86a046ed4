import { Refusal, refuse } from '@gavel/refusal';
import { isAscii } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { ambiguity, type Encoding, ENCODINGS } from './reading-options';

/** Bytes 0x80 to 0x9F. Some releases of Node decode Windows-1252 as Latin-1, which has controls there. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const ASSUMED_1252 =
  'the text is not UTF-8 and was read as Windows-1252; if a name looks wrong, give its --encoding';

/** Decodes a file piece by piece: by its byte-order mark, else as the user says, else UTF-8, else Windows-1252. */
export class TextReader {
  private decoder?: TextDecoder;
  private mayBe1252 = false;
  private is1252 = false;

  constructor(
    private readonly stated?: Encoding,
    private readonly warnings: string[] = [],
  ) {}

  /** The first piece must hold the file's first four bytes. */
  read(bytes: Uint8Array, last: boolean): string {
    if (!this.decoder) {
      const known = markedEncoding(bytes) ?? this.stated ?? unmarkedUtf16(bytes);
      this.decoder = new TextDecoder(known ?? 'utf-8', { fatal: true });
      this.mayBe1252 = !known;
      this.is1252 = known === 'windows-1252';
    }
    if (this.is1252) return fromWindows1252(bytes);
    try {
      const text = this.decoder.decode(bytes, { stream: !last });
      // A piece may end on the first byte of a character, which the decoder holds back.
      if (this.mayBe1252 && !isAscii(bytes)) this.mayBe1252 = false;
      return text;
    } catch {
      if (!this.mayBe1252 || holdsUtf8(bytes)) {
        refuse(
          'unreadable-file',
          `the text is not valid ${this.decoder.encoding.toUpperCase()} throughout; save it as UTF-8, or give its --encoding`,
        );
      }
      // Western text has few accents in a row; other scripts have little else.
      if (/[\xc0-\xff]{4}|[\x80-\xff]{6}|[\x81\x8d\x8f\x90\x9d]/.test(latin1(bytes).replaceAll('\xa0', ' ')))
        throw new Refusal(
          ambiguity(
            'the text is neither UTF-8 nor Windows-1252, and may be in any encoding',
            'encoding',
            ENCODINGS,
          ),
        );
      this.is1252 = true;
      this.warnings.push(ASSUMED_1252);
      return fromWindows1252(bytes);
    }
  }
}

export function decodeText(bytes: Uint8Array, encoding?: Encoding, warnings?: string[]): string {
  return new TextReader(encoding, warnings).read(bytes, true);
}

/** For a request body, whose encoding is not in doubt. */
export function decodeUnicode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(markedEncoding(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    return refuse('unreadable-file', 'the text is not valid UTF-8; save it as UTF-8');
  }
}

function markedEncoding([first, second, third, fourth]: Uint8Array): Encoding | undefined {
  if (
    (first === 0xff && second === 0xfe && third === 0 && fourth === 0) ||
    (first === 0 && second === 0 && third === 0xfe)
  )
    refuse('unreadable-file', 'the text is UTF-32; save it as UTF-8');
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

function unmarkedUtf16([first, second, third, fourth]: Uint8Array): Encoding | undefined {
  if (first && second === 0 && third && fourth === 0) return 'utf-16le';
  return first === 0 && second && third === 0 && fourth ? 'utf-16be' : undefined;
}

function latin1(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

function fromWindows1252(bytes: Uint8Array): string {
  return latin1(bytes).replace(/[\x80-\x9f]/g, (control) =>
    WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80),
  );
}

/** An accented letter or a curly quote in UTF-8. Beside other bytes it shows two files pasted together. */
function holdsUtf8(bytes: Uint8Array): boolean {
  return /\xc3[\x80-\xbf]|\xe2[\x80\x82][\x80-\xbf]/.test(latin1(bytes));
}
