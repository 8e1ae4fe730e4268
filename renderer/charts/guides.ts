import type { Chart, Plugin } from 'chart.js';
import type { ChartBlock } from '../../app/contract/view';

export interface GuideOptions {
  lines: ChartBlock['guides'];
  colour: string;
  ground: string;
  font: string;
}

function drawGuide(
  { ctx, chartArea: area, scales }: Chart,
  guide: GuideOptions['lines'][number],
  look: GuideOptions,
) {
  const at = scales[guide.axis].getPixelForValue(guide.at);
  const upright = guide.axis === 'x';
  ctx.strokeStyle = ctx.fillStyle = look.colour;
  ctx.lineWidth = 1;
  ctx.setLineDash([3, 3]);
  ctx.stroke(new Path2D(upright ? `M${at} ${area.top}V${area.bottom}` : `M${area.left} ${at}H${area.right}`));

  const width = ctx.measureText(guide.label).width;
  const x = upright ? (at + 4 + width > area.right ? at - 4 - width : at + 4) : area.right - 4 - width;
  const y = upright ? area.top + 11 : at - area.top < 16 ? at + 13 : at - 5;
  // A halo keeps the label legible over a curve.
  ctx.setLineDash([]);
  ctx.strokeStyle = look.ground;
  ctx.lineWidth = 3;
  ctx.strokeText(guide.label, x, y);
  ctx.fillText(guide.label, x, y);
}

/** Paints the chart's ground, and its labelled reference lines such as the nominal α. */
export const guidesPlugin: Plugin<'line' | 'bar', GuideOptions> = {
  id: 'guides',
  beforeDraw({ ctx, width, height }, _, { ground }) {
    ctx.fillStyle = ground;
    ctx.fillRect(0, 0, width, height);
  },
  afterDatasetsDraw(chart, _, options) {
    chart.ctx.save();
    Object.assign(chart.ctx, {
      font: options.font,
      textAlign: 'left',
      textBaseline: 'alphabetic',
      lineJoin: 'round',
    });
    for (const guide of options.lines) drawGuide(chart, guide, options);
    chart.ctx.restore();
  },
};
