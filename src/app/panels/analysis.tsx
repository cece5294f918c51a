import { FileText } from 'lucide-react';
import { lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { Choice } from '../controls/buttons.js';
import { exportReport } from '../store/exports.js';
import { report } from '../store/notices.js';
import { useSettings, type AnalysisName } from '../store/settings.js';
import { useWork } from '../store/work.js';
import '../styles/analysis.css';
import { Velocities } from './analysis/jacobian.js';

const VIEWS: Record<AnalysisName, ComponentType> = {
  Jacobian: Velocities,
  Workspace: lazy(async () => ({ default: (await import('./analysis/workspace.js')).Workspace })),
  Formulas: lazy(async () => ({ default: (await import('./analysis/formulas.js')).Formulas })),
};

export function Analysis(): ReactNode {
  const analysis = useSettings((settings) => settings.analysis);
  const View = VIEWS[analysis];
  return (
    <>
      <div className="analysis-head">
        <Choice
          label="Analysis"
          value={analysis}
          options={{ Jacobian: 'Jacobian', Workspace: 'Workspace', Formulas: 'Formulas' }}
          onChange={(next) => useSettings.setState({ analysis: next })}
        />
        <button
          title="All of it in one HTML file, to print"
          onClick={() => void exportReport(useWork.getState()).catch(report)}
        >
          <FileText /> Report
        </button>
      </div>
      <Suspense>
        <View />
      </Suspense>
    </>
  );
}
