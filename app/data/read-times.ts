import type { Columns } from './choose-columns';
import type { Cell } from './formats/document';
import { MONTHS_LIMIT } from './limits';
import type { Reading } from './reading';
import { cellOf, groupRows, type Column, type Row, type Table } from './table';
import { isMissing, nameKey } from './values/cells';
import { parseDate } from './values/dates';
import { markShownBy, parseNumber, type DecimalMark } from './values/numbers';
import { parseUnit, toMonths, unitNamedIn, UNITS, type Unit } from './values/units';
import { advise, quote } from './wording';

/** Beyond twenty years, times that are only assumed to be months are more likely days. */
const MOST_ASSUMED_MONTHS = 240;
const UNIT_ADVICE = advise('Choose the unit', ...UNITS.map((unit) => ({ unit })));

/** Each row's follow-up in months, from a column of times. */
export function readTimes(
  table: Table,
  rows: Row[],
  time: Column,
  columns: Columns,
  reading: Reading,
): number[] {
  table.requireValues(rows, time, 'time');
  const stated = statedUnits(table, rows, time, reading);
  const units = stated ?? [defaultUnit(table, rows, time)];
  const mark = chooseMark(table, rows, time, units, reading);
  const values = table.read(rows, time, 'time', (cell) => parseTime(cell, mark), explainTime(mark));
  const months = values.map((value, index) => toMonths(value, units[index] ?? units[0]));

  const longest = months.reduce((best, value, index) => (value > months[best] ? index : best), 0);
  const refuse = (why: string) =>
    table.error(`${quote(cellOf(rows[longest], time))} ${why}. ${UNIT_ADVICE}`, time, rows[longest]);
  if (months[longest] >= MONTHS_LIMIT)
    throw refuse(`${units[longest] ?? units[0]} is over 80 years: the value or the unit is wrong`);
  const isDoubtful = !stated && units[0] === 'months' && months[longest] > MOST_ASSUMED_MONTHS;
  const isTemplate = 'event' in columns.outcome && nameKey(columns.outcome.event.name) === 'event';
  if (isDoubtful && !isTemplate) throw refuse('is long for months, and no unit is given');

  const distinct = [...new Set(units)];
  if (distinct.length === 1 && !isDoubtful) reading.map.unit = distinct[0];
  reading.notes.push(
    `Times in ${quote(time.name)} are read as ${distinct.join(' and ')}` +
      (stated ? '.' : ', since no unit is given.') +
      (isDoubtful ? ` The longest is ${values[longest]}: are they days? ${UNIT_ADVICE}` : ''),
  );
  return months;
}

function parseTime(cell: Cell, mark: DecimalMark): number | undefined {
  const value = parseNumber(cell, mark);
  // Math.abs turns -0 into 0.
  return value !== undefined && value >= 0 ? Math.abs(value) : undefined;
}

const explainTime = (mark: DecimalMark) => (cell: Cell) => {
  if (parseNumber(cell, mark) !== undefined) return `the time ${quote(cell)} is negative. Correct it.`;
  if (markShownBy(cell))
    return `${quote(cell)} does not have the decimal ${mark} that the column is read with.`;
  if (parseDate(cell, 'day-month') ?? parseDate(cell, 'month-day'))
    return `${quote(cell)} is a date and not a length of time. ${advise('Correct it, or choose two columns of dates', { start: 'NAME', end: 'NAME' })}`;
  return `${quote(cell)} is not a number. Correct it.`;
};

/** One unit for each row or one for all, where the file or the map gives any. */
function statedUnits(table: Table, rows: Row[], time: Column, { map }: Reading): Unit[] | undefined {
  const column = nameKey(time.name) === 'aval' ? table.find('avalu') : table.find('timeunit', 'unit');
  const givesUnit = (cell: Cell) =>
    column && nameKey(column.name) === 'avalu' ? !isMissing(cell) : parseUnit(cell);
  if (!column || !rows.some((row) => givesUnit(cellOf(row, column)))) {
    const unit = map.unit ?? unitNamedIn(time.name);
    return unit && [unit];
  }
  if (map.unit) {
    for (const { text, rows: sharing } of groupRows(rows, column).values())
      if ((parseUnit(text) ?? map.unit) !== map.unit)
        throw table.error(
          `the file gives the unit ${quote(text)}, but "${map.unit}" is chosen. Clear the choice ("unit"), or correct the file.`,
          column,
          sharing[0],
        );
    return [map.unit];
  }
  const explain = (cell: Cell) => `${quote(cell)} is not days, weeks, months or years. ${UNIT_ADVICE}`;
  return table.read(rows, column, 'unit', parseUnit, explain);
}

function defaultUnit(table: Table, rows: Row[], time: Column): Unit {
  const key = nameKey(time.name);
  if (key === 'time') return 'months';
  if (key !== 'aval') throw table.error(`the unit of these times is not given. ${UNIT_ADVICE}`, time);
  const parameter = table.find('param');
  const label = parameter ? String(cellOf(rows[0], parameter)) : '';
  // Only a unit in brackets counts: "Survival at 12 months" says nothing of AVAL.
  const unit = unitNamedIn(/[([]\D*[)\]]\s*$/.exec(label)?.[0] ?? '');
  if (!unit || unit === 'days') return 'days';
  throw table.error(
    `without AVALU the times would be days, but the parameter is ${quote(label)}. ${advise('Choose the unit', { unit })}`,
    parameter,
    rows[0],
  );
}

function chooseMark(table: Table, rows: Row[], time: Column, units: Unit[], reading: Reading): DecimalMark {
  const { map, document } = reading;
  if (map.decimal) return map.decimal;
  const shown = rows.map((row) => markShownBy(cellOf(row, time)));
  let mark = shown.find((each) => each === 'point' || each === 'comma');
  const unclear = rows[shown.indexOf('either')];
  if (!mark && unclear) {
    const text = String(cellOf(unclear, time));
    mark = text.includes('.') ? 'point' : 'comma';
    // A thousand days is a possible follow-up; a thousand months is not.
    const mayBeThousands = units.includes('days') || units.includes('weeks');
    if (mayBeThousands && !(mark === 'point' && document?.separator === ','))
      throw table.error(
        `the ${mark} in ${quote(text)} may mark decimals or thousands. ` +
          advise('Choose the decimal mark', { decimal: 'point' }, { decimal: 'comma' }),
        time,
        unclear,
      );
  }
  if (mark === 'comma') {
    map.decimal = mark;
    reading.notes.push('Times are read with a decimal comma.');
  }
  return mark ?? 'point';
}
