// Every solution for the target, or for the tool's own pose while there is none.
import { create } from 'zustand';
import type { Chain, Posture } from '../../kinematics/chain.js';
import { solveIk, type IkSolution } from '../../kinematics/ik/solve.js';
import { solverFor, type Solver } from '../../kinematics/ik/solver.js';
import { LIMIT_SLACK, limitViolations, postureDistance, repeatsEachTurn } from '../../kinematics/limits.js';
import type { LimitViolation } from '../../kinematics/limits.js';
import { TURN, wrapAngle } from '../../spatial/trig.js';
import { clamp } from '../../spatial/vector.js';
import { freeChainOf } from './free-chain.js';
import { usePlayback } from './playback.js';
import { followAtRest } from './rest.js';
import { useSettings } from './settings.js';
import { isTargetMissed, targetPoseOf } from './target.js';
import { edit, robotOf, useWork, type Work } from './work.js';

export interface Solution extends IkSolution {
  violations: LimitViolation[];
  /** From the present posture, as `postureDistance` counts it. */
  distance: number;
  isPresent: boolean;
}

export interface Listing {
  work: Work;
  free: Chain;
  solver: Solver;
  /** By name, so that no row moves when another becomes the present one. Those outside the limits come last. */
  solutions: Solution[];
  complete: boolean;
}

interface SolutionsState {
  listing?: Listing;
  /** For the arm as it stands, even in a drag; undefined where that would take too long. */
  live?: Listing;
  /** The arm has moved on, and the listing follows when it rests. */
  isStale: boolean;
  /** The label of the solution under the pointer or the focus. */
  highlighted?: string;
}

export const useSolutions = create<SolutionsState>(() => ({ isStale: false }));

/** Radians. Beside a singularity, the solvers' tolerance leaves a posture this loose. */
const SAME_POSTURE = 1e-3;
const TIE = 1e-5;

/** The solver numbers namesakes by their distance, which would swap their names with each move between them. */
function inSteadyOrder(solutions: readonly IkSolution[]): IkSolution[] {
  const byAngles = (a: IkSolution, b: IkSolution): number =>
    a.q.map((value, j) => wrapAngle(value) - wrapAngle(b.q[j])).find((gap) => Math.abs(gap) > SAME_POSTURE) ?? 0;
  // Backwards by letter, "front" comes before "back" and "up" before "down". "!" puts "-" after "+" likewise.
  const keyOf = ({ label }: IkSolution): string => label.replaceAll('-', '!');
  const sorted = solutions
    .map((solution) => ({ ...solution, label: solution.label.replace(/ \(\d+\)$/, '') }))
    .sort((a, b) => (a.label === b.label ? byAngles(a, b) : keyOf(a) < keyOf(b) ? 1 : -1));
  return sorted.map((solution, index) => {
    const place = index - sorted.findIndex(({ label }) => label === solution.label);
    return place === 0 ? solution : { ...solution, label: `${solution.label} (${place + 1})` };
  });
}

/** Half a turn from the present value, two turns are equally near. This takes the one nearer zero, and +180° over −180°. */
function settleTies(chain: Chain, q: Posture, present: Posture): number[] {
  return q.map((value, j) => {
    const gap = value - present[j];
    if (Math.abs(Math.abs(gap) - Math.PI) > TIE || !repeatsEachTurn(chain, j)) return value;
    const { lower, upper } = chain.joints[j];
    const other = value - Math.sign(gap) * TURN;
    const isWithin = other >= lower - LIMIT_SLACK && other <= upper + LIMIT_SLACK;
    return isWithin && Math.abs(other - TIE) < Math.abs(value - TIE) ? clamp(other, lower, upper) : value;
  });
}

function listingOf(work: Work): Listing {
  const { chain } = robotOf(work);
  const options = { seed: work.q, locked: work.locked };
  const result = solveIk(chain, { pose: targetPoseOf(work), hold: work.hold }, { ...options, all: true });
  const found = inSteadyOrder([...result.solutions, ...result.outside]).map((solution) => {
    const q = settleTies(chain, solution.q, work.q);
    return {
      ...solution,
      q,
      violations: limitViolations(chain.joints, q),
      distance: postureDistance(chain, q, work.q),
    };
  });
  const least = isTargetMissed(work) ? -1 : Math.min(SAME_POSTURE, ...found.map(({ distance }) => distance));
  const solutions = found
    .map((solution) => ({ ...solution, isPresent: solution.distance === least }))
    .sort((a, b) => Math.sign(a.violations.length) - Math.sign(b.violations.length));
  return {
    work,
    free: freeChainOf(work),
    solver: solverFor(chain, work.hold, options),
    solutions,
    complete: result.complete,
  };
}

function refresh(work: Work): void {
  const [listing, { highlighted }] = [listingOf(work), useSolutions.getState()];
  const stays = listing.solutions.some(({ label }) => label === highlighted);
  useSolutions.setState({ listing, live: listing, isStale: false, highlighted: stays ? highlighted : undefined });
}

/** Ghosts follow a drag where one pass of an exact closed form gives them. All else searches or sweeps, and waits. */
function keepUp(work: Work): false {
  const { listing, live, isStale } = useSolutions.getState();
  const { solver, free } = listing!;
  const isQuick = solver.isClosedForm && solver.isExact && solver.held.length === 0;
  const isSeen = wantsGhosts(useSettings.getState().showsGhosts, work) && !usePlayback.getState().isPlaying;
  const next = isQuick && isSeen && free === freeChainOf(work) && !isTargetMissed(work) ? listingOf(work) : undefined;
  if (!isStale || next !== live) useSolutions.setState({ live: next, isStale: true });
  return false;
}

/** Keeps the listing current until the returned function is called. */
export function followSolutions(): () => void {
  const stop = followAtRest(refresh, keepUp);
  return () => {
    stop();
    useSolutions.setState({ isStale: false }, true);
  };
}

export function highlight(label: string | undefined): void {
  if (useSolutions.getState().highlighted !== label) useSolutions.setState({ highlighted: label });
}

export function moveToSolution(label: string): void {
  if (useSolutions.getState().isStale) refresh(useWork.getState());
  const { listing } = useSolutions.getState();
  const solution = listing?.solutions.find((other) => other.label === label);
  if (!solution || solution.isPresent || solution.violations.length > 0) return;
  edit({ q: solution.q, target: targetPoseOf(listing!.work), time: undefined });
}

const wantsGhosts = (choice: boolean | undefined, { target }: Work): boolean => choice ?? target !== undefined;

export function useShowsGhosts(): boolean {
  const choice = useSettings((settings) => settings.showsGhosts);
  return useWork((work) => wantsGhosts(choice, work));
}

export function toggleGhosts(): void {
  const settings = useSettings.getState();
  const areShown = settings.job === 'Target' && wantsGhosts(settings.showsGhosts, useWork.getState());
  useSettings.setState({ job: 'Target', showsGhosts: !areShown });
}
