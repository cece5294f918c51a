import { Bench } from 'tinybench';

/** The process's CPU time in ms, which unlike the clock leaves out what other programs take. KDL is timed the same way. */
export function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Microseconds for each item: the median over passes through all of them, after a warm-up. */
export function microsEach(count, pass, time = 400) {
  const bench = new Bench({
    time,
    iterations: 3,
    warmupTime: time / 2,
    warmupIterations: 1,
    throws: true,
    now: cpuTime,
  });
  const [task] = bench.add('pass', pass, { async: false }).runSync();
  return (task.result.latency.p50 * 1000) / count;
}

export const digits = (value) => Number(value.toPrecision(3));

export function printTable(title, rows) {
  const cells = [
    Object.keys(rows[0]),
    ...rows.map((row) => Object.values(row).map((cell) => String(typeof cell === 'number' ? digits(cell) : cell))),
  ];
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const pad = (cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  console.log(`\n${title}\n${cells.map((row) => `  ${row.map(pad).join('  ')}`).join('\n')}`);
}

const targets = [];

/** Notes a measured value against its bound, for the summary at the end. */
export function target(name, measured, relation, bound) {
  const isMet = relation === '≤' ? measured <= bound : measured >= bound;
  targets.push({ target: name, measured, wanted: `${relation} ${bound}`, '': isMet ? 'met' : 'MISSED' });
}

export function printTargets() {
  if (targets.length > 0) printTable('Targets', targets);
}
