import type { ReactNode } from 'react';
import { fixed, formatQuantity, fromSi, quantityOf, withUnit } from '../../formats/units.js';
import type { Quantity, Units } from '../../formats/units.js';
import { dexterity } from '../../kinematics/dexterity.js';
import { LiveTexts, type Source } from '../controls/live.js';
import { useUnits } from '../store/settings.js';
import { highlight, moveToSolution, useSolutions, type Solution } from '../store/solutions.js';
import { useRobot } from '../store/work.js';

type State = ReturnType<typeof useSolutions.getState>;

const SOLUTIONS: Source<State> = { store: useSolutions, shapeOf: ({ listing }) => listing?.shape };

/** To a tenth of a millimetre or a degree, so that seven fit in a row. */
export function briefly(value: number, quantity: Quantity, units: Units): string {
  return fixed(fromSi(value, quantity, units), fromSi(1, quantity, units) > 1 ? 1 : 3);
}

export function SolutionRow({ solution: { label, family, isPresent, violations } }: { solution: Solution }): ReactNode {
  const { chain } = useRobot();
  const units = useUnits();
  const isHighlighted = useSolutions((state) => state.highlighted === label);
  const isOutside = violations.length > 0;
  const live = (className: string, textsOf: (solution: Solution) => string[]): ReactNode => (
    <LiveTexts
      className={className}
      source={SOLUTIONS}
      textsOf={({ listing }) => {
        const solution = listing?.solutions.find((other) => other.label === label);
        return solution ? textsOf(solution) : [];
      }}
    />
  );
  const measuresOf = ({ q, distance }: Solution): string[] => {
    const { manipulability } = dexterity(chain, q);
    const away = withUnit(briefly(distance, 'angle', units), 'angle', units);
    return [isPresent ? 'present' : away, manipulability === 0 ? '0' : manipulability.toPrecision(3)];
  };
  const excessesOf = (solution: Solution): string[] =>
    solution.violations.map(({ joint, value, limit }) => {
      const show = (amount: number): string => formatQuantity(amount, quantityOf(chain.joints[joint]), units);
      return `Joint ${joint + 1} is ${show(Math.abs(value - limit))} past its limit of ${show(limit)}.`;
    });
  return (
    <li>
      <button
        className={isHighlighted ? 'solution highlighted' : 'solution'}
        aria-current={isPresent}
        aria-disabled={isOutside}
        onClick={() => moveToSolution(label)}
        onPointerEnter={() => highlight(label)}
        onPointerLeave={() => highlight(undefined)}
        onFocus={() => highlight(label)}
        onBlur={() => highlight(undefined)}
      >
        <span className="solution-name">
          <strong>{label.replaceAll(' -', ' −')}</strong> {family && <span className="tag">family</span>}
        </span>
        {live('measures', measuresOf)}
        {live('joint-cells', ({ q }) => q.map((value, j) => briefly(value, quantityOf(chain.joints[j]), units)))}
        {isOutside && live('excesses', excessesOf)}
      </button>
    </li>
  );
}
