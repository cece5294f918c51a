import { Tabs } from 'radix-ui';
import { lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { Guard } from '../controls/guard.js';
import { useSettings, type JobName } from '../store/settings.js';
import { Target } from './target.js';

/** The first view needs only the first, and the others are fetched when they are opened. */
const JOBS: Record<JobName, ComponentType> = {
  Target,
  Program: lazy(async () => ({ default: (await import('./program.js')).Program })),
  Cell: lazy(async () => ({ default: (await import('./cell.js')).Cell })),
  Analysis: lazy(async () => ({ default: (await import('./analysis.js')).Analysis })),
  Model: lazy(async () => ({ default: (await import('./model.js')).Model })),
  Validation: lazy(async () => ({ default: (await import('./validation.js')).Validation })),
};

/** The right panel, which shows one job at a time. */
export function Jobs(): ReactNode {
  const job = useSettings((settings) => settings.job);
  return (
    <Tabs.Root
      className="jobs"
      value={job}
      onValueChange={(next) => useSettings.setState({ job: next as JobName, isPicking: false, isPickingGoal: false })}
    >
      <Tabs.List className="tabs" aria-label="Job">
        {Object.keys(JOBS).map((name) => (
          <Tabs.Trigger key={name} value={name}>
            {name}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {Object.entries(JOBS).map(([name, Job]) => (
        <Tabs.Content key={name} value={name} className="column">
          <Guard name={`The ${name} panel`}>
            <Suspense>
              <Job />
            </Suspense>
          </Guard>
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
