import { BUILT_IN } from '../../formats/built-in.js';
import { listOf } from '../../formats/describe.js';
import { findProgram } from '../../formats/robot.js';
import { quote } from '../../formats/text.js';
import { messageOf, report } from './notices.js';
import { chooseProgram } from './playback.js';
import { builtInWork, currentRobot, edit, programOf, useWork, type Work } from './work.js';

function openFromAddress(): void {
  const parameters = new URLSearchParams(window.location.search);
  const [robotId, programName] = [parameters.get('robot'), parameters.get('program')];
  if (robotId) {
    const work = builtInWork(robotId);
    if (!work) throw new Error(`unknown robot ${quote(robotId)}; there are ${listOf(BUILT_IN.map(({ id }) => id))}`);
    edit(work);
  }
  if (programName) chooseProgram(currentRobot().programs.indexOf(findProgram(currentRobot(), programName)));
}

function queryOf(work: Work): string {
  const program = work.time === undefined ? undefined : programOf(work)?.name;
  return new URLSearchParams({ robot: work.robotId, ...(program && { program }) }).toString();
}

/** Opens what the page's address names, and from then on keeps the address in step, so that a reload comes back. */
export function followAddress(): void {
  try {
    openFromAddress();
  } catch (error) {
    report(`The address names an ${messageOf(error)}.`);
  }
  useWork.temporal.getState().clear();
  let shown = queryOf(useWork.getState());
  useWork.subscribe((work, before) => {
    const isInProgram = work.time !== undefined;
    if (
      programOf(work) === programOf(before) &&
      work.file === before.file &&
      isInProgram === (before.time !== undefined)
    )
      return;
    const query = queryOf(work);
    if (query !== shown) window.history.replaceState(null, '', `?${(shown = query)}`);
  });
}
