import type { TableFile } from '../../formats/robot-file.js';

/** Shows how a table's text was read, and asks for what it does not say. Undefined if the user cancels. */
export async function askAboutTable(text: string, name?: string): Promise<TableFile | undefined> {
  return (await import('../panels/table-import.js')).showTableDialog(text, name);
}
