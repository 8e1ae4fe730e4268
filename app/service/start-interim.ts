import type { InterimRequest } from '../../core/analysis/requests';
import type { DesignFile } from '../../core/design/schema';
import { InputError } from '../../core/input-error';
import type { DesignVersion } from '../contract/records';
import type { Store } from '../store/open-store';
import { readRun } from '../store/runs';
import { findEvidence, sameEngineInputs, type Evidence } from './design-evidence';
import { interimClock, type TypedClock } from './interim-clock';
import type { RecordedJob } from './jobs';
import { titleOf } from './library';
import { readStudy, type MappedFile } from './read-study';
import { readRunRecord } from './run-record';
import { designToRun, startRequest, type Overrides } from './start-run';
import type { Workspace } from './workspace';

export interface InterimOptions extends TypedClock, Overrides {
  phase2: MappedFile;
  phase3: MappedFile;
  afterRunId?: string;
  final?: boolean;
}

function readEarlierLook(store: Store, runId: string, designId: string) {
  const run = readRunRecord(store, runId);
  const refuse = (message: string) =>
    new InputError([{ field: 'afterRunId', message: `run ${runId} ${message}` }]);
  if (run.result?.kind !== 'interim') throw refuse('is not a finished interim analysis');
  if (run.designId !== designId) {
    throw refuse(
      `belongs to another design ("${run.title}", ${run.designId}). Every look must use the same one`,
    );
  }
  if (!run.look?.continues) throw refuse(`ended the trial at ${run.result.look}, so no look follows it`);
  const request = readRun(store, runId).inputs.request as Omit<InterimRequest, 'data'>;
  const { heldLooks, constants } = run.result;
  return { request, heldLooks, constants, startDate: run.interim?.startDate ?? null };
}

/** A later look keeps the constants of the one before, whatever has been run since, unless the design was amended. */
function evidenceFor(
  store: Store,
  designId: string,
  design: DesignFile,
  earlier?: ReturnType<typeof readEarlierLook>,
): Evidence {
  const found = findEvidence(store, designId, design);
  if (!earlier || !sameEngineInputs(earlier.request.design, design)) return found;
  const { calibration, verdict } = earlier.request;
  return {
    constants: earlier.constants,
    calibration,
    verdict: found.verdict ?? verdict,
    table: null,
    tableRunId: null,
  };
}

export async function startInterim(
  workspace: Workspace,
  version: DesignVersion,
  options: InterimOptions,
): Promise<RecordedJob> {
  const { afterRunId = null, final = false } = options;
  const earlier = afterRunId ? readEarlierLook(workspace.store, afterRunId, version.designId) : undefined;
  const { elapsedMonths, ...dates } = interimClock(options, earlier?.startDate ?? null);
  const precision = options.precision ?? earlier?.request.design.precision;
  const design = designToRun(version, { seed: options.seed, precision });
  const phase2 = await readStudy(workspace, 'phase2', options.phase2);
  const phase3 = await readStudy(workspace, 'phase3', options.phase3);
  const { tableRunId, ...evidence } = evidenceFor(workspace.store, version.designId, design, earlier);
  const request: InterimRequest = {
    kind: 'interim',
    design,
    data: { phase2: phase2.arms.treatment, ...phase3.arms },
    elapsedMonths,
    earlierLooks: earlier?.heldLooks ?? [],
    final,
    ...evidence,
  };
  const interim = { sources: [phase2.source, phase3.source], ...dates, afterRunId, tableRunId };
  return startRequest(workspace, request, { title: titleOf(design), versionId: version.id, interim });
}

export async function startInspection(workspace: Workspace, file: MappedFile): Promise<RecordedJob> {
  const { arms, source } = await readStudy(workspace, 'phase3', file);
  const interim = {
    sources: [source],
    startDate: null,
    cutOffDate: null,
    afterRunId: null,
    tableRunId: null,
  };
  return startRequest(workspace, { kind: 'inspect', data: arms }, { title: source.name, interim });
}
