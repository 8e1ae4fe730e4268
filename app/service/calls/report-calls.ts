import type { SavedFile } from '../../contract/calls';
import { differences } from '../../design-file/differences';
import { listAudit } from '../../store/audit-trail';
import { checkAudit } from '../../store/check-audit';
import { auditCsv } from '../audit-csv';
import { renderBlockCsv, renderReport, type Paper, type ReportFormat } from '../render-report';
import { viewRun, type ViewedRun } from '../run-view';
import { startQualification, whenDone } from '../start-run';
import type { Handlers } from './handlers';
import { fileStem, toSave } from './transfer';

const ENDINGS = { pdf: '.pdf', 'table-pdf': '-decision-table.pdf', docx: '.docx', csv: '-csv.zip' };

const stemOf = ({ run }: ViewedRun) => `${fileStem(run.title)}-${run.id.slice(0, 8)}`;

async function reportFile(viewed: ViewedRun, format: ReportFormat, paper: Paper): Promise<SavedFile> {
  const { bytes, warnings } = await renderReport(viewed, format, paper);
  return toSave(stemOf(viewed) + ENDINGS[format], bytes, warnings);
}

/** The resolved design, so that a default and the same value typed do not count as a difference. */
const inputsOf = ({ run }: ViewedRun) => (run.result && 'design' in run.result ? run.result.design : {});

export const reportCalls = {
  getReport: async ({ store }, { runId }) => (await viewRun(store, runId)).view,
  async compareRuns({ store }, { runIds }) {
    const [first, second] = await Promise.all(runIds.map((runId) => viewRun(store, runId)));
    return {
      reports: [first.view, second.view],
      differences: differences(inputsOf(first), inputsOf(second)),
    };
  },
  exportReport: async ({ store }, { runId, format, paper }) =>
    reportFile(await viewRun(store, runId), format, paper),
  async exportBlockCsv({ store }, { runId, blockId }) {
    const viewed = await viewRun(store, runId);
    return toSave(`${stemOf(viewed)}-${fileStem(blockId)}.csv`, await renderBlockCsv(viewed.view, blockId));
  },
  listAudit: ({ store }, { designId }) => listAudit(store, designId),
  checkAudit: ({ store }) => checkAudit(store),
  exportAudit: async ({ store }) => toSave('audit-trail.csv', await auditCsv(store)),
  async qualify(workspace) {
    const viewed = await viewRun(workspace.store, await whenDone(startQualification(workspace)));
    const passed = viewed.view.headline?.tone === 'good';
    return { passed, report: viewed.view, pdf: await reportFile(viewed, 'pdf', 'A4') };
  },
} satisfies Partial<Handlers>;
