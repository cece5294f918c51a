import { describeFault } from '../formats/describe.js';
import { findProgram } from '../formats/robot.js';
import { traceCsv } from '../formats/trace-csv.js';
import { SI } from '../formats/units.js';
import { at } from '../kinematics/errors.js';
import { planProgram } from '../motion/plan.js';
import { DEFAULT_STEP, traceOf } from '../motion/trace.js';
import { choice, DONE, FAILED, type Command } from './command.js';
import { readValues } from './input.js';
import { warn, write } from './output.js';
import { loadRobot, ROBOT_OPTIONS } from './robot.js';

export const trace: Command = {
  summary: 'run a program and write its joint trace as CSV',
  operands: ['ROBOT', 'PROGRAM'],
  options: {
    dt: { value: 'S', help: `seconds between rows (default: ${DEFAULT_STEP})` },
    method: { value: 'M', help: 'exact (default): IK at each row; open-loop: Euler steps of the pseudo-inverse' },
    ...ROBOT_OPTIONS,
    json: { help: 'changes nothing: a trace is always CSV' },
  },
  example: 'trace iiwa circle --dt 0.05 > circle.csv',
  async run(args) {
    const robot = await loadRobot(args);
    const program = findProgram(robot, args.operands[1]);
    const [step] = args.has('dt') ? await readValues(args, 'dt', ['number']) : [DEFAULT_STEP];
    const method = choice(args, 'method', ['exact', 'open-loop']);
    const plan = at(`program ${program.name}`, () => planProgram(robot.chain, program));
    const result = traceOf(plan, step, method);
    for (const piece of traceCsv(result)) await write(piece);
    if (result.fault) warn(describeFault(robot.chain.joints, result.fault, SI));
    return result.fault ? FAILED : DONE;
  },
};
