import { test } from './keeping.js';
import { command, expect } from './workbench.js';

test('the formulas are typeset, follow the robot and the choices, and leave as the command writes them', async ({
  app,
  page,
  tab,
}) => {
  await tab.open('?robot=ur5');
  await app.tab('Analysis');
  await page.getByRole('radio', { name: 'Formulas' }).click();
  const shown = (title) => page.getByRole('region', { name: title, exact: true }).locator('.katex-html');
  await expect(shown('Determinant').first()).toHaveText(/^det\(J\)=a2.a3.s3.s5/);

  await app.button('Copy “Jacobian” as LaTeX').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^\\begin\{align\*\}\n& J = /);
  await page.getByRole('radio', { name: 'Python' }).click();
  const file = await app.download(() => app.button('Download the formulas as Python').click());
  expect(file).toMatchObject({ name: 'ur5_kinematics.py', text: command('formulas', 'ur5', '--to', 'python') });

  await page.getByRole('radio', { name: 'Numbers' }).click();
  await expect(page.getByRole('region', { name: 'Tool transform' })).toContainText('89.159');
  await app.button('Wide view').click();
  await expect(page.getByRole('dialog').getByRole('region', { name: 'Jacobian' })).toContainText('392.25');
  await page.keyboard.press('Escape');

  await page.getByLabel('Robot', { exact: true }).selectOption('transformer');
  await expect(page.getByRole('region', { name: 'Determinant' })).toContainText('zero in every posture');

  const urdf = `<robot name="bent"><link name="a"/><link name="b"/><link name="c"/>
    <joint name="pan" type="continuous"><parent link="a"/><child link="b"/><axis xyz="0 0 1"/></joint>
    <joint name="tilt" type="continuous"><parent link="b"/><child link="c"/><axis xyz="0 0 1"/>
      <origin xyz="0.1 0 0.3" rpy="1.57 0 0"/></joint></robot>`;
  await tab.openFile({ name: 'bent.urdf', mimeType: 'text/xml', buffer: Buffer.from(urdf) });
  await app.tab('Analysis');
  await page.getByRole('checkbox', { name: 'Round nearly right angles' }).check();
  await expect(page.getByRole('region', { name: 'Symbols' })).toContainText('q2 is tilt. The table is rounded');
});
