import { describeSolver } from '../formats/describe-solver.js';
import { formatQuantity, quantityOf, SI } from '../formats/units.js';
import type { Joint } from '../kinematics/chain.js';
import { solverFor } from '../kinematics/ik/solver.js';
import { DONE, JSON_OPTION, type Command } from './command.js';
import { loadRobot } from './input.js';
import { printable, table, write } from './output.js';

function jointRow(joint: Joint): string[] {
  const show = (value: number, per = ''): string =>
    Number.isFinite(value) ? formatQuantity(value, quantityOf(joint), SI) + per : 'none';
  return [joint.name, joint.type, show(joint.lower), show(joint.upper), show(joint.speed, '/s')];
}

export const info: Command = {
  summary: "list a robot's joints, solver and programs",
  operands: ['ROBOT'],
  options: JSON_OPTION,
  example: 'info ur5',
  async run(args) {
    const { name, description, chain, programs } = await loadRobot(args.operands[0]);
    const ik = describeSolver(chain, solverFor(chain, 'pose'));
    if (args.has('json')) {
      // JSON has no infinity, and writes null for it.
      const joints = chain.joints.map(({ name, type, lower, upper, speed }) => ({ name, type, lower, upper, speed }));
      await write(`${JSON.stringify({ name, joints, ik })}\n`);
      return DONE;
    }
    const sections = [
      [name, description].filter(Boolean).map(printable).join('\n'),
      table([['joint', 'type', 'lower', 'upper', 'speed'], ...chain.joints.map(jointRow)]),
      `IK: ${ik}`,
      programs.length > 0
        ? `Programs:\n${table(
            programs.map((program) => [program.name, program.description]),
            '  ',
          )}`
        : '',
    ];
    await write(`${sections.filter(Boolean).join('\n\n')}\n`);
    return DONE;
  },
};
