import { solveSixJoint } from '../../src/kinematics/ik/general/six-joint.js';
import { seededRandom } from '../../src/spatial/random.js';
import { countRepeats, GENERAL_FAMILIES, postureGap } from '../support/general-arms.js';
import { flat, gap, plainPose } from '../support/plain.js';
import { drawPosture } from '../support/robots.js';
import { printTable, target } from './measure.js';

const POSTURES = 10_000;
const POSTURES_PER_ARM = 50;

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function measureFamily(drawArm) {
  const random = seededRandom(16);
  const result = { found: 0, complete: 0, wronglyComplete: 0, repeats: 0, worstMiss: 0, times: [], firstTimes: [] };
  for (let arms = 0; arms < POSTURES / POSTURES_PER_ARM; arms++) {
    const { table, chain } = drawArm(random);
    for (let index = 0; index < POSTURES_PER_ARM; index++) {
      const q = drawPosture(table, random);
      const pose = flat(plainPose(table, q));
      const start = performance.now();
      const { postures, complete } = solveSixJoint(chain, pose);
      (index === 0 ? result.firstTimes : result.times).push(performance.now() - start);

      const isFound = postures.some((other) => postureGap(table, other, q) < 1e-6);
      result.found += +isFound;
      result.complete += +complete;
      result.wronglyComplete += +(complete && !isFound);
      result.repeats += countRepeats(table, postures);
      result.worstMiss = Math.max(
        result.worstMiss,
        ...postures.map((other) => gap(flat(plainPose(table, other)), pose)),
      );
    }
  }
  return result;
}

export function benchGeneral() {
  const results = Object.entries(GENERAL_FAMILIES).map(([family, drawArm]) => ({ family, ...measureFamily(drawArm) }));
  const percent = (count) => (100 * count) / POSTURES;
  printTable(
    `All solutions of general six-joint arms, ${POSTURES} postures each; times in ms`,
    results.map(({ family, found, complete, worstMiss, times, firstTimes }) => ({
      family,
      found: `${percent(found).toFixed(2)} %`,
      complete: `${percent(complete).toFixed(2)} %`,
      'worst miss': worstMiss.toExponential(0),
      mean: mean(times),
      '99 % within': times.toSorted((a, b) => a - b)[Math.floor(0.99 * times.length)],
      'first on a new arm': mean(firstTimes),
    })),
  );
  const most = (of) => Math.max(...results.map(of));
  target('general arms: postures found, % in the worst family', percent(-most(({ found }) => -found)), '≥', 99.9);
  target(
    'general arms: solutions listed twice',
    most(({ repeats }) => repeats),
    '≤',
    0,
  );
  target(
    'general arms: lists wrongly called complete',
    most(({ wronglyComplete }) => wronglyComplete),
    '≤',
    0,
  );
  target(
    'general arms: worst miss',
    most(({ worstMiss }) => worstMiss),
    '≤',
    1e-6,
  );
  target(
    'general arms: ms a pose in the slowest family',
    most(({ times }) => mean(times)),
    '≤',
    5,
  );
}
