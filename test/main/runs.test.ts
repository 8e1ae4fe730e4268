import { expect, it } from 'vitest';
import { launchDesktop } from '../support/electron/launch-desktop';
import { commandLineDigest, finishedRun, startRun, TINY_DESIGN, until } from '../support/host-runs';
import { longDesign } from '../support/tiny-trial';

const workerPids = ({ utilityProcess }) => utilityProcess.forked.map(({ pid }) => pid).filter(Boolean);

it("gives the command line's digest from utility processes, even when one of them dies", async () => {
  const { call, evaluate } = await launchDesktop();
  await evaluate(({ utilityProcess }) => {
    const { fork } = utilityProcess;
    utilityProcess.fork = (...args) => {
      utilityProcess.fork = fork;
      const first = utilityProcess.fork(...args);
      return first.once('spawn', () => process.kill(first.pid, 'SIGKILL'));
    };
  });
  const run = await finishedRun(call, await startRun(call, TINY_DESIGN));
  expect(run).toMatchObject({ status: 'done', digest: await commandLineDigest(TINY_DESIGN) });
  expect(await evaluate(({ utilityProcess }) => utilityProcess.forked.length)).toBeGreaterThan(1);
});

it('warns before closing during a run, and keeps the run as interrupted', async () => {
  const { home, call, evaluate, tell, answerDialog, exited } = await launchDesktop();
  const runId = await startRun(call, longDesign());
  await until(async () => (await evaluate(workerPids)).length > 0);

  await evaluate(({ window }) => [window.close(), window.close()]);
  expect(await evaluate(({ dialog }) => dialog.open.length)).toBe(1);
  const { buttons, defaultId, cancelId } = await answerDialog({ response: 0 });
  expect([buttons[0], buttons[defaultId], buttons[cancelId]]).toEqual(Array(3).fill('Keep running'));
  expect((await call('getProgress', { runId })).run.status).toBe('running');

  tell(({ app }) => app.quit());
  await answerDialog({ response: buttons.indexOf('Stop and close') });
  expect(await exited).toEqual({ code: 0, stderr: '' });

  const reopened = await launchDesktop({ home });
  expect(await reopened.call('listRuns')).toMatchObject([{ id: runId, status: 'interrupted' }]);
});

it('closes without a question when nothing runs', async () => {
  const { call, evaluate, tell, exited } = await launchDesktop();
  await call('listRuns');
  expect(await evaluate(({ contents, prevented }) => prevented(contents, 'will-prevent-unload'))).toBe(true);
  tell(({ window }) => window.close());
  expect(await exited).toEqual({ code: 0, stderr: '' });
});

it('offers to reload a page that has crashed', async () => {
  const { call, evaluate, answerDialog } = await launchDesktop();
  await evaluate(({ contents }) => {
    contents.page = undefined;
    contents.emit('render-process-gone', {}, { reason: 'oom' });
  });
  expect((await answerDialog({ response: 0 })).buttons[0]).toBe('Reload');
  await until(() => evaluate(({ bridge }) => bridge !== undefined));
  expect(await call('listRuns')).toEqual([]);
});
