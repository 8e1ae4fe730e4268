import { InputError } from '../../core/input-error';
import type { Params } from '../contract/calls';
import type { Block, ReportView } from '../contract/view';
import type { ViewedRun } from './run-view';

export type ReportFormat = Params<'exportReport'>['format'];
export type Paper = Params<'exportReport'>['paper'];

export interface Rendered {
  bytes: Uint8Array;
  warnings: string[];
}

export async function renderCsvFiles({ run, view }: ViewedRun): Promise<{ name: string; text: string }[]> {
  return (await import('../report/write-csv')).csvFiles(run, view);
}

/** The writers are large, so each loads only when it is asked for. */
export async function renderReport(viewed: ViewedRun, format: ReportFormat, paper: Paper): Promise<Rendered> {
  const { view } = viewed;
  switch (format) {
    case 'pdf':
      return (await import('../report/pdf/write-pdf')).writePdf(view, { paper });
    case 'table-pdf':
      return (await import('../report/pdf/write-pdf')).writeTablePdf(view, { paper });
    case 'docx':
      return { bytes: await (await import('../report/write-docx')).writeDocx(view, { paper }), warnings: [] };
    case 'csv': {
      const { writeZip } = await import('../archive/write-zip');
      const files = (await renderCsvFiles(viewed)).map(
        ({ name, text }) => [name, Buffer.from(text)] as const,
      );
      return { bytes: writeZip(new Map(files)), warnings: [] };
    }
  }
}

function withParts(block: Block): Block[] {
  if (block.type === 'decision-table') return [block, ...Object.values(block.scales)];
  return block.type === 'chart' ? [block, block.table] : [block];
}

export async function renderBlockCsv(view: ReportView, blockId: string): Promise<string> {
  const { blockCsv } = await import('../report/write-csv');
  for (const block of view.sections.flatMap(({ blocks }) => blocks.flatMap(withParts))) {
    if ('id' in block && block.id === blockId) return blockCsv(block);
  }
  throw new InputError(`The report of run ${view.runId} has no table or chart "${blockId}".`);
}
