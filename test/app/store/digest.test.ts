import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { digestOf } from '../../../app/store/digest';

test('a digest is the SHA-256 of the JSON with sorted keys and no spaces', () => {
  const canonical = '{"a":[0,1e-7,"δ"],"b":{"c":null,"d":1e+21}}';
  expect(digestOf({ b: { d: 1e21, c: null }, a: [-0, 0.0000001, 'δ'] })).toBe(
    createHash('sha256').update(canonical).digest('hex'),
  );
});

test.each([NaN, Infinity, -Infinity])('%d has no digest', (value) => {
  expect(() => digestOf({ rows: [{ reject: [value] }] })).toThrow(/is not allowed/);
});
