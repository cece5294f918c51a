// CSV as spreadsheets and loggers save it: any common separator, title rows above the header, units in the header.
import Papa from 'papaparse';
import { at, InputError } from '../kinematics/errors.js';
import { readQuantityWith } from './quantity.js';
import { cleanText, quote } from './text.js';
import { UNIT_WORDS, unitOf, type Unit } from './unit-words.js';
import { SI, type Quantity } from './units.js';

export interface Row {
  /** In the file, from 1. */
  line: number;
  cells: string[];
}

/** A column's name in lower case without separators, and the unit that the header gives it. */
export interface Heading {
  name: string;
  unit?: Unit;
  text: string;
}

export interface Sheet {
  headings: Heading[];
  rows: Row[];
}

const SEPARATORS = [',', ';', '\t', '|', ' '];
/** How far down a file its header is looked for. */
const HEAD_LINES = 100;

/** "Q1 (deg)", "q1_deg" and "q 1 [°]" are all q1 in degrees. */
export function readHeading(text: string): Heading {
  const words =
    text
      .replace(/[°º]/g, ' deg ')
      .normalize('NFKC')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  const unit = words.length > 1 ? UNIT_WORDS.get(words[words.length - 1]) : undefined;
  const isSeconds = words.length === 2 && /^(t|time)$/.test(words[0]) && /^(s|sec|seconds?)$/.test(words[1]);
  return { name: (unit || isSeconds ? words.slice(0, -1) : words).join(''), unit, text: text.trim() };
}

/** The rows that are not empty. A space as the separator stands for any run of them. */
export function splitRows(text: string, separator: string, preview = 0): Row[] {
  const source = separator === ' ' ? text.replace(/[^\S\n]+/g, ' ').replace(/^ | $/gm, '') : text;
  const rows: Row[] = [];
  let line = 1;
  for (const cells of Papa.parse<string[]>(source, { delimiter: separator, newline: '\n', preview }).data) {
    if (cells.some((cell) => cell.trim() !== '')) rows.push({ line, cells });
    line += 1 + cells.reduce((count, cell) => count + (cell.includes('\n') ? cell.split('\n').length - 1 : 0), 0);
  }
  return rows;
}

/** The table under the first row that `isHeader` accepts, with whichever separator shows one. */
export function findSheet(source: string, isHeader: (headings: Heading[]) => boolean): Sheet | undefined {
  const text = cleanText(source);
  const headingsOf = ({ cells }: Row): Heading[] => cells.map(readHeading);
  for (const separator of SEPARATORS) {
    const header = splitRows(text, separator, HEAD_LINES).find((row) => isHeader(headingsOf(row)));
    if (!header) continue;
    const headerText = header.cells.join();
    // Files that were joined end to end repeat their header.
    const isData = ({ line, cells }: Row): boolean =>
      line > header.line &&
      !/^\s*#( |$)/.test(cells[0]) &&
      (cells[0] !== header.cells[0] || cells.join() !== headerText);
    return { headings: headingsOf(header), rows: splitRows(text, separator).filter(isData) };
  }
  return undefined;
}

function refuseArithmetic(): never {
  throw new InputError('it is not a number');
}

/** Reads, in SI, the column with one of the names from any row. Undefined where there is no such column. */
export function columnReader(
  sheet: Sheet,
  names: readonly string[],
  quantity: Quantity,
): ((row: Row) => number) | undefined {
  const matches = sheet.headings.filter(({ name }) => names.includes(name));
  if (matches.length === 0) return undefined;
  if (matches.length > 1)
    throw new InputError(`the columns ${quote(matches[0].text)} and ${quote(matches[1].text)} hold the same thing`);
  const [{ text, unit = unitOf(quantity, SI) }] = matches;
  if (unit.quantity !== quantity)
    throw new InputError(`the unit of column ${quote(text)} does not fit: it holds ${quantity}s`);
  const index = sheet.headings.indexOf(matches[0]);
  return ({ line, cells }) => {
    // More cells than headings means that they have shifted, as with decimal commas in a comma-separated file.
    if (cells.length > sheet.headings.length && cells.slice(sheet.headings.length).some((cell) => cell.trim() !== ''))
      throw new InputError(`line ${line}: ${cells.length} values under ${sheet.headings.length} headings`);
    const cell = cells[index] ?? '';
    const plain = /^-?\d+(\.\d+)?(e-\d+)?$/.test(cell) ? Number(cell) : NaN;
    if (Math.abs(plain) < 1e6) return unit.toSi(plain);
    return at(`line ${line}, column ${text}`, () => readQuantityWith(cell, unit, refuseArithmetic));
  };
}
