import type { ProgramEntry, StepEntry } from '../../../formats/program-file.js';
import { replaceStep } from '../../store/programs.js';

/** The step is in SI. */
export interface Props<Step = StepEntry> {
  step: Step;
  index: number;
  entry: ProgramEntry;
}

export const setter =
  ({ step, index }: Pick<Props, 'step' | 'index'>) =>
  (change: object): void =>
    replaceStep(index, { ...step, ...change });
