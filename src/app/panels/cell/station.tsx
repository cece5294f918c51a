import { Crosshair, Route } from 'lucide-react';
import type { ReactNode } from 'react';
import { aimAtStation, planToStation } from '../../store/stations.js';
import { useWork } from '../../store/work.js';
import { TargetVerdict } from '../target-verdict.js';

export function StationTools({ name }: { name: string }): ReactNode {
  const hasTarget = useWork((work) => work.target !== undefined);
  return (
    <>
      <div className="row tight wrapped">
        <button title="Put the target here, turned as it is" onClick={() => aimAtStation(name)}>
          <Crosshair /> Reach it
        </button>
        <button title="Add a step to the job that finds a way here" onClick={() => planToStation(name)}>
          <Route /> Add to the job
        </button>
      </div>
      {hasTarget && <TargetVerdict />}
    </>
  );
}
