import { type ReactNode, useState } from 'react';
import { count } from '../format/words';

interface Props {
  label: string;
  hint: string;
  files: File[];
  multiple?: boolean;
  onChange: (files: File[]) => void;
}

export function FileDrop({ label, hint, files, multiple, onChange }: Props): ReactNode {
  const [isOver, setOver] = useState(false);
  return (
    <div className="drop-frame">
      <label
        className={isOver ? 'drop over' : 'drop'}
        onDragOver={(event) => {
          event.preventDefault();
          setOver(true);
        }}
        onDragLeave={() => {
          setOver(false);
        }}
        onDrop={(event) => {
          event.preventDefault();
          setOver(false);
          onChange([...event.dataTransfer.files].slice(0, multiple ? undefined : 1));
        }}
      >
        <strong>{label}</strong>
        <span className={files.length ? '' : 'muted'}>
          {files.map(({ name, size }) => `${name} (${count(Math.ceil(size / 1024))} KiB)`).join(', ') || hint}
        </span>
        <span className="link">{files.length ? 'Choose again' : 'Drop here, or choose'}</span>
        <input
          type="file"
          className="unseen"
          multiple={multiple}
          onChange={({ target }) => {
            onChange([...(target.files ?? [])]);
            // The same file, once mended, can then be chosen again.
            target.value = '';
          }}
        />
      </label>
      {files.length > 0 && (
        <button
          type="button"
          className="quiet"
          aria-label={`Remove ${label}`}
          onClick={() => {
            onChange([]);
          }}
        >
          Remove
        </button>
      )}
    </div>
  );
}
