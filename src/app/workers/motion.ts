import { expose } from 'comlink';
import type { ReadProgram } from '../../formats/program-csv.js';
import type { ProgramContext } from '../../formats/program-text.js';
import { decodeText } from '../../formats/text.js';
import { traceCsv, type CsvOptions } from '../../formats/trace-csv.js';
import { trajectoryYaml } from '../../formats/trajectory-yaml.js';
import type { Units } from '../../formats/units.js';
import type { Chain } from '../../kinematics/chain.js';
import type { IkSolution } from '../../kinematics/ik/solve.js';
import type { Finding } from '../../motion/fault.js';
import { otherStarts, planProgram, playableTime, type Bottleneck, type Plan } from '../../motion/plan.js';
import type { Program } from '../../motion/program.js';
import { poseOn } from '../../motion/route.js';
import { timeAt } from '../../motion/timing.js';
import { traceOf } from '../../motion/record.js';
import { DEFAULT_STEP, METHODS, type Method, type Trace } from '../../motion/trace.js';
import { positionOf } from '../../spatial/transform.js';
import type { Vec3 } from '../../spatial/vector.js';

export interface RunOptions {
  method: Method;
  /** Seconds, for the two Euler methods. */
  step: number;
  compares: boolean;
}

/** A program worked out for the page. */
export interface Run {
  trace: Trace;
  /** Points along the path that the program asks for, in the base frame, past any fault too. */
  planned: Vec3[];
  /** Seconds that the whole program would take, and at which each step ends. */
  duration: number;
  ends: number[];
  findings: readonly Finding[];
  bottlenecks: readonly Bottleneck[];
  /** Every method at the same times, where they are compared. */
  rivals?: Record<Method, Trace>;
}

const POINTS_PER_PIECE = 96;
const MOST_POINTS = 20_000;
/** More rows than this show no more in a plot. An export has them all. */
const MOST_ROWS = 100_000;

function plannedPoints({ chain, pieces }: Plan): Vec3[] {
  const moving = pieces.filter(({ kind }) => kind !== 'still');
  return moving.flatMap((piece) => {
    const count = Math.ceil(Math.min(Math.max(POINTS_PER_PIECE, piece.knots.length), MOST_POINTS / moving.length));
    const placeOf = (index: number): number => piece.from + ((piece.to - piece.from) * index) / count;
    return Array.from({ length: count + 1 }, (_, index) => positionOf(poseOn(chain, piece, placeOf(index))));
  });
}

function thinned(trace: Trace, every: number): Trace {
  if (every === 1) return trace;
  const last = trace.time.length - 1;
  const thin = (column: Float64Array): Float64Array => column.filter((_, row) => row % every === 0 || row === last);
  const [time, gripper, pathError, orientationError] = [
    trace.time,
    trace.gripper,
    trace.pathError,
    trace.orientationError,
  ].map(thin);
  const [q, dq, ddq, tool] = [trace.q, trace.dq, trace.ddq, trace.tool].map((columns) => columns.map(thin));
  return { ...trace, time, q, dq, ddq, gripper, tool, pathError, orientationError };
}

function shownTrace(plan: Plan, step: number, method: Method): Trace {
  const every = Math.max(1, Math.ceil(playableTime(plan) / step / MOST_ROWS));
  return method === 'exact' ? traceOf(plan, step * every) : thinned(traceOf(plan, step, method), every);
}

function endsOf({ pieces, timing, program }: Plan): number[] {
  const ends = program.steps.map(() => 0);
  pieces.slice(1).forEach((piece, index) => (ends[piece.step] = timeAt(timing, index + 1, piece.to).time));
  return ends;
}

const motion = {
  run(chain: Chain, program: Program, { method, step, compares }: RunOptions): Run {
    const plan = planProgram(chain, program);
    const rivals = compares
      ? (Object.fromEntries(METHODS.map((name) => [name, shownTrace(plan, step, name)])) as Run['rivals'])
      : undefined;
    const trace =
      method === 'exact'
        ? shownTrace(plan, DEFAULT_STEP, method)
        : (rivals?.[method] ?? shownTrace(plan, step, method));
    // A method can have a fault of its own, which the plan knows nothing of.
    const own = trace.fault && trace.fault !== plan.fault ? [{ ...trace.fault, isFault: true }] : [];
    const findings = [...plan.findings, ...own].sort((a, b) => a.time - b.time);
    const { duration, bottlenecks } = plan;
    return { trace, planned: plannedPoints(plan), duration, ends: endsOf(plan), findings, bottlenecks, rivals };
  },
  otherStarts: (chain: Chain, program: Program): IkSolution[] => otherStarts(chain, program),
  /** A ROS trajectory where there are no options for a CSV. */
  write(chain: Chain, program: Program, method: Method, step: number, csv?: CsvOptions): Blob {
    const trace = traceOf(planProgram(chain, program), step, method);
    const parts = Array.from(csv ? traceCsv(trace, csv) : trajectoryYaml(trace), (piece) => new Blob([piece]));
    return new Blob(parts, { type: csv ? 'text/csv' : 'application/yaml' });
  },
  async read(file: Blob, context: ProgramContext, units: Units): Promise<ReadProgram> {
    const [{ readProgramText }, { requireSize }] = await Promise.all([
      import('../../formats/program-text.js'),
      import('../../formats/description.js'),
    ]);
    requireSize(file.size, 'the program');
    return readProgramText(decodeText(new Uint8Array(await file.arrayBuffer())), context, units);
  },
};

export type MotionWorker = typeof motion;

expose(motion);
