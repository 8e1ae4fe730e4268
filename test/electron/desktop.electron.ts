import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { folderWith } from '../support/folder-with';
import { commandLineDigest, finishedRun, ROOT, startRun, TINY_DESIGN } from '../support/host-runs';

it("shows the app in a sandbox, gives the command line's digest, and saves a PDF", async () => {
  const home = folderWith();
  const desktop = await _electron.launch({
    executablePath: createRequire(import.meta.url)('electron'),
    args: [ROOT, `--store=${join(home, 'store.sqlite')}`, `--user-data-dir=${join(home, 'profile')}`],
    chromiumSandbox: process.getuid?.() !== 0,
  });
  onTestFinished(() => desktop.close());
  const page = await desktop.firstWindow();
  await page.locator('main').waitFor();
  expect(page.url()).toMatch(/^b2fic:\/\/app\//);
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
  expect(await page.evaluate(() => window.open('about:blank') === null)).toBe(true);
  expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');

  async function call(name, params) {
    const reply = await page.evaluate(([name, params]) => window.b2fic.call(name, params), [name, params]);
    expect(reply.error).toBeUndefined();
    return reply.value;
  }
  const runId = await startRun(call, TINY_DESIGN);
  expect(await finishedRun(call, runId)).toMatchObject({
    status: 'done',
    digest: await commandLineDigest(TINY_DESIGN),
  });

  const filePath = join(home, 'plan.pdf');
  await desktop.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async () => ({ canceled: false, filePath });
  }, filePath);
  const pdf = await call('exportReport', { runId, format: 'pdf', paper: 'A4' });
  expect(await page.evaluate((file) => window.b2fic.saveFile(file), pdf)).toEqual({ ok: true, value: true });
  expect(readFileSync(filePath, 'latin1')).toMatch(/^%PDF-/);
});
