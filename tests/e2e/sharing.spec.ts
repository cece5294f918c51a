import { strFromU8, unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { LINK, SAMPLES, tabOn, test } from './keeping.js';
import { expect } from './workbench.js';

const PROJECT = `${SAMPLES}/project-v1.jointspace`;

test('a link carries the posture and the program to another tab', async ({ tab, page, context }) => {
  await tab.open('?robot=ur5&program=circle');
  await tab.type('Target z', String((await tab.position())[2] + 40));
  await tab.button('Share').click();
  await tab.button('Copy link').click();
  await expect(page.getByText('Copied the link')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const other = tabOn(await context.newPage());
  await other.page.goto(link);
  await expect.poll(other.joints).toEqual(await tab.joints());
  await expect(other.page.getByLabel('Program', { exact: true }).locator('option:checked')).toHaveText(/circle/i);
  await expect(other.ownNames).toHaveCount(0);
});

test('a link keeps ghosts that were switched on without a target', async ({ tab, context }) => {
  await tab.open('?robot=ur5');
  await tab.button('Ghosts').click();
  await tab.button('Share').click();
  await expect(tab.field('Link')).toHaveValue(/#share=/);
  const other = tabOn(await context.newPage());
  await other.page.goto(await tab.field('Link').inputValue());
  await expect(other.button('Ghosts')).toHaveAttribute('aria-pressed', 'true');
});

test('a link pasted into an open tab adds a robot, and a broken one changes nothing', async ({ tab, page }) => {
  await tab.open(LINK);
  await expect(page.getByText('Meshes do not travel')).toBeVisible();
  await tab.sliders.first().press('ArrowLeft');
  const mine = await tab.joints();
  // The first loads the page anew, and the second changes only its fragment.
  await tab.open(LINK);
  await expect(tab.openName).toHaveText('Sample 2R (shared)');
  await page.goto(page.url() + LINK);
  await expect(tab.ownNames).toHaveText(['Sample 2R', 'Sample 2R (shared 2)', 'Sample 2R (shared)']);
  await page.goto(page.url().split('#')[0] + LINK.slice(0, -9));
  await expect(page.getByText('The link cannot be opened: it is cut short')).toBeVisible();
  await tab.button('Undo').click();
  await tab.button('Undo').click();
  await expect(tab.openName).toHaveText('Sample 2R');
  expect(await tab.joints()).toEqual(mine);
  await page.reload();
  await expect(tab.ownNames).toHaveCount(3);
});

test('a project comes back whole from the browser’s storage, with its meshes written once', async ({ tab, page }) => {
  await page.addInitScript(() => {
    const put = IDBObjectStore.prototype.put;
    window.keysPut = [];
    IDBObjectStore.prototype.put = function (value, key) {
      window.keysPut.push(key);
      return put.call(this, value, key);
    };
  });
  await tab.open();
  await tab.openFile(PROJECT);
  await expect.poll(() => tab.storedNames()).toEqual(['Sample 2R']);
  await tab.rename('Sample 2R', 'Other');
  await expect.poll(() => tab.storedNames()).toEqual(['Other']);
  expect(await page.evaluate(() => window.keysPut.filter((key) => key.startsWith('files:')))).toHaveLength(1);
  await tab.button('Undo').click();
  await page.reload();

  const contentOf = (zip) =>
    Object.entries(unzipSync(zip)).map(([path, bytes]) => [
      path,
      path.endsWith('.json') ? JSON.parse(strFromU8(bytes)) : strFromU8(bytes),
    ]);
  const saved = await tab.exported('Project');
  const [given, got] = [readFileSync(PROJECT), saved.bytes].map(contentOf);
  expect(got).toEqual(given);
  await tab.openFile({ name: saved.name, mimeType: 'application/octet-stream', buffer: saved.bytes });
  await expect(tab.openName).toHaveText('Sample 2R (copy)');
  expect(await tab.position()).toEqual([200, 300, 0]);

  const urdf = unzipSync((await tab.exported('URDF')).bytes);
  expect(Object.keys(urdf)).toEqual(['arm/meshes/plate.stl', 'arm/urdf/Sample-2R-copy.urdf']);
  expect(strFromU8(urdf['arm/urdf/Sample-2R-copy.urdf'])).toContain('filename="../meshes/plate.stl"');
});

test('a built-in robot is exported as a robot file, a converted table and URDF', async ({ tab }) => {
  await tab.open('?robot=ur5');
  expect(JSON.parse((await tab.exported('Robot file')).text)).toEqual(JSON.parse(readFileSync('robots/ur5.json')));
  expect(JSON.parse((await tab.exported('DH table')).text).convention).toBe('modified');
  expect(await tab.exported('URDF')).toMatchObject({ name: 'ur5.urdf', text: expect.stringContaining('tool0') });
});
