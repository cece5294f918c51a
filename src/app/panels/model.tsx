import type { ReactNode } from 'react';
import { listOf } from '../../formats/describe.js';
import type { RobotFile } from '../../formats/robot-file.js';
import { decimalsOf, fromSi, rounded, type Quantity } from '../../formats/units.js';
import type { DhRow } from '../../kinematics/dh.js';
import { Section } from '../controls/section.js';
import { jointColor, paletteOf } from '../palette.js';
import { useSettings, useUnits } from '../store/settings.js';
import { useRobot, useWork } from '../store/work.js';

const FORMULAS = { standard: 'Rz(θ) Tz(d) Tx(a) Rx(α)', modified: 'Rx(α) Tx(a) Rz(θ) Tz(d)' };

function Row({ row, index }: { row: DhRow; index: number }): ReactNode {
  const { joints } = useRobot().table;
  const units = useUnits();
  const palette = useSettings(paletteOf);
  const { motion } = row;
  const value = useWork(({ q }) => (motion ? motion.gain * (q[motion.joint] ?? 0) : 0));
  const show = (amount: number, quantity: Quantity): string =>
    rounded(fromSi(amount, quantity, units), decimalsOf(quantity, units) + 1);
  const style = motion && { color: jointColor(palette, motion.joint), fontWeight: 600 };
  const cell = (offset: number, quantity: Quantity, moves: boolean): ReactNode =>
    moves ? (
      <td style={style} title={`${joints[motion!.joint].name} + ${show(offset, quantity)}`}>
        {show(offset + value, quantity)}
      </td>
    ) : (
      <td>{show(offset, quantity)}</td>
    );
  return (
    <tr>
      <th scope="row">{index + 1}</th>
      <td className="words" style={style}>
        {motion ? joints[motion.joint].name : 'fixed'}
      </td>
      {cell(row.a, 'length', false)}
      {cell(row.alpha, 'angle', false)}
      {cell(row.d, 'length', motion?.type === 'prismatic')}
      {cell(row.theta, 'angle', motion?.type === 'revolute')}
    </tr>
  );
}

function assumedIn({ rows = [] }: RobotFile): string[] {
  return [...new Set(rows.flatMap((row) => row.assumed ?? []))].map((key) => `${key}s`);
}

export function Model(): ReactNode {
  const { table, name, description } = useRobot();
  const file = useWork((work) => work.file);
  const { length, angle } = useUnits();
  const assumed = assumedIn(file);
  return (
    <>
      <Section
        title="DH table"
        tools={<span className="caption">{`${table.convention}: ${FORMULAS[table.convention]}`}</span>}
      >
        <table className="grid even">
          <thead>
            <tr>
              <th className="narrow">Row</th>
              <th className="words">Joint</th>
              <th>a ({length})</th>
              <th>α ({angle})</th>
              <th>d ({length})</th>
              <th>θ ({angle})</th>
            </tr>
          </thead>
          <tbody>
            {table.rows.map((row, index) => (
              <Row key={index} row={row} index={index} />
            ))}
          </tbody>
        </table>
        <p className="caption">Values in bold include their joint’s present value.</p>
      </Section>
      <Section title={name}>
        <p>{description}</p>
        {file.source && <p className="caption">Source: {file.source}.</p>}
        {assumed.length > 0 && (
          <p className="caption">The {listOf(assumed)} are assumed, since no source gives them.</p>
        )}
      </Section>
    </>
  );
}
