import { seededRandom } from '../../../spatial/random.js';
import type { Transform } from '../../../spatial/transform.js';
import type { Chain } from '../../chain.js';
import { beginFindings, listPostures, tryPosture } from './findings.js';

export function solveSixJoint(chain: Chain, pose: Transform): { postures: number[][]; complete: boolean } {
  const findings = beginFindings(chain, pose);
  const random = seededRandom(6);
  for (let start = 0; start < 200; start++) {
    tryPosture(
      findings,
      chain.joints.map(({ type }) => (2 * random() - 1) * (type === 'revolute' ? Math.PI : chain.size)),
    );
  }
  return { postures: listPostures(findings), complete: false };
}
