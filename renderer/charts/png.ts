export function pngOf(canvas: HTMLCanvasElement, name: string) {
  return { name: `${name}.png`, base64: canvas.toDataURL('image/png').split(',')[1] };
}

const PIXELS_PER_LETTER = 6.4;

/** A note in small type, broken at spaces to fit a picture's width. */
export function noteLines(note: string, pixels: number): string[] {
  const line = new RegExp(`\\S.{0,${Math.floor(pixels / PIXELS_PER_LETTER)}}(?= |$)`, 'g');
  return note.match(line) ?? [];
}
