import type { PointStyle } from 'chart.js';
import type { Series } from '../../app/contract/view';
import type { Theme } from '../shell/preferences';

/** A canvas cannot read the page's tokens when it is exported in another theme, so they are repeated here. */
export const CHART_COLOURS: Record<
  Theme,
  { ink: string; muted: string; grid: string; ground: string; series: string[] }
> = {
  light: {
    ink: '#1b2330',
    muted: '#566171',
    grid: '#e9ecf0',
    ground: '#ffffff',
    series: ['#4a5361', '#0f6cb8', '#c8540a', '#0a8462', '#a3489a', '#9a7400', '#2a93ad', '#c22f45'],
  },
  dark: {
    ink: '#e4e8ee',
    muted: '#a3adbb',
    grid: '#2c333d',
    ground: '#1c2128',
    series: ['#b4bdc9', '#6cb2f5', '#f59a57', '#4cc9a1', '#dc94d4', '#dfbc4c', '#6fd3e8', '#f7869a'],
  },
};

// Each colour has its own dash and marker, so that colour never tells two series apart alone.
const DASHES = [[7, 4], [], [2, 3], [10, 3, 2, 3], [13, 4], [4, 3], [8, 3, 2, 3, 2, 3], [2, 6]];
const MARKERS: PointStyle[] = [
  'rect',
  'circle',
  'triangle',
  'rectRot',
  'crossRot',
  'cross',
  'star',
  'rectRounded',
];

const MOST_MARKED_POINTS = 15;

export function seriesLook({ palette, style, points }: Series, all: Series[], theme: Theme) {
  const index = palette % DASHES.length;
  // A line that shares its palette with steps is the model fitted to them.
  const isFitted =
    style === 'line' && all.some((other) => other.style === 'step' && other.palette === palette);
  return {
    colour: CHART_COLOURS[theme].series[index],
    fill: style === 'bars' ? barFill(index, theme) : undefined,
    dash: isFitted ? [1, 2] : style === 'points' ? [] : DASHES[index],
    width: isFitted ? 1.1 : 1.8,
    marker: MARKERS[index],
    marked: style === 'points' || (style === 'line' && points.length <= MOST_MARKED_POINTS),
  };
}

export type SeriesLook = ReturnType<typeof seriesLook>;

/** Hatching at an angle of its own, for bars. */
function barFill(index: number, theme: Theme): CanvasPattern | string {
  const colour = CHART_COLOURS[theme].series[index];
  const strokes = [
    'M0 8 8 0',
    '',
    'M0 0 8 8',
    'M0 4h8',
    'M4 0v8',
    'M0 8 8 0M0 0 8 8',
    'M0 4h8M4 0v8',
    'M3 4h2',
  ];
  const tile = new OffscreenCanvas(8, 8);
  const context = tile.getContext('2d');
  if (!context) return colour;
  context.fillStyle = colour;
  context.fillRect(0, 0, 8, 8);
  context.strokeStyle = `${CHART_COLOURS[theme].ground}b0`;
  context.stroke(new Path2D(strokes[index]));
  return context.createPattern(tile, 'repeat') ?? colour;
}
