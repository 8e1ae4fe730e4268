import { max, minIndex } from 'd3-array';
import type { InterimRequest } from '../analysis/requests';
import { boundariesFor } from '../boundaries/boundaries';
import { eventsAt } from '../boundaries/sample-size';
import { spendingOf } from '../boundaries/schedules';
import type { Design } from '../design/design';
import { InputError } from '../input-error';
import type { Boundary } from '../results/plan';

const LONGEST_ELAPSED = 1200;
/** Follow-up counted in whole days, both ends included, can pass the elapsed time by this much. */
const DAY_ROUNDING = 0.1;

/** Where a data cut stands in the design's sequence of looks. */
export interface PlacedLook extends Boundary {
  name: string;
  isFinal: boolean;
  /** IA1 of a design that times its IA2. */
  choosesTiming: boolean;
  events: number;
  targetEvents: number;
  elapsedMonths: number;
}

/** A look further than this from its target, as a share of it, may be the wrong data cut. */
export const FAR_FROM_TARGET = 0.1;

/**
 * A committee may follow the printed table where it differs from the recommendation. So the second look of a timed trial
 * is the candidate whose count it has, and is never taken for the final one, which spends all α, while far short of it.
 */
function secondFraction({ timing, phase3 }: Design, recommended: number, events: number): number {
  const onTarget = timing.candidateEvents.indexOf(events);
  if (onTarget >= 0) return timing.candidates[onTarget];
  if (recommended < 1 || events >= (1 - FAR_FROM_TARGET) * phase3.events) return recommended;
  return timing.candidates[minIndex(timing.candidateEvents, (target) => Math.abs(target - events))];
}

function plannedFraction(design: Design, { earlierLooks, final }: InterimRequest, events: number): number {
  const before = earlierLooks.at(-1);
  if (before?.action === 'stop' || before?.action === 'end') {
    throw new InputError(`The trial ended at its ${before.name} analysis, so no look can follow it.`);
  }
  if (final) return 1;
  if (!before) return design.monitoring.fractions[0];
  const recommended = typeof before.action === 'number' ? before.action : 1;
  const isTimedSecond = earlierLooks.length === 1 && design.timing.candidates.length > 0;
  return isTimedSecond ? secondFraction(design, recommended, events) : recommended;
}

function elapsedMonthsOf({ data, elapsedMonths }: InterimRequest): number {
  const longest = max([...data.treatment, ...data.control], ({ months }) => months) ?? 0;
  if (elapsedMonths === null) return longest;
  if (elapsedMonths > 0 && elapsedMonths >= longest - DAY_ROUNDING && elapsedMonths <= LONGEST_ELAPSED)
    return elapsedMonths;
  throw new InputError(
    `The months elapsed since phase III began must be from ${longest.toFixed(2)}, its longest follow-up, to ${LONGEST_ELAPSED}, ` +
      `not ${Number(elapsedMonths.toFixed(2))}. Check the dates, and the time unit of the file.`,
  );
}

export function placeLook(design: Design, request: InterimRequest): PlacedLook {
  const { data, earlierLooks } = request;
  const finalEvents = design.phase3.events;
  const events = [...data.treatment, ...data.control].filter(({ event }) => event).length;
  const planned = plannedFraction(design, request, events);
  const before = earlierLooks.at(-1);
  if (events === 0)
    throw new InputError(
      'The phase III data hold no event, so there is nothing to analyse yet. Check the event column.',
    );
  if (before && events < before.events + Number(!request.final)) {
    throw new InputError(
      `The phase III data hold ${events} events, and ${before.name} already had ${before.events}. A later look needs a later data cut.`,
    );
  }

  const targetEvents = eventsAt(planned, finalEvents);
  const fraction = events === targetEvents ? planned : events / finalEvents;
  const isFinal = planned === 1 || events >= finalEvents;
  // An interim boundary does not depend on the looks after it, so a final one at 1 can stand for them all.
  const fractions = [...earlierLooks.map((look) => look.fraction), fraction, ...(isFinal ? [] : [1])];
  return {
    ...boundariesFor(spendingOf(design, 'bayesian'), fractions)[earlierLooks.length],
    name: isFinal ? 'final' : `IA${earlierLooks.length + 1}`,
    isFinal,
    choosesTiming: !isFinal && !before && design.timing.candidates.length > 0,
    events,
    targetEvents: isFinal ? finalEvents : targetEvents,
    elapsedMonths: elapsedMonthsOf(request),
  };
}
