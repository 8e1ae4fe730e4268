import { createHash } from 'node:crypto';
import canonicalize from 'canonicalize';

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** The SHA-256 of a value's canonical JSON (RFC 8785). It throws on NaN and Infinity, which JSON cannot hold. */
export function digestOf(value: object): string {
  return sha256(canonicalize(value) as string);
}

export function sameContent(a: unknown, b: unknown): boolean {
  return canonicalize(a) === canonicalize(b);
}
