const LIGHTEST = [240, 246, 252];
const DARKEST = [20, 74, 134];
/** Where the ground's luminance passes 0.18, so that black and white both have a contrast of 4.5:1. */
const WHITE_TEXT_FROM = 0.735;

/** The same in both themes, so that "darker" always means what the report says it does. */
export function heatColour(shade: number): { background: string; color: string } {
  const channels = LIGHTEST.map((light, index) => Math.round(light + shade * (DARKEST[index] - light)));
  return { background: `rgb(${channels.join(' ')})`, color: shade < WHITE_TEXT_FROM ? '#000' : '#fff' };
}
