import type { Chart, Plugin } from 'chart.js';
import type { ChartBlock } from '../../app/contract/view';

type Guide = ChartBlock['guides'][number];

export interface GuideOptions {
  lines: Guide[];
  colour: string;
  ground: string;
  font: string;
}

/** The room above and beside the plot that the guides' labels take, where no curve can cross them. */
export function guideMargins(guides: Guide[]) {
  const longest = (side: Guide['axis']) =>
    Math.max(0, ...guides.filter(({ axis }) => axis === side).map(({ label }) => label.length));
  return { top: longest('x') ? 16 : 4, right: 4 + 6.5 * longest('y') };
}

function drawGuides({ ctx, chartArea: area, scales, width }: Chart, { lines, colour, font }: GuideOptions) {
  Object.assign(ctx, {
    font,
    strokeStyle: colour,
    fillStyle: colour,
    textAlign: 'left',
    textBaseline: 'middle',
  });
  ctx.lineWidth = 1;
  ctx.setLineDash([3, 3]);
  let freeFrom = 0;
  for (const { axis, at, label } of lines) {
    const pixel = scales[axis].getPixelForValue(at);
    ctx.stroke(
      new Path2D(
        axis === 'x' ? `M${pixel} ${area.top}V${area.bottom}` : `M${area.left} ${pixel}H${area.right}`,
      ),
    );
    if (axis === 'y') {
      ctx.fillText(label, area.right + 7, pixel);
      continue;
    }
    const length = ctx.measureText(label).width;
    const left = Math.max(0, Math.min(pixel - length / 2, width - length));
    if (left < freeFrom) continue;
    ctx.fillText(label, left, area.top - 8);
    freeFrom = left + length + 2;
  }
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
    drawGuides(chart, options);
    chart.ctx.restore();
  },
};
