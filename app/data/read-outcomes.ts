import type { Columns } from './choose-columns';
import type { Cell } from './formats/document';
import type { Reading } from './reading';
import { groupRows, listGroups, type Column, type Group, type Row, type Table } from './table';
import { nameKey, valueKey } from './values/cells';
import { parseFlag } from './values/flags';
import { advise, quote } from './wording';

/** No list of outcomes or of reasons for censoring is longer. */
const MOST_CODES = 15;
const EVENT_WORDS = new Map([
  ['event', true],
  ['censored', false],
  ['censor', false],
]);

const numberIn = (cell: Cell) => Number(valueKey(cell).replace(',', '.') || NaN);

/** Whether each row had the event. */
export function readEvents(table: Table, rows: Row[], { outcome }: Columns, reading: Reading): boolean[] {
  const column = 'event' in outcome ? outcome.event : outcome.censor;
  table.requireValues(rows, column, 'outcome');
  const groups = groupRows(rows, column);
  refuseTimes(table, column, [...groups.values()]);
  const { eventValue } = reading.map;
  if ('censor' in outcome) {
    reading.notes.push(`In ${quote(column.name)}, 0 is an event and every positive value is censored.`);
    const explain = (cell: Cell) =>
      `${quote(cell)} is neither 0 (an event) nor a positive number (censored).`;
    return table.read(rows, column, 'outcome', parseCensor, explain);
  }
  if (eventValue !== undefined) {
    checkEventValue(table, column, groups, eventValue, reading);
    return table.read(rows, column, 'outcome', (cell) => valueKey(cell) === valueKey(eventValue), String);
  }
  if (nameKey(column.name) === 'cnsr')
    throw table.error(
      'in CDISC data 0 is the event here, so reading it as "event" would swap events and censoring. ' +
        advise('Choose it as the censoring column', { censor: column.name }),
      column,
    );
  if (groups.has('2') && [...groups.keys()].every((key) => key === '1' || key === '2'))
    throw table.error(
      'the event is coded 1/2, and programs differ on which is the event (in R it is 2). ' +
        advise('Choose the value that marks an event', { eventValue: 2 }, { eventValue: 1 }),
      column,
      groups.get('2')?.rows[0],
    );
  const explain = (cell: Cell) =>
    `${quote(cell)} is not an event flag (1/0, TRUE/FALSE or yes/no). Correct it. ` +
    advise('For another coding, choose the value that marks an event', { eventValue: 'VALUE' });
  const events = table.read(rows, column, 'outcome', parseEvent, explain);
  reading.notes.push(`In ${quote(column.name)}, 1 (TRUE, yes) is an event and 0 (FALSE, no) is censored.`);
  return events;
}

const parseEvent = (cell: Cell) => parseFlag(cell) ?? EVENT_WORDS.get(valueKey(cell));

function parseCensor(cell: Cell): boolean | undefined {
  const censored = parseFlag(cell) ?? (numberIn(cell) > 0 || undefined);
  return censored === undefined ? EVENT_WORDS.get(valueKey(cell)) : !censored;
}

function refuseTimes(table: Table, column: Column, groups: Group[]): void {
  const numeric = groups.filter(({ text }) => numberIn(text) >= 0);
  const fractional = numeric.find(({ text }) => !Number.isInteger(numberIn(text)));
  if (!fractional && numeric.length <= MOST_CODES) return;
  const example = fractional ?? numeric.find(({ text }) => numberIn(text) > 1) ?? numeric[0];
  throw table.error(
    `${quote(example.text)} is not an event flag: the column seems to hold times. ` +
      advise('Choose the column that flags events or censoring', { event: 'NAME' }, { censor: 'NAME' }),
    column,
    example.rows[0],
  );
}

function checkEventValue(
  table: Table,
  column: Column,
  groups: Map<string, Group>,
  eventValue: Cell | boolean,
  { notes }: Reading,
): void {
  const others = [...groups].filter(([key]) => key !== valueKey(eventValue)).map(([, group]) => group);
  // With a single value, nobody may have had the event yet.
  if (others.length === groups.size && groups.size > 1)
    throw table.error(
      `no row has ${quote(eventValue)}, which is chosen as "eventValue". The values are ${listGroups(others)}.` +
        table.encodingAdvice(String(eventValue)),
      column,
    );
  notes.push(
    `In ${quote(column.name)}, ${quote(eventValue)} is an event.` +
      (others.length > 0 ? ` Censored: ${listGroups(others)}.` : ''),
  );
}

/** The rows of censored subjects who are no longer followed. */
export function readLeavers(
  table: Table,
  censored: Row[],
  { ongoing }: Columns,
  { map: { ongoingValue }, notes }: Reading,
): Set<Row> {
  if (!ongoing) {
    if (ongoingValue !== undefined)
      throw table.error(
        `"ongoingValue" is chosen, but not its column. ${advise('Choose the column', { ongoing: 'NAME' })}`,
      );
    notes.push('There is no "ongoing" column, so every censored subject counts as still followed.');
    return new Set();
  }
  const explain = (cell: Cell) =>
    `${quote(cell)} is neither 1 (TRUE, yes: still followed) nor 0 (FALSE, no: has left). ` +
    advise('For another coding, choose the value for still followed', { ongoingValue: 'VALUE' });
  const parse =
    ongoingValue === undefined ? parseFlag : (cell: Cell) => valueKey(cell) === valueKey(ongoingValue);
  const flags = table.read(censored, ongoing, 'ongoing flag of a censored subject', parse, explain);
  const leavers = new Set(censored.filter((_, index) => !flags[index]));
  notes.push(
    `By ${quote(ongoing.name)}, ${leavers.size} of the ${censored.length} censored have left the study.`,
  );
  if (ongoingValue === undefined) return leavers;
  const reasons = listGroups(groupRows([...leavers], ongoing).values());
  // A misspelt value would silently take every censored subject out of the prediction.
  if (leavers.size > 0 && !groupRows(table.rows, ongoing).has(valueKey(ongoingValue)))
    throw table.error(
      `no row has ${quote(ongoingValue)}, which is chosen as "ongoingValue". The censored have ${reasons}.` +
        table.encodingAdvice(String(ongoingValue)),
      ongoing,
    );
  notes.push(`${quote(ongoingValue)} is still followed.${leavers.size > 0 ? ` Left: ${reasons}.` : ''}`);
  return leavers;
}
