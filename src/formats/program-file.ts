import * as z from 'zod';
import { at } from '../kinematics/errors.js';
import type { Program, Step } from '../motion/program.js';
import { TURN } from '../spatial/trig.js';
import { Z_AXIS } from '../spatial/vector.js';
import type { Measures } from './measures.js';
import { direction, name, note, number, ordinal, positive, posture, triple, word } from './schema-parts.js';

const holding = { hold: word(['pose', 'axis', 'position']).optional(), lock: z.array(ordinal).optional() };
const common = { note: note.optional(), duration: positive };
const move = { ...common, ...holding, rpy: triple.optional() };

const stepSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('line'), to: triple, ...move }),
  z.strictObject({ type: z.literal('arc'), via: triple, to: triple, ...move }),
  z.strictObject({
    type: z.literal('circle'),
    center: triple,
    axis: direction.optional(),
    angle: number.optional(),
    ...move,
  }),
  z.strictObject({ type: z.literal('wait'), ...common }),
]);

export const programSchema = z.strictObject({
  name,
  description: note.optional(),
  start: posture,
  ...holding,
  steps: z.array(stepSchema),
});

export type ProgramEntry = z.output<typeof programSchema>;
export type StepEntry = z.output<typeof stepSchema>;

function readStep(step: StepEntry, program: ProgramEntry, measures: Measures): Step {
  if (step.type === 'wait') return step;
  const { point } = measures;
  const toolMove = {
    duration: step.duration,
    hold: step.hold ?? program.hold ?? 'pose',
    lock: (step.lock ?? program.lock ?? []).map(measures.jointIndex),
    orientation: step.rpy && measures.transform({ rpy: step.rpy }),
  };
  if (step.type === 'line') return { ...toolMove, type: 'line', to: point(step.to) };
  if (step.type === 'arc') return { ...toolMove, type: 'arc', via: point(step.via), to: point(step.to) };
  const angle = step.angle === undefined ? TURN : measures.angle(step.angle);
  return { ...toolMove, type: 'circle', center: point(step.center), axis: step.axis ?? Z_AXIS, angle };
}

export function readProgram(entry: ProgramEntry, measures: Measures): Program {
  return {
    name: entry.name,
    description: entry.description ?? '',
    start: at('start', () => measures.posture(entry.start)),
    steps: entry.steps.map((step, index) => at(`step ${index + 1}`, () => readStep(step, entry, measures))),
  };
}
