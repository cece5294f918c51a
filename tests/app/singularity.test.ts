import { expect, test } from 'vitest';
import { singularityOf } from '../../src/app/store/singularity.js';
import { builtInWork, robotOf } from '../../src/app/store/work.js';
import { BUILT_IN } from '../../src/formats/built-in.js';
import { randomPosture } from '../../src/kinematics/limits.js';
import { singularityAt } from '../../src/kinematics/singularity.js';
import { seededRandom } from '../../src/spatial/random.js';

test.each(BUILT_IN.map(({ id }) => id))('the page’s quick test hides no singularity of %s', (id) => {
  const [work, random] = [builtInWork(id), seededRandom(3)];
  const { chain } = robotOf(work);
  let warnings = 0;
  for (let trial = 0; trial < 1000; trial++) {
    // Arms are singular where joints are straight, so some are brought near that.
    const q = randomPosture(chain, random).map((value) => (random() < 0.4 ? 0.03 * value : value));
    const expected = singularityAt(chain, q);
    expect(singularityOf({ ...work, q })?.kinds).toEqual(expected?.kinds);
    if (expected) warnings++;
  }
  expect(warnings).toBeGreaterThan(5);
});
