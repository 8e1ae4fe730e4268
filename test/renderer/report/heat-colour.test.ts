import { expect, test } from 'vitest';
import { heatColour } from '../../../renderer/report/heat-colour';

// Relative luminance, as WCAG 2 defines it.
function luminance(colour) {
  const linear = colour
    .match(/\d+/g)
    .map((channel) => channel / 255)
    .map((share) => (share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4));
  return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2];
}

test.each(['light', 'dark'])('text has a contrast of 4.5:1 on every shade in %s', (theme) => {
  for (let step = 0; step <= 1000; step++) {
    const { background, color } = heatColour(step / 1000, theme);
    const ground = luminance(background) + 0.05;
    expect(color === '#fff' ? 1.05 / ground : ground / 0.05, `shade ${step / 1000}`).toBeGreaterThanOrEqual(
      4.5,
    );
  }
});
