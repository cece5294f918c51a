import { useMemo, type ReactNode } from 'react';
import type { Trace } from '../../motion/trace.js';
import { paletteOf } from '../palette.js';
import { useSettings, useUnits } from '../store/settings.js';
import { chartsOf } from './charts.js';
import { Plot } from './plot.js';

export function TracePlots({ trace }: { trace: Trace }): ReactNode {
  const units = useUnits();
  const palette = useSettings(paletteOf);
  const charts = useMemo(() => chartsOf(trace, units, palette), [trace, units, palette]);
  return (
    <div className="plots">
      {charts.map((chart) => (
        <Plot key={chart.title} chart={chart} />
      ))}
    </div>
  );
}
