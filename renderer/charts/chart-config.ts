import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Title,
  Tooltip,
  type ChartConfiguration,
  type ChartDataset,
} from 'chart.js';
import type { ChartBlock, Series } from '../../app/contract/view';
import type { Theme } from '../shell/preferences';
import { CHART_COLOURS, seriesLook, type SeriesLook } from './chart-look';
import { guidesPlugin, type GuideOptions } from './guides';
import { SWATCH, swatchOf } from './swatch';

Chart.register(BarController, BarElement, LineController, LineElement, PointElement, Filler);
Chart.register(CategoryScale, LinearScale, LogarithmicScale, Legend, Title, Tooltip);

export type Plot = Pick<ChartBlock, 'title' | 'caption' | 'x' | 'y' | 'series' | 'guides'>;
type Kind = 'line' | 'bar';
type Dataset = ChartDataset<Kind, { x: number; y: number }[]>;

const short = (value: number | null) => String(Number(Number(value).toPrecision(4)));

/** The series itself, then the two unlabelled edges of its band. */
function datasetsOf({ label, style, points }: Series, look: SeriesLook): Dataset[] {
  const { colour, fill, dash, width, marker, marked } = look;
  const at = (end: 'y' | 'low' | 'high') => points.map((point) => ({ x: point.x, y: point[end] ?? point.y }));
  if (style === 'bars')
    return [
      {
        type: 'bar',
        label,
        data: at('y'),
        backgroundColor: fill,
        maxBarThickness: 44,
        order: 1,
      },
    ];

  const stepped = style === 'step' && 'before';
  const line: Dataset = {
    ...{ type: 'line', label, data: at('y'), stepped, showLine: style !== 'points', clip: 6 },
    ...{
      borderColor: colour,
      backgroundColor: colour,
      borderWidth: width,
      borderDash: dash,
    },
    ...{ pointStyle: marker, pointRadius: marked ? 3.2 : 0, pointHitRadius: 6 },
  };
  if (style === 'points' || points.every(({ low }) => low === undefined)) return [line];
  const edge = {
    type: 'line',
    stepped,
    borderWidth: 0,
    pointRadius: 0,
    pointHitRadius: 0,
    order: 2,
  } as const;
  return [
    line,
    { ...edge, data: at('low') },
    { ...edge, data: at('high'), fill: '-1', backgroundColor: `${colour}26` },
  ];
}

function scaleOf(plot: Plot, side: 'x' | 'y', theme: Theme, font: { size: number }) {
  const { label, categories, scale, min, max } = plot[side];
  const { muted, grid } = CHART_COLOURS[theme];
  const guides = plot.guides.filter(({ axis }) => axis === side).map(({ at }) => at);
  const look = {
    title: { display: true, text: label, color: muted, font, padding: 2 },
    grid: { color: grid, drawOnChartArea: side === 'y', tickColor: muted, tickLength: 4 },
    border: { color: muted },
  };
  const ticks = { color: muted, font, padding: 3, maxRotation: 0, includeBounds: false };
  if (categories) return { ...look, type: 'category' as const, labels: categories, offset: true, ticks };
  return {
    ...look,
    ...{ type: scale === 'log' ? ('logarithmic' as const) : ('linear' as const), min, max },
    ...(side === 'y' && { grace: plot.guides.length ? '12%' : 0 }),
    ...(guides.length && { suggestedMin: Math.min(...guides), suggestedMax: Math.max(...guides) }),
    ticks: {
      ...ticks,
      maxTicksLimit: 9,
      ...(scale === 'log' && { callback: (value: unknown) => short(Number(value)) }),
    },
  };
}

export function chartConfig(plot: Plot, theme: Theme, size: 'compact' | 'full' | 'export') {
  const { ink, ground } = CHART_COLOURS[theme];
  const family = getComputedStyle(document.body).fontFamily;
  const font = { family, size: size === 'compact' ? 11 : 12 };
  const looks = plot.series.map((series) => seriesLook(series, plot.series, theme));
  const datasets = plot.series.flatMap((series, i) => datasetsOf(series, looks[i]));
  const legend = plot.series.map(({ label, style }, i) => ({
    text: label,
    fontColor: ink,
    pointStyle: swatchOf(style, looks[i]),
  }));
  const guides: GuideOptions = { lines: plot.guides, colour: ink, ground, font: `11px ${family}` };
  return {
    type: 'line',
    data: { datasets },
    plugins: [guidesPlugin],
    options: {
      animation: false,
      locale: 'en-US',
      maintainAspectRatio: false,
      ...(size === 'export' && { responsive: false, devicePixelRatio: 2, layout: { padding: 16 } }),
      interaction: { mode: 'nearest', intersect: true },
      scales: { x: scaleOf(plot, 'x', theme, font), y: scaleOf(plot, 'y', theme, font) },
      plugins: {
        ...{ guides },
        title: { display: size === 'export', text: plot.title, color: ink, font: { family, size: 15 } },
        legend: {
          display: plot.series.length > 1,
          align: 'end',
          labels: {
            ...{ color: ink, font, padding: size === 'compact' ? 6 : 12 },
            ...{ usePointStyle: true, pointStyleWidth: SWATCH.width, boxHeight: 6 },
            generateLabels: () => legend,
          },
          // Hiding a line would leave its band behind.
          onClick: () => {},
        },
        tooltip: {
          filter: ({ dataset }) => Boolean(dataset.label),
          callbacks: {
            title: ([item]) =>
              item ? `${plot.x.label}: ${plot.x.categories ? item.label : short(item.parsed.x)}` : '',
            label: ({ dataset, parsed }) => `${dataset.label}: ${short(parsed.y)}`,
          },
        },
      },
    },
  } satisfies ChartConfiguration<Kind, Dataset['data']>;
}
