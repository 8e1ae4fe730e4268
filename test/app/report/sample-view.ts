import type { Block, ChartBlock, HeatMapBlock, ReportView, TableBlock } from '../../../app/contract/view';

export function sampleTable(rows: number, columns: number, title = 'Numbers'): TableBlock {
  return {
    type: 'table',
    id: 'numbers',
    title,
    columns: Array.from({ length: columns }, (_, i) => ({ label: `Head${i}`, align: i ? 'right' : 'left' })),
    rows: Array.from({ length: rows }, (_, row) =>
      Array.from({ length: columns }, (_, i) => ({ text: i ? `v${row}x${i}\u00a0(0.0005)` : `row${row}` })),
    ),
    footnotes: ['A footnote.'],
  };
}

export function sampleMap(size: number, id = 'map'): HeatMapBlock {
  const labels = Array.from({ length: size }, (_, i) => `>0.${i + 10} to 0.${i + 11}`);
  return {
    type: 'heat-map',
    id,
    title: `Map ${id}`,
    rowTitle: 'Phase II',
    columnTitle: 'Phase III',
    rowLabels: labels,
    columnLabels: labels,
    cells: labels.map((_, row) =>
      labels.map((_, i) => ({ text: 'Final (857)', shade: i / size, flagged: row + i === 0 })),
    ),
    footnotes: [],
  };
}

export const sampleChart: ChartBlock = {
  type: 'chart',
  id: 'chart',
  title: 'A chart',
  caption: 'Its caption.',
  x: { label: 'δ <& more>' },
  y: { label: 'Height', min: 0 },
  series: [
    {
      label: 'First',
      style: 'line',
      palette: 0,
      points: [
        { x: -1, y: 1, low: 0.5, high: 2 },
        { x: 1, y: 3, low: 2, high: 4 },
      ],
    },
    { label: 'Second', style: 'points', palette: 4, points: [{ x: 0, y: 2 }] },
  ],
  guides: [{ axis: 'y', at: 2.5, label: 'Guide' }],
  table: sampleTable(2, 2),
};

export function sampleView(blocks: Block[], overrides: Partial<ReportView> = {}): ReportView {
  return {
    runId: '0b6e2c1a-7a55-4e0f-9c53-2f1d8a3b4c5d',
    title: 'A trial',
    subtitle: 'A report',
    createdAt: '2031-03-04T23:30:00.000Z',
    draftReasons: [],
    headline: { type: 'notice', tone: 'bad', title: 'It fails', text: 'By a wide margin.' },
    sections: [{ id: 'summary', title: 'Summary', shortTitle: 'Summary', blocks }],
    ...overrides,
  };
}
