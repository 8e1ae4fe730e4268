import type { DataMap, DataPreview, Study } from '../../app/contract/data';

export type MapKey = Exclude<keyof DataMap, 'where'>;

const ENCODINGS = {
  'utf-8': 'UTF-8',
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  gbk: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
};

/** Keys that say the same thing in another way, or that only make sense for the old choice. */
const DISPLACED: Partial<Record<MapKey, MapKey[]>> = {
  time: ['start', 'end', 'dateOrder', 'countStartDay', 'unit'],
  start: ['time', 'unit'],
  end: ['time', 'unit'],
  event: ['censor', 'eventValue'],
  censor: ['event', 'eventValue'],
  ongoing: ['ongoingValue'],
  arm: ['treatment', 'control', 'poolArms'],
  treatment: ['poolArms'],
  poolArms: ['treatment'],
};

const SWITCHES: MapKey[] = ['countStartDay', 'poolArms'];

export function withChoice(map: DataMap, key: MapKey, value: string): DataMap {
  if (key === 'sheet') return value ? { sheet: value } : {};
  const gone: string[] = [key, ...(DISPLACED[key] ?? [])];
  const kept = Object.entries(map).filter(([name]) => !gone.includes(name));
  return Object.fromEntries(
    value ? [...kept, [key, SWITCHES.includes(key) ? value === 'true' : value]] : kept,
  );
}

export const valuesOf = ({ columns }: DataPreview, column?: string) =>
  columns.find(({ name }) => name.toLowerCase() === column?.toLowerCase())?.values?.filter(Boolean) ?? [];

/** What can be said about this file, with the options that it offers. */
export function mappingChoices(preview: DataPreview, study: Study) {
  const { map, sheets } = preview;
  const asThemselves = (values: string[]) => values.map((value): [string, string] => [value, value]);
  const columns = asThemselves(preview.columns.map(({ name }) => name).filter(Boolean));
  const arms = asThemselves(valuesOf(preview, map.arm));
  const ifDated = (options: Record<string, string>) => (map.start ? Object.entries(options) : []);
  const topics: Record<string, [MapKey, string, [string, string][]][]> = {
    Time: [
      ['time', 'Time', columns],
      ['unit', 'Time unit', map.start ? [] : asThemselves(['days', 'weeks', 'months', 'years'])],
      ['start', 'Or start date', columns],
      ['end', 'End date', columns],
      ['dateOrder', 'Date order', ifDated({ 'day-month': 'Day first', 'month-day': 'Month first' })],
      ['countStartDay', 'Count the start day', ifDated({ true: 'Yes, as in ADaM', false: 'No' })],
    ],
    Event: [
      ['event', 'Event flag', columns],
      ['eventValue', 'Value for an event', asThemselves(valuesOf(preview, map.event))],
      ['censor', 'Or censoring flag', columns],
      ['ongoing', 'Still followed', columns],
      ['ongoingValue', 'Value for still followed', asThemselves(valuesOf(preview, map.ongoing))],
    ],
    Arms: [
      ['arm', 'Arm', columns],
      ['treatment', 'Treatment arm', arms],
      ['control', 'Control arm', study === 'phase3' ? arms : []],
      [
        'poolArms',
        'Or pool the arms',
        study === 'phase2' && arms.length > 1 ? [['true', 'As one cohort']] : [],
      ],
    ],
    File: [
      ['sheet', 'Sheet', asThemselves(sheets.length > 1 ? sheets : [])],
      ['subject', 'Subject', columns],
      ['decimal', 'Decimal mark', asThemselves(['point', 'comma'])],
      ['encoding', 'Text encoding', Object.entries(ENCODINGS)],
    ],
  };
  return Object.entries(topics).map(([topic, choices]) => ({
    topic,
    choices: choices.flatMap(([key, label, options]) => (options.length ? { key, label, options } : [])),
  }));
}
