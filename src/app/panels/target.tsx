import { Crosshair } from 'lucide-react';
import { memo, useState, type ReactNode } from 'react';
import { fromRpy, toRpy, turnBetween } from '../../spatial/rotation.js';
import { positionOf, withPosition } from '../../spatial/transform.js';
import { norm, type Vec3 } from '../../spatial/vector.js';
import { ACTIONS } from '../actions.js';
import { Choice } from '../controls/buttons.js';
import { PositionFields, RpyFields } from '../controls/pose-fields.js';
import { Section } from '../controls/section.js';
import { useSettings } from '../store/settings.js';
import { setHold, setTarget, targetPoseOf } from '../store/target.js';
import { useWork } from '../store/work.js';
import { Dexterity } from './dexterity.js';
import { TargetVerdict } from './target-verdict.js';

function TargetFields(): ReactNode {
  const work = useWork();
  const pose = targetPoseOf(work);
  // Typed angles stay as typed while they describe the target, since other angles for the same turn would surprise.
  const [typed, setTyped] = useState<Vec3>();
  const rpy = typed && norm(turnBetween(fromRpy(typed), pose)) < 1e-9 ? typed : toRpy(pose);
  const latest = (): ReturnType<typeof targetPoseOf> => targetPoseOf(useWork.getState());

  function turnTo(angles: Vec3): void {
    setTyped(angles);
    setTarget(fromRpy(angles, positionOf(latest())));
  }

  return (
    <>
      <PositionFields
        label="Target"
        value={positionOf(pose)}
        onChange={(position) => setTarget(withPosition(latest(), position))}
      />
      {work.hold !== 'position' && <RpyFields label="Target" value={rpy} onChange={turnTo} />}
    </>
  );
}

export const Target = memo(function Target(): ReactNode {
  const hold = useWork((work) => work.hold);
  const isPicking = useSettings((settings) => settings.isPicking);
  const pickButton = (
    <button aria-pressed={isPicking} title="Then click the floor or a body in the view (P)" onClick={ACTIONS.pick.run}>
      <Crosshair />
      {ACTIONS.pick.label}
    </button>
  );
  return (
    <>
      <Section title="Target" tools={pickButton}>
        <div className="row">
          <span className="caption">Hold</span>
          <Choice
            label="What the target holds"
            value={hold}
            options={{ pose: 'Full pose', axis: 'Tool axis', position: 'Position only' }}
            onChange={setHold}
          />
        </div>
        <TargetFields />
        <TargetVerdict />
      </Section>
      <Dexterity />
    </>
  );
});
