import { MAX_TABLES, type UserFile } from '@gavel/intake';
import { quoted, refuse } from '@gavel/refusal';

/** A request's body as it came: one file, or a form of several. */
export interface Uploaded {
  bytes: Uint8Array;
  contentType?: string;
}

/** A form's parts are `file`, which may repeat, and `terms`. */
export async function partsOf({
  bytes,
  contentType = '',
}: Uploaded): Promise<{ files: UserFile[]; terms?: Uint8Array }> {
  if (!/^multipart\/form-data/i.test(contentType)) return { files: [{ bytes }] };
  const body = new Response(bytes, { headers: { 'content-type': contentType } });
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- It warns of unbounded bodies; this one is within its limit.
  const parsing = body.formData();
  const form = await parsing.catch(() => refuse('unreadable-file', 'the form is malformed or cut short'));
  const parts: Record<'file' | 'terms', UserFile[]> = { file: [], terms: [] };
  for (const [part, value] of form) {
    if (part !== 'file' && part !== 'terms')
      refuse(
        'invalid-input',
        `a form has the parts file and terms, not ${quoted(part)}; options go in the query`,
      );
    const file =
      typeof value === 'string'
        ? { bytes: Buffer.from(value) }
        : { name: value.name.slice(-200), bytes: new Uint8Array(await value.arrayBuffer()) };
    // A browser sends an empty part for a chooser that was left alone.
    if ((file.name || file.bytes.length) && parts[part].push(file) > MAX_TABLES)
      refuse('too-large', `the form has more than ${MAX_TABLES} files`);
  }
  if (parts.terms.length > 1) refuse('invalid-input', 'must be one file', { field: 'terms' });
  return { files: parts.file, terms: parts.terms[0]?.bytes };
}
