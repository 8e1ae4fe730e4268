import { PointElement } from 'chart.js';
import type { Series } from '../../app/contract/view';
import type { Theme } from '../shell/preferences';
import { barFill, hasMarkers, seriesLook } from './chart-look';

export const SWATCH = { width: 24, height: 12 };

/** A series' entry in the legend. Chart.js's own shows a dash or a marker, but never both. */
export function swatchOf(series: Series, theme: Theme): HTMLCanvasElement {
  const { width, height } = SWATCH;
  const { colour, dash, marker } = seriesLook(series.palette, theme);
  const canvas = Object.assign(document.createElement('canvas'), SWATCH);
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  if (series.style === 'bars') {
    context.fillStyle = barFill(series.palette, theme);
    context.fillRect(0, 0, width, height);
  } else if (series.style !== 'points') {
    Object.assign(context, { strokeStyle: colour, lineWidth: 2 }).setLineDash(dash);
    context.stroke(new Path2D(`M0 ${height / 2}h${width}`));
    context.setLineDash([]);
  }
  if (hasMarkers(series)) {
    const options = {
      pointStyle: marker,
      radius: 3.5,
      borderWidth: 1.5,
      borderColor: colour,
      backgroundColor: colour,
    };
    new PointElement({ x: width / 2, y: height / 2, options }).draw(context, undefined);
  }
  return canvas;
}
