import { Chart } from 'chart.js';
import { chartConfig, type Plot } from './chart-config';

export function pngOf(canvas: HTMLCanvasElement, name: string) {
  return { name: `${name}.png`, base64: canvas.toDataURL('image/png').split(',')[1] };
}

/** A picture for slides and papers: titled, on white, and the same whatever the window's size and theme. */
export function plotPng(plot: Plot, name: string) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 900, height: 520 });
  const chart = new Chart(canvas, chartConfig(plot, 'light', 'export'));
  const file = pngOf(canvas, name);
  chart.destroy();
  return file;
}
