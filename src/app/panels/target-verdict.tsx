import type { ReactNode } from 'react';
import { describeRefusal, listOf } from '../../formats/describe.js';
import { formatQuantity, type Units } from '../../formats/units.js';
import type { Chain } from '../../kinematics/chain.js';
import { fullRank } from '../../kinematics/dexterity.js';
import { isBeyondReach } from '../../kinematics/ik/reach.js';
import { approachAt, isHit, TOLERANCE, type Approach } from '../../kinematics/ik/target.js';
import { LIMIT_SLACK } from '../../kinematics/limits.js';
import { Status } from '../controls/section.js';
import { useSettings, useUnits } from '../store/settings.js';
import { setTarget, solveFor } from '../store/target.js';
import { robotOf, useWork } from '../store/work.js';

function describeStops({ joints }: Chain, { q }: Approach): string {
  const stopped = joints.flatMap(({ lower, upper }, j) =>
    Math.min(q[j] - lower, upper - q[j]) <= LIMIT_SLACK ? [j + 1] : [],
  );
  if (stopped.length === 0) return '';
  return stopped.length === 1
    ? `Joint ${stopped[0]} is on its limit.`
    : `Joints ${listOf(stopped)} are on their limits.`;
}

/** What the arm, as it stands, has given up. */
function describeShortfall(chain: Chain, approach: Approach, units: Units): string {
  if (approach.positionError > TOLERANCE)
    return `The tool stops ${formatQuantity(approach.positionError, 'length', units)} short. ${describeStops(chain, approach)}`;
  const reason =
    fullRank(chain) < 6
      ? `This arm moves its tool in only ${fullRank(chain)} ways out of 6.`
      : describeStops(chain, approach);
  return `The arm holds the position, and gives up ${formatQuantity(approach.orientationError, 'angle', units)} of orientation. ${reason}`;
}

export function TargetVerdict(): ReactNode {
  const work = useWork((state) => (state.target ? state : undefined));
  const units = useUnits();
  const isDragging = useSettings((settings) => settings.isDragging);
  if (!work?.target)
    return <Status tone="plain">Drag the handle at the tool, or type a pose here, and the arm follows.</Status>;

  const { chain } = robotOf(work);
  const target = { pose: work.target, hold: work.hold };
  const approach = approachAt(chain, work.q, target);
  if (isHit(approach)) return <Status tone="good">Reached.</Status>;

  const shortfall = describeShortfall(chain, approach, units);
  const tone = approach.positionError > TOLERANCE ? 'bad' : 'warning';
  // The search over all branches waits for the end of a drag.
  if (isDragging)
    return <Status tone={tone}>{`${isBeyondReach(chain, target) ? 'Out of reach. ' : ''}${shortfall}`}</Status>;
  const result = solveFor(work, target.pose, target.hold);
  if (result.status !== 'solved')
    return (
      <Status tone={tone}>
        {tone === 'warning'
          ? `${shortfall} Try holding less of the pose.`
          : `${describeRefusal(result, units)}. ${describeStops(chain, approach)}`}
      </Status>
    );
  return (
    <Status tone="warning">
      <p>{shortfall} Another posture reaches the target.</p>
      <button onClick={() => setTarget(target.pose)}>Move there</button>
    </Status>
  );
}
