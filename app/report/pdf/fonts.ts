import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';

export type Family = 'text' | 'mono' | 'symbols' | 'chinese';

const packaged = (path: string) => readFileSync(createRequire(import.meta.url).resolve(path));
const inlined = (module: { default: string }) => Buffer.from(module.default.split(',')[1], 'base64');

const PACKAGED_FILES = {
  mono: 'dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf',
  symbols: 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf',
  chinese: '@expo-google-fonts/noto-sans-sc/400Regular/NotoSansSC_400Regular.ttf',
};

export interface Face {
  bytes: Buffer;
  font: Font;
}

/** Only the text family has a bold face. */
export type FindFace = (family: Family, bold?: boolean) => Face;

const open = (bytes: Buffer): Face => ({ bytes, font: create(bytes) as Font });

/** The fonts ship with the product, so no machine's own fonts affect a PDF. Fallbacks are read when first needed. */
export async function loadFonts(): Promise<FindFace> {
  const regular = open(inlined(await import('../../../resources/fonts/source-sans-3-regular.ttf?inline')));
  const semibold = open(inlined(await import('../../../resources/fonts/source-sans-3-semibold.ttf?inline')));
  const opened: Partial<Record<Family, Face>> = {};
  return (family, bold) => {
    if (family === 'text') return bold ? semibold : regular;
    return (opened[family] ??= open(packaged(PACKAGED_FILES[family])));
  };
}
