const STOPS = [
  [240, 246, 252],
  [140, 190, 230],
  [18, 78, 148],
];
/** Where the ground's luminance passes 0.18, so that black and white both have a contrast of 4.5:1. */
const WHITE_TEXT_FROM = 0.808;

/** The same in both themes, so that "darker" always means what the report says it does. */
export function heatColour(shade: number): { background: string; color: string } {
  const half = shade < 0.5 ? 0 : 1;
  const [from, to] = STOPS.slice(half);
  const channels = from.map((channel, index) =>
    Math.round(channel + (2 * shade - half) * (to[index] - channel)),
  );
  return { background: `rgb(${channels.join(' ')})`, color: shade < WHITE_TEXT_FROM ? '#000' : '#fff' };
}
