// The header's buttons for keeping and passing on work. What they open is loaded on their first use.
import { ChevronDown, Library, Link } from 'lucide-react';
import { useState, type ComponentType, type ReactNode } from 'react';
import { IconButton } from '../../controls/buttons.js';
import { report } from '../../store/notices.js';

type Part<Props> = { default: ComponentType<Props> };

/** Unlike `lazy`, a load that fails leaves the page standing. */
export function usePart<Props>(load: () => Promise<Part<Props>>): [Part<Props> | undefined, () => void, () => void] {
  const [part, setPart] = useState<Part<Props>>();
  const fail = (): void => report('This part of the page did not load. Check the connection, and reload the page.');
  return [part, () => void load().then(setPart, fail), () => setPart(undefined)];
}

export function OwnRobotsButton(): ReactNode {
  const [dialog, show, hide] = usePart(() => import('./own-robots.js'));
  return (
    <>
      <IconButton label="Your robots" onClick={show}>
        <Library />
      </IconButton>
      {dialog && <dialog.default onClose={hide} />}
    </>
  );
}

export function ShareButton(): ReactNode {
  const [dialog, show, hide] = usePart(() => import('./share.js'));
  return (
    <>
      <button className="quiet" onClick={show}>
        <Link /> Share
      </button>
      {dialog && <dialog.default onClose={hide} />}
    </>
  );
}

export function ExportButton(): ReactNode {
  const [menu, show] = usePart(() => import('./export-menu.js'));
  const button = (
    <button className="quiet" aria-haspopup="menu" onClick={menu ? undefined : show}>
      Export <ChevronDown />
    </button>
  );
  return menu ? <menu.default button={button} /> : button;
}
