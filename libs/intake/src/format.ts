import { refuse } from '@gavel/refusal';

export type Format = 'xlsx' | 'pdf' | 'text';

const UNSUPPORTED: [signature: string, advice: string][] = [
  ['d0cf11e0', 'this is an old or password-protected Office file; save it as XLSX or CSV, with no password'],
  ['1f8b', 'this is a compressed file; unpack it first'],
  ['7b5c727466', 'this is an RTF file; save it as plain text'],
  ['89504e47', 'this is a picture'],
  ['ffd8ff', 'this is a picture'],
];

/** By the first bytes, since an upload has no name and a name may mislead. */
export function formatOf(bytes: Uint8Array): Format {
  const start = Buffer.from(bytes.subarray(0, 8)).toString('hex');
  const [, advice] = UNSUPPORTED.find(([signature]) => start.startsWith(signature)) ?? [];
  if (advice) refuse('unreadable-file', advice);
  if (start.startsWith('504b0304')) return 'xlsx';
  return start.startsWith('255044462d') ? 'pdf' : 'text';
}
