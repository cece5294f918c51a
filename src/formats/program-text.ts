// A program on its own: a program file, or a CSV.
import * as z from 'zod';
import type { Chain, Posture } from '../kinematics/chain.js';
import { InputError } from '../kinematics/errors.js';
import { programIn } from './convert-units.js';
import { requireSize } from './description.js';
import { checkSchema, parseJson } from './json.js';
import { measuresIn } from './measures.js';
import { readProgramCsv, type ReadProgram } from './program-csv.js';
import { programSchema, readProgram, type ProgramEntry } from './program-file.js';
import { requireFormat } from './robot-file.js';
import { writeJson } from './robot-json.js';
import { units } from './schema-parts.js';
import { fromSi, quantityOf, SI, type Units } from './units.js';

const [FORMAT, VERSION] = ['jointspace-program', 1];

const fileSchema = programSchema
  .partial({ name: true, start: true })
  .extend({ format: z.literal(FORMAT), version: z.literal(VERSION), units });

export const writeProgramFile = (entry: ProgramEntry, entryUnits: Units): string =>
  writeJson({ format: FORMAT, version: VERSION, units: entryUnits, ...entry });

export interface ProgramContext {
  /** For a program that has none of its own. */
  name: string;
  chain: Chain;
  /** The start of a program file that gives none, and the posture that a CSV's first pose is solved near. */
  posture: Posture;
  /** Those of the entry returned. */
  units: Units;
}

export function readProgramText(text: string, { name, chain, posture, units: wanted }: ProgramContext): ReadProgram {
  const { joints } = chain;
  requireSize(text.length, 'the program');
  if (!/^\s*(\/[/*][^]*?)?\{/.test(text)) {
    const { entry, notices } = readProgramCsv(text, name, chain, posture);
    return { entry: checkSchema(programSchema, programIn(wanted, entry, SI, joints)), notices };
  }
  const data = parseJson(text);
  if ((data as { format?: unknown }).format === 'jointspace-robot')
    throw new InputError('this is a robot, not a program');
  requireFormat(data, FORMAT, VERSION);
  const file = checkSchema(fileSchema, data);
  const start = file.start ?? posture.map((value, j) => fromSi(value, quantityOf(joints[j]), file.units));
  const entry = programSchema.strip().parse({ name, ...file, start }, { jitless: true });
  // Its counts of joints are checked before its units are converted by them.
  readProgram(entry, measuresIn(file.units, joints));
  return { entry: programIn(wanted, entry, file.units, joints), notices: [] };
}
