import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { interimClock } from '../../../app/service/interim-clock';
import { readRun } from '../../../app/store/runs';
import { lookParams, openService } from '../../support/open-service';
import { tinyData, tinyDesign } from '../../support/tiny-trial';

test("IA1 takes the table of the design's run, if the trial is still the same, and records its files", async () => {
  const { call, saved, finished } = openService();
  const { id: designId } = await saved();
  const alone = await finished('startInterim', lookParams(designId, 24));
  expect([alone.interim.tableRunId, alone.result.tableCell]).toEqual([null, null]);
  expect(alone.interim.sources.map(({ sha256 }) => sha256)).toEqual(
    Object.values(tinyData(24)).map((text) => createHash('sha256').update(text).digest('hex')),
  );

  const table = await finished('startRun', { designId, kind: 'table' });
  const lookAfterEdit = async (changes) => {
    await call('saveDraft', { designId, draft: tinyDesign(changes) });
    await call('saveVersion', { designId });
    return finished('startInterim', lookParams(designId, 24));
  };
  const retitled = await lookAfterEdit({ title: 'Renamed', rationale: { priors: 'Registry' } });
  const { row, column, printed } = retitled.result.tableCell;
  expect([retitled.interim.tableRunId, printed]).toEqual([table.id, table.result.cells[row][column].action]);
  expect((await lookAfterEdit({ survival: { controlMedian: 9 } })).interim.tableRunId).toBeNull();
});

test('later looks follow the recorded ones, with their constants and start date, until the trial ends', async () => {
  const { refusal, saved, finished, workspace } = openService();
  const { id: designId } = await saved();
  const first = await finished(
    'startInterim',
    lookParams(designId, 24, { startDate: '2024-01-01', cutOffDate: '2025-01-01' }),
  );
  expect(first.look).toMatchObject({ name: 'IA1', continues: true });
  const calibration = await finished('startRun', { designId, kind: 'calibrate' });

  const last = await finished(
    'startInterim',
    lookParams(designId, 58, { afterRunId: first.id, final: true, cutOffDate: '2026-01-01' }),
  );
  expect(last.look).toMatchObject({ name: 'final', continues: false });
  expect(last.result.heldLooks[0]).toEqual(first.result.heldLooks[0]);
  expect(last.result.elapsedMonths).toBeCloseTo(731 / 30.4375);
  expect(readRun(workspace.store, last.id).inputs.request.calibration).toBeNull();

  const after = (afterRunId, id = designId) => refusal('startInterim', lookParams(id, 60, { afterRunId }));
  expect(await after(last.id)).toContain('ended the trial');
  expect(await after(calibration.id)).toContain('is not a finished interim analysis');
  expect(await after(first.id, (await saved()).id)).toContain('belongs to another design');
});

test.each([
  [{ startDate: '01/02/2024' }, 'startDate: must be a date written YYYY-MM-DD'],
  [{ cutOffDate: '2024-02-30' }, 'cutOffDate: must be a date'],
  [{ startDate: '2024-02-01', cutOffDate: '2024-01-01' }, 'must be after the start date'],
  [{ startDate: '2024-01-01', cutOffDate: '2025-01-01', elapsedMonths: 9 }, 'are 12.0 months apart'],
])('the dates %j are refused', (typed, message) => {
  expect(() => interimClock(typed, null)).toThrow(message);
});
