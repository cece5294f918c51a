import type { Trace } from '../motion/trace.js';
import { quantityOf, SI } from './units.js';

function namedColumns(trace: Trace): [string, Float64Array][] {
  const jointUnits = trace.joints.map((joint) => (quantityOf(joint) === 'angle' ? SI.angle : SI.length));
  const toolNames = ['x_m', 'y_m', 'z_m', 'qx', 'qy', 'qz', 'qw'];
  return [
    ['t_s', trace.time],
    ...trace.q.map((column, j): [string, Float64Array] => [`q${j + 1}_${jointUnits[j]}`, column]),
    ...trace.dq.map((column, j): [string, Float64Array] => [`dq${j + 1}_${jointUnits[j]}_s`, column]),
    ...trace.tool.map((column, index): [string, Float64Array] => [toolNames[index], column]),
    ['path_error_m', trace.pathError],
    ['orientation_error_rad', trace.orientationError],
  ];
}

const ROWS_PER_PIECE = 2000;

/** The CSV in pieces, since a long trace is more than one string can hold. Every number reads back to the same bits. */
export function* traceCsv(trace: Trace): Generator<string> {
  const columns = namedColumns(trace);
  let piece = `${columns.map(([name]) => name).join(',')}\n`;
  for (let row = 0; row < trace.time.length; row++) {
    piece += `${columns.map(([, values]) => values[row]).join(',')}\n`;
    if ((row + 1) % ROWS_PER_PIECE > 0) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}
