import type { ReactNode } from 'react';
import { ACTIONS, JOG_KEYS } from '../actions.js';
import type { Action } from '../controls/action.js';
import { Modal } from '../controls/modal.js';
import { useSettings } from '../store/settings.js';

const POINTER = [
  ['Drag the background', 'Orbit'],
  ['Right-drag, or two fingers', 'Pan'],
  ['Wheel, or pinch', 'Zoom'],
  ['Drag a link', 'Move its joint'],
  ['Drag the handle at the tool', 'Move or turn the target'],
  ['Point at a solution, or its ghost', 'Highlight it'],
  ['Click a solution, or its ghost', 'Move there'],
  ['Drag a waypoint’s tag', 'Move it; with Shift, level'],
  ['Click an item of the cell, then drag it', 'Move it'],
  ['Click a plot', 'Go to that time'],
];

const JOG = [
  ...JOG_KEYS.map(([forth, back], axis) => [
    <>
      <kbd>{forth}</kbd> <kbd>{back}</kbd>
    </>,
    `Move along +${'xyz'[axis]} and −${'xyz'[axis]}`,
  ]),
  [
    <>
      The same with <kbd>Shift</kbd>
    </>,
    'Turn about that axis',
  ],
];

function Pairs({ rows }: { rows: ReactNode[][] }): ReactNode {
  return (
    <dl className="pairs">
      {rows.map(([term, meaning], index) => (
        <div key={index}>
          <dt>{term}</dt>
          <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Help(): ReactNode {
  if (!useSettings((settings) => settings.showsHelp)) return null;
  return (
    <Modal title="Help" onClose={() => useSettings.setState({ showsHelp: false })}>
      <div className="help">
        <div>
          <h3>Pointer</h3>
          <Pairs rows={POINTER} />
          <h3>Numbers</h3>
          <p>
            A field takes arithmetic and units: <code>314+286</code>, <code>pi/2</code>, <code>0.4m</code>. Arrow keys
            step a field or a slider, ten times as far with Shift and a tenth with Alt.
          </p>
          <h3>Conventions</h3>
          <p>
            Z is up, and poses are in the arm’s base frame. Roll, pitch and yaw are URDF’s: Rz(yaw) Ry(pitch) Rx(roll).
            Quaternions are x, y, z, w. The Jacobian lists the linear part first, in the base frame, at the tool point.
            Unless you choose otherwise, exported files are in metres, radians and seconds.
          </p>
        </div>
        <div>
          <h3>Keys</h3>
          <Pairs
            rows={Object.values<Action>(ACTIONS).map(({ keys, label }) => [<kbd key={label}>{keys[0]}</kbd>, label])}
          />
          <h3>Jog</h3>
          <Pairs rows={JOG} />
          <h3>Drive, while the cell is shown</h3>
          <Pairs rows={[[<kbd key="arrows">↑ ↓ ← →</kbd>, 'Drive and turn; with Shift, sideways']]} />
        </div>
      </div>
    </Modal>
  );
}
