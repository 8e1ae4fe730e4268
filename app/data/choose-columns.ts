import type { DataMap } from '../contract/data';
import { COLUMN_NAMES, ROLES, type Role } from './column-names';
import { groupRows, type Column, type Table } from './table';
import { valueKey } from './values/cells';
import { advise, quote } from './wording';

export interface Columns {
  subject?: Column;
  arm?: Column;
  ongoing?: Column;
  followUp: { time: Column } | { start: Column; end: Column };
  outcome: { event: Column } | { censor: Column };
}

/** Takes the columns that the map names, recognises the rest, and writes all their names into the map. */
export function chooseColumns(table: Table, map: DataMap): Columns {
  if (map.time && (map.start || map.end))
    throw table.error(
      'both a time column ("time") and dates ("start", "end") are chosen. Keep one or the other.',
    );
  if (map.censor && (map.event || map.eventValue !== undefined))
    throw table.error('both an event ("event", "eventValue") and a "censor" column are chosen. Keep one.');

  const chosen: Partial<Record<Role, Column>> = {};
  for (const role of ROLES) if (map[role]) chosen[role] = table.require(map[role], role);
  const isFree = (name: string) =>
    !table.named(name).some((column) => Object.values(chosen).includes(column));
  const recognise = (role: Role, names = COLUMN_NAMES[role]) =>
    (chosen[role] ??= table.find(...names.filter(isFree)));

  recognise('subject');
  recognise('ongoing');
  recognise('arm', armNames(table, map));
  const isAdtte = table.named('aval').length > 0 && table.named('cnsr').length > 0;
  if (!chosen.start && !chosen.end) recognise('time', isAdtte ? ['aval'] : undefined);
  if (!chosen.time) for (const role of ['start', 'end'] as const) recognise(role);
  if (!chosen.censor && (!isAdtte || map.eventValue !== undefined)) recognise('event');
  if (!chosen.event && map.eventValue === undefined) recognise('censor');
  for (const role of ROLES) if (chosen[role]) map[role] = chosen[role].name;

  const { subject, arm, ongoing, time, start, end, event, censor } = chosen;
  const followUp = time ? { time } : start && end && { start, end };
  if (!followUp)
    throw table.error(
      `no column of follow-up times, or pair of dates, is recognised. ${table.describeColumns()} ` +
        advise('Choose them', { time: 'NAME', unit: 'days' }, { start: 'NAME', end: 'NAME' }),
    );
  const outcome = event ? { event } : censor && { censor };
  if (!outcome)
    throw table.error(
      `no event column (1 is an event) or censoring column (0 is an event) is recognised. ` +
        `${table.describeColumns()} ${advise('Choose one', { event: 'NAME' }, { censor: 'NAME' })}`,
    );
  const flag = event ?? censor;
  if (time && time === flag)
    throw table.error(`${quote(time.name)} is chosen as both the time and the outcome.`);
  if (start && start === end)
    throw table.error(`${quote(start.name)} is chosen as both the start and the end.`);
  return { subject, arm, ongoing, followUp, outcome };
}

/** ADaM has each arm as a name, a code and a number. Columns that hold the map's value come first. */
function armNames(table: Table, map: DataMap): string[] {
  const wanted = map.treatment ?? map.control;
  if (wanted === undefined || map.arm) return COLUMN_NAMES.arm;
  const holding = COLUMN_NAMES.arm.filter((name) =>
    table.named(name).some((column) => groupRows(table.rows, column).has(valueKey(wanted))),
  );
  return [...holding, ...COLUMN_NAMES.arm];
}
