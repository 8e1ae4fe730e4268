import { getDocumentProxy } from 'unpdf';

/** Reads a PDF with pdf.js, which shares no code with the writer. `overflow` is text outside the side margins. */
export async function readPdf(bytes: Uint8Array) {
  const document = await getDocumentProxy(new Uint8Array(bytes));
  const pages: string[] = [];
  const overflow: string[] = [];
  const lastLines: string[] = [];
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    const items = (await page.getTextContent()).items.filter((item) => 'str' in item);
    pages.push(
      items
        .map(({ str, hasEOL }) => str + (hasEOL ? ' ' : ''))
        .join('')
        .replace(/\s+/g, ' '),
    );
    const upright = items.filter(({ str, transform }) => str.trim() && transform[1] === 0);
    const outside = upright.filter(
      ({ transform, width }) => transform[4] < 55 || transform[4] + width > page.view[2] - 55,
    );
    overflow.push(...outside.map(({ str }) => str));
    const body = upright.filter(({ transform }) => transform[5] > 50);
    const lowest = Math.min(...body.map(({ transform }) => transform[5]));
    lastLines.push(
      body
        .filter(({ transform }) => transform[5] === lowest)
        .map(({ str }) => str)
        .join(' '),
    );
  }
  return { document, pages, text: pages.join(' '), overflow, lastLines };
}
