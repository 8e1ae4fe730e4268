import { analyseAll } from '../../core/analysis/analyse-all';
import type { ResultOf } from '../../core/analysis/requests';
import type { OnProgress, Runner } from '../../core/analysis/runner';
import { agreementOf, type Agreement } from './agreement';
import { figureRequests, pairFigures, type Figure } from './figures';
import { compareTables, tableRequests, type TableComparison } from './tables';

export { reproductionSections } from './sections';

export interface Reproduction {
  kind: 'reproduce';
  agreement: Agreement[];
  tables: TableComparison[];
  figures: Figure[];
}

/** Reruns the paper's simulation study and its five decision tables, at its trial counts. */
export async function reproduce(runner: Runner, onProgress?: OnProgress): Promise<Reproduction> {
  const results = await analyseAll([...figureRequests, ...tableRequests], runner, onProgress);
  const figures = pairFigures(results.slice(0, figureRequests.length) as ResultOf<'simulate'>[]);
  const tables = compareTables(results.slice(figureRequests.length) as ResultOf<'table'>[]);
  return { kind: 'reproduce', agreement: agreementOf(figures), tables, figures };
}
