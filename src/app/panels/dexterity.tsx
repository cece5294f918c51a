import type { ReactNode } from 'react';
import { dexterity } from '../../kinematics/dexterity.js';
import { Readout } from '../controls/readout.js';
import { Section } from '../controls/section.js';
import { useRobot, useWork } from '../store/work.js';

export function Dexterity(): ReactNode {
  const { chain } = useRobot();
  const { rank, fullRank, manipulability, singularValues } = dexterity(
    chain,
    useWork((work) => work.q),
  );
  return (
    <Section title="Dexterity">
      <p>
        Rank {rank} of {fullRank}
        {rank < fullRank && ': a singular posture'}. Manipulability {manipulability.toPrecision(3)}.
      </p>
      <Readout
        what="the singular values"
        caption="Singular values of the Jacobian (m, rad)"
        rows={[singularValues]}
        decimals={3}
      />
    </Section>
  );
}
