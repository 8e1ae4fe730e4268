import type { FileContent } from '../../app/contract/calls';

export function toFileContent(name: string, blob: Blob): Promise<FileContent> {
  const reader = new FileReader();
  return new Promise((resolve, reject) => {
    reader.onload = () => resolve({ name, base64: String(reader.result).split(';base64,')[1] ?? '' });
    reader.onerror = () => reject(new Error(`${name} could not be read.`));
    reader.readAsDataURL(blob);
  });
}

export function fromBase64(base64: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}
