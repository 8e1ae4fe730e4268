import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ttf': 'font/ttf',
  '.woff2': 'font/woff2',
};

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'", // The live preview compiles the core's WebAssembly.
  "style-src 'self'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

export interface RendererFile {
  body: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

/** The built renderer by URL path. Hosts look requests up here, so no request ever names a path on disk. */
export function loadRendererFiles(folder: string): Map<string, RendererFile> {
  if (!existsSync(join(folder, 'index.html'))) {
    throw new Error(`The app's screens are not in ${folder}. Run "npm run build", or install it again.`);
  }
  const files = new Map<string, RendererFile>();
  for (const path of listFiles(folder)) {
    const type = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream';
    files.set(path === '/index.html' ? '/' : encodeURI(path), {
      body: readFileSync(join(folder, path)),
      headers: { ...SECURITY_HEADERS, 'Content-Type': type },
    });
  }
  return files;
}

// Not readdir's `recursive`: Electron implements that separately inside an asar, and has had faults in it.
function listFiles(folder: string, prefix = ''): string[] {
  return readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    const path = `${prefix}/${entry.name}`;
    return entry.isDirectory() ? listFiles(folder, path) : [path];
  });
}
