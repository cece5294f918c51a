import { FileText } from 'lucide-react';
import { type ComponentType, type ReactNode } from 'react';
import { Choice } from '../controls/buttons.js';
import { Guard, lazyPart } from '../controls/guard.js';
import { exportReport } from '../store/exports.js';
import { report } from '../store/notices.js';
import { useSettings, type AnalysisName } from '../store/settings.js';
import '../styles/analysis.css';
import { Velocities } from './analysis/jacobian.js';

const VIEWS: Record<AnalysisName, ComponentType> = {
  Jacobian: Velocities,
  Workspace: lazyPart(async () => (await import('./analysis/workspace.js')).Workspace),
  Formulas: lazyPart(async () => (await import('./analysis/formulas.js')).Formulas),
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
        <button title="All of it in one HTML file, to print" onClick={() => void exportReport().catch(report)}>
          <FileText /> Report
        </button>
      </div>

      <Guard key={analysis} name={`The ${analysis} view`}>
        <View />
      </Guard>
    </>
  );
}
