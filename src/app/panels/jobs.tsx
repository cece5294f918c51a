import { Tabs } from 'radix-ui';
import type { ComponentType, ReactNode } from 'react';
import { Guard } from '../controls/guard.js';
import { useSettings, type JobName } from '../store/settings.js';
import { Model } from './model.js';
import { Target } from './target.js';
import { Validation } from './validation.js';

const JOBS: Record<JobName, ComponentType> = { Target, Model, Validation };

/** The right panel, which shows one job at a time. */
export function Jobs(): ReactNode {
  const job = useSettings((settings) => settings.job);
  return (
    <Tabs.Root
      className="jobs"
      value={job}
      onValueChange={(next) => useSettings.setState({ job: next as JobName, isPicking: false })}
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
            <Job />
          </Guard>
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
