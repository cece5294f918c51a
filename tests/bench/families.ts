import { CLOSED_FAMILIES, NEARLY_IDEAL_FAMILIES } from '../support/closed-arms.js';
import { GENERAL_FAMILIES } from '../support/general-arms.js';
import { survey } from '../support/survey.js';
import { printTable, target } from './measure.js';

const ARMS = 200;
const POSTURES_PER_ARM = 50;

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const foundShare = ({ missed, postures }) => 100 - (100 * missed.length) / postures;

/** Prints the families' table, notes the targets that all share, and gives the greatest of any measure over them. */
function report(title, families) {
  const results = Object.entries(families).map(([name, family]) => {
    return { name, ...survey(family, ARMS, POSTURES_PER_ARM) };
  });
  printTable(
    `All solutions, ${title}: ${ARMS * POSTURES_PER_ARM} postures each`,
    results.map((result) => ({
      family: result.name,
      solver: [...result.kinds].join(', '),
      found: `${foundShare(result).toFixed(2)} %`,
      complete: `${((100 * result.complete) / result.postures).toFixed(2)} %`,
      most: result.mostSolutions,
      'worst miss': result.worstMiss.toExponential(0),
      'mean ms': mean(result.milliseconds),
      '99 % within': result.milliseconds.toSorted((a, b) => a - b)[Math.floor(0.99 * result.postures)],
    })),
  );
  const most = (of) => Math.max(...results.map(of));
  const repeats = most((result) => result.repeats);
  const wronglyComplete = most(({ missed }) => missed.filter((one) => one.isCalledComplete && !one.isSingular).length);
  const miss = most(({ worstMiss }) => worstMiss);
  target(`${title}: worst miss`, miss, '≤', 1e-6);
  target(`${title}: solutions listed twice`, repeats, '≤', 0);
  target(`${title}: lists wrongly called complete`, wronglyComplete, '≤', 0);
  return most;
}

function reportGeneral(title, families) {
  const most = report(title, families);
  const found = -most((result) => -foundShare(result));
  const slowest = most(({ milliseconds }) => mean(milliseconds));
  target(`${title}: postures found, % in the worst family`, found, '≥', 99.9);
  target(`${title}: ms a pose in the slowest family`, slowest, '≤', 5);
}

export function benchFamilies() {
  const most = report('closed forms', CLOSED_FAMILIES);
  const missed = most((result) => result.missed.filter(({ isSingular }) => !isSingular).length);
  const miss = most(({ worstRegularMiss }) => worstRegularMiss);
  target('closed forms: postures missed away from singularities', missed, '≤', 0);
  target('closed forms: worst miss away from singularities and limits', miss, '≤', 1e-9);
  reportGeneral('nearly ideal arms', NEARLY_IDEAL_FAMILIES);
  const general = Object.entries(GENERAL_FAMILIES).filter(([name]) => !(name in NEARLY_IDEAL_FAMILIES));
  reportGeneral('general arms', Object.fromEntries(general.map(([name, draw]) => [name, { draw }])));
}
