import { expose } from 'comlink';
import { traceCsv } from '../../formats/trace-csv.js';
import type { Chain } from '../../kinematics/chain.js';
import { planProgram, type Plan } from '../../motion/plan.js';
import type { Program } from '../../motion/program.js';
import { poseOn } from '../../motion/route.js';
import { traceOf, type Trace } from '../../motion/trace.js';
import { positionOf } from '../../spatial/transform.js';
import type { Vec3 } from '../../spatial/vector.js';

/** A program worked out for the page. */
export interface Run {
  trace: Trace;
  /** Points along the path that the program asks for, in the base frame, past any fault too. */
  planned: Vec3[];
}

const POINTS_PER_STEP = 96;

function plannedPoints({ chain, pieces }: Plan): Vec3[] {
  return pieces
    .filter(({ kind }) => kind !== 'still')
    .flatMap((piece) =>
      Array.from({ length: POINTS_PER_STEP + 1 }, (_, index) =>
        positionOf(poseOn(chain, piece, piece.from + ((piece.to - piece.from) * index) / POINTS_PER_STEP)),
      ),
    );
}

const motion = {
  run(chain: Chain, program: Program): Run {
    const plan = planProgram(chain, program);
    return { trace: traceOf(plan), planned: plannedPoints(plan) };
  },
  csv(chain: Chain, program: Program): Blob {
    return new Blob([...traceCsv(traceOf(planProgram(chain, program)))], { type: 'text/csv' });
  },
};

export type MotionWorker = typeof motion;

expose(motion);
