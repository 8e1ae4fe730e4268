import { createHash } from 'node:crypto';
import { copyFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { checkAudit } from '../../../app/store/check-audit';
import { openStore } from '../../../app/store/open-store';
import { folderWith } from '../../support/folder-with';
import { bytesOf, openService, tamper } from '../../support/open-service';

async function recordedWork() {
  const app = openService();
  const { id: designId } = await app.saved();
  await app.call('lockDesign', { designId, name: 'Trial statistician', reason: 'SAP 1.0' });
  await app.finished('startRun', { designId, kind: 'calibrate' });
  return app;
}

test('the trail says who did what and when, and anyone can recompute its chain from the export', async () => {
  const app = await recordedWork();
  const entries = parse(bytesOf(await app.call('exportAudit')), { bom: true, columns: true });
  expect(entries.map(({ action }) => action)).toEqual([
    'design created',
    'version saved',
    'design locked',
    'run started',
    'run done',
  ]);
  let previous = null;
  for (const { hash, ...entry } of entries) {
    expect(entry).toMatchObject({ user: userInfo().username, at: expect.stringMatching(/^\d{4}-.*T.*Z$/) });
    const fields = {
      ...entry,
      previous,
      sequence: Number(entry.sequence),
      record: entry.record || null,
      seal: entry.seal || null,
    };
    expect(hash).toBe(
      createHash('sha256')
        .update(JSON.stringify(fields, Object.keys(fields).sort()))
        .digest('hex'),
    );
    previous = hash;
  }
  expect(await app.call('checkAudit')).toEqual({
    intact: true,
    entries: 5,
    message: expect.stringContaining(previous),
  });
});

test('the database itself refuses to change or delete a record', async () => {
  const { store } = (await recordedWork()).workspace;
  const columns = {
    versions: 'file',
    locks: 'name',
    runs: 'digest',
    run_inputs: 'json',
    run_results: 'json',
    audit: 'user',
  };
  for (const [table, column] of Object.entries(columns)) {
    expect(() => store.exec(`UPDATE ${table} SET ${column} = '{}'`)).toThrow('append-only');
    expect(() => store.exec(`DELETE FROM ${table}`)).toThrow('append-only');
  }
});

test('the check finds each kind of tampering', async () => {
  const { storePath } = await recordedWork();
  const findings = [
    ["UPDATE audit SET user = 'someone' WHERE sequence = 3", 'Entry 3 has been changed'],
    ['DELETE FROM audit WHERE sequence = 2', 'Entry 2 has been removed'],
    ['DELETE FROM audit WHERE sequence > 3', 'from 4 on have been removed'],
    ['DELETE FROM audit; DELETE FROM sqlite_sequence', 'which the trail never recorded'],
    [
      "UPDATE versions SET file = json_set(file, '$.seed', 13)",
      /The version \S+ has been changed since entry 2/,
    ],
    ["UPDATE locks SET locked_at = '2020-01-01T00:00:00.000Z'", /The lock \S+ has been changed/],
    ['DELETE FROM locks', /The lock \S+ of entry 3 has been removed/],
    [
      "UPDATE run_inputs SET json = json_set(json, '$.request.design.seed', 13)",
      /The run \S+ has been changed/,
    ],
    ["UPDATE runs SET digest = 'abc'", /The outcome \S+ has been changed/],
    ['DELETE FROM runs', /The run \S+ of entry 4 has been removed/],
    ["UPDATE versions SET file = 'not JSON'", 'cannot be read'],
    ['DELETE FROM run_inputs', 'cannot be read'],
  ];
  for (const [sql, message] of findings) {
    const copy = join(folderWith(), 'copy.sqlite');
    copyFileSync(storePath, copy);
    const store = openStore(copy);
    tamper(store, sql);
    expect(checkAudit(store), sql).toMatchObject({ intact: false, message: expect.stringMatching(message) });
    store.close();
  }
});
