import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import { useId, type ReactNode } from 'react';

/** A titled region of a panel. `tools` stand beside the title. */
export function Section({
  title,
  tools,
  children,
}: {
  title: string;
  tools?: ReactNode;
  children: ReactNode;
}): ReactNode {
  const id = useId();
  return (
    <section className="section" aria-labelledby={id}>
      <div className="section-head">
        <h2 id={id}>{title}</h2>
        {tools}
      </div>
      {children}
    </section>
  );
}

const ICONS = { plain: Info, good: CircleCheck, warning: TriangleAlert, bad: CircleAlert };
export type Tone = keyof typeof ICONS;

/** A verdict, whose icon says what its colour does. */
export function Status({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className={`status ${tone}`} role="status">
      <Icon aria-hidden />
      <div>{children}</div>
    </div>
  );
}
