import { useMemo, type ReactNode } from 'react';
import { paletteOf } from '../palette.js';
import { useRun } from '../store/run.js';
import { useSettings, useUnits } from '../store/settings.js';
import type { Run } from '../workers/run.js';
import { chartsOf } from './charts.js';
import { Plot } from './plot.js';

export function TracePlots({ run }: { run: Run }): ReactNode {
  const units = useUnits();
  const palette = useSettings(paletteOf);
  const isStale = useRun((state) => state.isStale);
  const charts = useMemo(() => chartsOf(run, units, palette), [run, units, palette]);
  return (
    <div className={isStale ? 'plots stale' : 'plots'}>
      {charts.map((chart) => (
        <Plot key={chart.title} chart={chart} />
      ))}
    </div>
  );
}
