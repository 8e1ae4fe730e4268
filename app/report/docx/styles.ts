import type { INumberingOptions, IStylesOptions } from 'docx';

const heading = (size: number, before: number, color: string) => ({
  run: { size, bold: true, color },
  paragraph: { keepNext: true, spacing: { before, after: 80 } },
});

const style = (id: string, name: string, run: object, paragraph: object) => ({
  id,
  name,
  basedOn: 'Normal',
  run,
  paragraph,
});

/** Named styles, so that pasted text takes on the look of the sponsor's own template. Sizes are in half-points. */
export const STYLES: IStylesOptions = {
  default: {
    document: {
      run: { font: 'Calibri', size: 21, language: { value: 'en-GB' } },
      paragraph: { spacing: { after: 120 } },
    },
    title: heading(38, 0, '1D3F66'),
    heading1: heading(28, 320, '1D3F66'),
    heading2: heading(23, 200, '000000'),
  },
  paragraphStyles: [
    { id: 'Normal', name: 'Normal', quickFormat: true },
    style('Subtitle', 'Subtitle', { color: '555B63' }, {}),
    style(
      'Caption',
      'caption',
      { bold: true, size: 20 },
      { keepNext: true, spacing: { before: 160, after: 60 } },
    ),
    style('TableText', 'Table Text', { size: 18 }, { spacing: { before: 25, after: 25 } }),
    style('TableNote', 'Table Note', { size: 16, color: '555B63' }, { spacing: { before: 60, after: 200 } }),
    style('Fact', 'Fact', {}, { spacing: { after: 50 } }),
    style(
      'Notice',
      'Notice',
      {},
      { keepLines: true, indent: { left: 200 }, spacing: { before: 120, after: 200 } },
    ),
    style('Code', 'Code', { font: 'Consolas', size: 16 }, { indent: { left: 240 } }),
    style('Running', 'Running Head', { size: 16, color: '555B63' }, { spacing: { after: 0 } }),
  ],
};

const list = (reference: string, format: 'decimal' | 'bullet', text: string) => ({
  reference,
  levels: [{ level: 0, format, text, style: { paragraph: { indent: { left: 340, hanging: 340 } } } }],
});

export const NUMBERING: INumberingOptions = {
  config: [list('steps', 'decimal', '%1.'), list('points', 'bullet', '•')],
};
