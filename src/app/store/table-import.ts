import type { TableFile } from '../../formats/robot-file.js';
import { readyStance } from '../ready-posture.js';
import { openProject } from './library.js';
import { useSettings } from './settings.js';
import { robotOfFile } from './work.js';

/** Shows how a table's text was read, and asks for what it does not say. Undefined if the user cancels. */
export async function askAboutTable(text: string, name?: string): Promise<TableFile | undefined> {
  return (await import('../panels/table-import.js')).showTableDialog(text, name);
}

export function openForEditing(file: TableFile): void {
  openProject({ file, stance: readyStance(robotOfFile(file)) });
  useSettings.setState({ job: 'Model', isPicking: false });
}

export async function newFromTable(text: string): Promise<void> {
  const file = await askAboutTable(text);
  if (file) openForEditing(file);
}
