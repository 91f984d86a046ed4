import { type ReactNode, useEffect, useId, useRef } from 'react';

export function PageHead(props: {
  title: string;
  above?: ReactNode;
  beside?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="page-head">
      <title>{`${props.title} · Gavel`}</title>
      <div>
        {props.above && <p className="crumbs">{props.above}</p>}
        <div className="row">
          <h1>{props.title}</h1>
          {props.beside}
        </div>
      </div>
      <div className="row">{props.children}</div>
    </div>
  );
}

export function Panel(props: {
  title: string;
  beside?: ReactNode;
  note?: ReactNode;
  /** In a grid of two columns: both columns, or two rows. */
  span?: 'wide' | 'tall';
  children: ReactNode;
}): ReactNode {
  const id = useId();
  return (
    <section className={`panel ${props.span ?? ''}`} aria-labelledby={id}>
      <header>
        <h2 id={id}>{props.title}</h2>
        {props.beside}
        <div className="row muted">{props.note}</div>
      </header>
      {props.children}
    </section>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className="empty">{children}</p>;
}

/** Named values. A pair whose value is null, undefined or false is left out. */
export function Facts(props: { items: [string, ReactNode][]; look?: 'list' | 'tiles' | 'strip' }): ReactNode {
  return (
    <dl className={`facts ${props.look ?? 'list'}`}>
      {props.items
        .filter(([, value]) => value !== null && value !== undefined && value !== false)
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

/** A side panel over the page. It holds the focus, closes on Escape, and gives the focus back. */
export function Drawer(props: { title: string; onClose: () => void; children: ReactNode }): ReactNode {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <dialog ref={dialog} className="drawer" aria-labelledby={id} onClose={props.onClose}>
      <header>
        <h2 id={id}>{props.title}</h2>
        <button onClick={props.onClose}>Close</button>
      </header>
      <div className="stack">{props.children}</div>
    </dialog>
  );
}
