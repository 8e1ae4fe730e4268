import type { DataSource } from '../../contract/data';
import type { RunRecord } from '../../contract/records';
import type { Section } from '../../contract/view';
import { paragraph } from '../blocks';
import { day, plain } from '../format';
import { runFacts } from '../sections/provenance';
import type { InterimResult } from './decision';

export function sourceFacts({ study, name, sha256, notes }: DataSource): [string, string][] {
  return [
    [study === 'phase2' ? 'Phase II data' : 'Phase III data', [name, ...notes].join('\n')],
    ['Its SHA-256', sha256],
  ];
}

export function recordSection(run: RunRecord, { design, constants }: InterimResult): Section {
  const { sources = [], startDate, cutOffDate, afterRunId, tableRunId } = run.interim ?? {};
  const { 'b2-cp': commensurate, 'b2-ep': elastic } = constants;
  const none = 'None admissible: no borrowing';
  const list = runFacts(
    run,
    design,
    ...sources.flatMap(sourceFacts),
    startDate ? ['Start of phase III', day(startDate)] : null,
    cutOffDate ? ['Data cut-off', day(cutOffDate)] : null,
    afterRunId ? ['The look before', `Run ${afterRunId}`] : null,
    tableRunId ? ['Decision table', `Run ${tableRunId}`] : null,
    ['B²-CP', commensurate ? `Spike ${plain(commensurate.spike)}, slab ${plain(commensurate.slab)}` : none],
    ['B²-EP', elastic ? `C₀ = ${plain(elastic.c0)}, C₁ = ${plain(elastic.c1)}` : none],
  );
  const verify = paragraph('This command recomputes the analysis from its record, and compares digests:');
  return {
    id: 'provenance',
    title: 'Record',
    shortTitle: 'Record',
    blocks: [list, verify, { type: 'code', text: `b2fic verify ${run.id}` }],
  };
}
