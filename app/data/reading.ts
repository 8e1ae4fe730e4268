import type { DataMap } from '../contract/data';
import type { Document } from './formats/document';
import type { Table } from './table';

/** What has been learnt of a file so far. Each step adds to it, so a preview can show it after a step fails. */
export interface Reading {
  /** The user's map, completed with what was recognised. */
  map: DataMap;
  notes: string[];
  document?: Document;
  table?: Table;
}
