import { Check, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { plural } from '../../formats/describe.js';
import type { Robot } from '../../formats/robot.js';
import { decimalsOf, formatQuantity, fromSi, rounded, withUnit, type Units } from '../../formats/units.js';
import { runCheck, type CheckResult } from '../../motion/validation.js';
import { memoize } from '../../spatial/memo.js';
import { Section, Status } from '../controls/section.js';
import { useUnits } from '../store/settings.js';
import { setPosture, useRobot, useWork } from '../store/work.js';

const resultsOf = memoize((robot: Robot): CheckResult[] => robot.checks.map((check) => runCheck(robot, check)));

/** In threes where it holds a rotation, and with each unit once where the values share it. */
function listValues({ quantities }: CheckResult, values: readonly (number | null)[], units: Units): string {
  const quantityAt = (index: number): CheckResult['quantities'][number] => quantities[index] ?? quantities[0];
  const texts = values.map((value, index) => {
    const quantity = quantityAt(index);
    const text = value === null ? '–' : rounded(fromSi(value, quantity, units), decimalsOf(quantity, units) + 1);
    const isLast = index === values.length - 1;
    const endsGroup = isLast || quantityAt(index + 1) !== quantity;
    const separator = isLast ? '' : endsGroup || (quantity === 'number' && index % 3 === 2) ? '; ' : ', ';
    return (
      (endsGroup || (quantity === 'angle' && units.angle === 'deg') ? withUnit(text, quantity, units) : text) +
      separator
    );
  });
  return texts.join('');
}

function Row({ result }: { result: CheckResult }): ReactNode {
  const units = useUnits();
  const isShown = useWork(({ q }) => q === result.q);
  const amount = (value: number): string => formatQuantity(value, result.quantities[0], units);
  return (
    <li>
      <button
        className={result.passed ? 'check' : 'check failed'}
        aria-current={isShown}
        onClick={() => setPosture(result.q)}
      >
        {result.passed ? <Check aria-label="passed" role="img" /> : <X aria-label="failed" role="img" />}
        <strong>{result.name}</strong>
        <span className="caption">expected</span>
        <span>{listValues(result, result.expected, units)}</span>
        <span className="caption">computed</span>
        <span>{listValues(result, result.computed, units)}</span>
        <span className="caption">error</span>
        <span>
          {amount(result.error)} <span className="caption">of {amount(result.tolerance)} allowed</span>
        </span>
        {result.stoppedEarly && (
          <span className="cause">The program stops before this moment, so the values are from where it stops.</span>
        )}
      </button>
    </li>
  );
}

export function Validation(): ReactNode {
  const results = resultsOf(useRobot());
  const passes = results.filter(({ passed }) => passed).length;
  return (
    <Section title="Reference values">
      {results.length === 0 ? (
        <Status tone="plain">This robot has no reference values to compare with.</Status>
      ) : (
        <Status tone={passes === results.length ? 'good' : 'bad'}>
          {passes} of {plural(results.length, 'check')} pass, computed just now. Click one to see its posture.
        </Status>
      )}
      <ul className="checks">
        {results.map((result, index) => (
          <Row key={index} result={result} />
        ))}
      </ul>
    </Section>
  );
}
