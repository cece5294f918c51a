// Vite finds a worker's script only in this very form.
export const createDriveWorker = (): Worker => new Worker(new URL('./drive.ts', import.meta.url), { type: 'module' });
export const createFormulasWorker = (): Worker =>
  new Worker(new URL('./formulas.ts', import.meta.url), { type: 'module' });
export const createImportWorker = (): Worker => new Worker(new URL('./import.ts', import.meta.url), { type: 'module' });
export const createMotionWorker = (): Worker => new Worker(new URL('./motion.ts', import.meta.url), { type: 'module' });
export const createWorkspaceWorker = (): Worker =>
  new Worker(new URL('./workspace.ts', import.meta.url), { type: 'module' });
