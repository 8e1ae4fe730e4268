import type { Store } from './open-store';

const SHORTEST_PREFIX = 4;

/** The ids that begin with what the user typed. */
export function findIds(store: Store, table: 'runs' | 'designs', prefix: string): string[] {
  if (prefix.length < SHORTEST_PREFIX || !/^[\da-f-]+$/i.test(prefix)) return [];
  const select = store.prepare<[string], string>(`SELECT id FROM ${table} WHERE id GLOB ?`).pluck();
  return select.all(`${prefix.toLowerCase()}*`);
}
