import { PointElement } from 'chart.js';
import type { Series } from '../../app/contract/view';
import type { SeriesLook } from './chart-look';

export const SWATCH = { width: 24, height: 12 };

/** A series' entry in the legend. Chart.js's own shows a dash or a marker, but never both. */
export function swatchOf(style: Series['style'], look: SeriesLook): HTMLCanvasElement {
  const { width, height } = SWATCH;
  const { colour, fill, dash, marker, marked } = look;
  const canvas = Object.assign(document.createElement('canvas'), SWATCH);
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  if (fill) {
    context.fillStyle = fill;
    context.fillRect(0, 0, width, height);
  } else if (style !== 'points') {
    Object.assign(context, { strokeStyle: colour, lineWidth: look.width }).setLineDash(dash);
    context.stroke(new Path2D(`M0 ${height / 2}h${width}`));
    context.setLineDash([]);
  }
  if (marked) {
    const options = {
      pointStyle: marker,
      radius: 3.5,
      borderWidth: 1.5,
      borderColor: colour,
      backgroundColor: colour,
    };
    new PointElement({ x: width / 2, y: height / 2, options }).draw(context, {
      left: 0,
      top: 0,
      right: width,
      bottom: height,
      width,
      height,
    });
  }
  return canvas;
}
