// A second implementation of a simulated trial: objects, doubles, sorting and the textbook formulas. It shares no code
// with the engine, but draws the same uniforms, so the two can be compared trial by trial.
import jStat from 'jstat';
import seedrandom from 'seedrandom';

/** Four xoshiro128++ generators, read in turn. A request is rounded up to a whole turn. */
export function plainStream(key) {
  const seeder = seedrandom(`${JSON.stringify(key)}\0`);
  const words = Array.from({ length: 16 }, () => seeder.int32());
  const states = [0, 1, 2, 3].map((lane) => [0, 1, 2, 3].map((word) => words[4 * word + lane]));
  const rotate = (x, bits) => (x << bits) | (x >>> (32 - bits));
  const next = (s) => {
    const result = (rotate((s[0] + s[3]) | 0, 7) + s[0]) | 0;
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotate(s[3], 11);
    return ((result >>> 8) | 1) / 2 ** 24;
  };
  return (count) =>
    Array.from({ length: Math.ceil(count / 4) }, () => states.map(next))
      .flat()
      .slice(0, count);
}

export function entryMonth(accrual, share) {
  let left = share * jStat.sum(accrual.map(({ months, weight }) => months * weight));
  let start = 0;
  for (const { months, weight } of accrual) {
    if (left < months * weight) return start + left / weight;
    left -= months * weight;
    start += months;
  }
  return start;
}

export const dropoutMonth = (perYear, uniform) =>
  perYear > 0 ? (12 * Math.log(uniform)) / Math.log(1 - perYear) : Infinity;

function drawGroup(stream, count, study, opening, { untreatedRate, hazardRatio, shape, delay }) {
  const entries = stream(count).map((share) => opening + entryMonth(study.accrual, share));
  const hazards = stream(count).map((uniform) => -Math.log(uniform));
  const dropouts = study.dropoutPerYear > 0 ? stream(count) : [];
  const byDelay = untreatedRate * delay ** shape;
  return entries.map((entry, i) => {
    const exposure =
      hazards[i] < byDelay
        ? hazards[i] / untreatedRate
        : delay ** shape + (hazards[i] - byDelay) / (untreatedRate * hazardRatio);
    return {
      entry,
      survival: exposure ** (1 / shape),
      dropout: dropoutMonth(study.dropoutPerYear, dropouts[i]),
    };
  });
}

/** The trials of a block with one phase II case. */
export function plainTrials({
  design,
  purpose,
  truth,
  hazardRatio,
  controlDrift,
  cases: [phase2Case],
  number,
  trials,
}) {
  const { trueWeibullShape: shape, effectDelayMonths: delay } = truth;
  const key = (part, ...more) => [
    String(design.seed),
    purpose,
    part,
    hazardRatio,
    controlDrift,
    shape,
    delay,
    ...more,
    number,
  ];
  const phase3Stream = plainStream(key('phase III'));
  const phase2Stream = plainStream(key('phase II', phase2Case.discrepancy, phase2Case.phase2Patients));
  const { phase2, phase3 } = design;
  const untreatedRate = (Math.LN2 / design.survival.controlMedian ** shape) * Math.exp(controlDrift);
  const treated = Math.round((phase3.patients * phase3.allocationRatio) / (1 + phase3.allocationRatio));
  const hazard = { untreatedRate, hazardRatio, shape, delay };
  return Array.from({ length: trials }, () => ({
    treatment: drawGroup(phase3Stream, treated, phase3, 0, hazard),
    control: drawGroup(phase3Stream, phase3.patients - treated, phase3, 0, { ...hazard, hazardRatio: 1 }),
    phase2: drawGroup(phase2Stream, phase2Case.phase2Patients, phase2, -phase3.startMonth, {
      ...hazard,
      untreatedRate: untreatedRate * Math.exp(phase2Case.discrepancy),
    }),
  }));
}

function riskSets(first, second) {
  const times = [...new Set([...first, ...second].filter(({ event }) => event).map(({ months }) => months))];
  return times.map((time) => {
    const [n1, n2] = [first, second].map((group) => group.filter(({ months }) => months >= time).length);
    const [d1, d2] = [first, second].map(
      (group) => group.filter(({ months, event }) => event && months === time).length,
    );
    return { n1, n2, n: n1 + n2, d1, d: d1 + d2 };
  });
}

export function plainLogRankZ(first, second) {
  const sets = riskSets(first, second);
  const variance = jStat.sum(
    sets.map(({ n1, n2, n, d }) => (n > 1 ? (d * n1 * n2 * (n - d)) / (n * n * (n - 1)) : 0)),
  );
  return variance > 0
    ? jStat.sum(sets.map(({ n1, n, d1, d }) => (d * n1) / n - d1)) / Math.sqrt(variance)
    : 0;
}

/** For times without ties. */
export function plainCox(first, second) {
  const sets = riskSets(first, second);
  let [logHazardRatio, information] = [0, 0];
  for (let round = 0; round < 12; round++) {
    const shares = sets.map(
      ({ n1, n2 }) => (n1 * Math.exp(logHazardRatio)) / (n1 * Math.exp(logHazardRatio) + n2),
    );
    information = jStat.sum(shares.map((share) => share * (1 - share)));
    logHazardRatio += (jStat.sum(sets.map(({ d1 }) => d1)) - jStat.sum(shares)) / information;
  }
  return { logHazardRatio, standardError: 1 / Math.sqrt(information) };
}

/** The three groups at the `target`-th event of phase III, or at its end if there are fewer. */
export function plainLook(trial, target, shape) {
  const phase3 = [...trial.treatment, ...trial.control];
  const hasEvent = ({ survival, dropout }) => survival <= dropout;
  const eventMonths = phase3
    .filter(hasEvent)
    .map(({ entry, survival }) => entry + survival)
    .sort((a, b) => a - b);
  const reached = eventMonths.length >= target;
  const month = reached
    ? eventMonths[target - 1]
    : Math.max(...phase3.map(({ entry, survival, dropout }) => entry + Math.min(survival, dropout)));
  const [phase2, treatment, control] = [trial.phase2, trial.treatment, trial.control].map((group) => {
    const subjects = group
      .filter(({ entry }) => entry <= month)
      .map((subject) => {
        const event = hasEvent(subject) && subject.entry + subject.survival <= month;
        const months = event ? subject.survival : Math.min(subject.dropout, month - subject.entry);
        return { months, event, ongoing: !event && subject.dropout > month - subject.entry };
      });
    return {
      subjects,
      events: subjects.filter(({ event }) => event).length,
      exposure: jStat.sum(subjects.map(({ months }) => months ** shape)),
    };
  });
  return {
    month,
    reached,
    phase2,
    treatment,
    control,
    events: treatment.events + control.events,
    patients: treatment.subjects.length + control.subjects.length,
  };
}

export function plainElasticWeight(look, { c0, c1 }) {
  const statistic = plainLogRankZ(look.phase2.subjects, look.treatment.subjects) ** 2;
  const along = Math.log(statistic / c0) / Math.log(c1 / c0);
  return 1 / (1 + 99 ** (2 * along - 1));
}

/** The control's posterior, as [weight, shape, rate] for each part of its mixture. */
export function plainControl({ survival, controlPrior }, { events, exposure }) {
  const external = Math.LN2 / survival.controlMedian ** survival.weibullShape;
  const parts = [
    [1 - controlPrior.robustWeight, controlPrior.events],
    [controlPrior.robustWeight, 1],
  ].map(([weight, shape]) => {
    const rate = shape / external;
    const logMarginal =
      jStat.gammaln(shape + events) -
      jStat.gammaln(shape) +
      shape * Math.log(rate) -
      (shape + events) * Math.log(rate + exposure);
    return [weight * Math.exp(logMarginal), shape + events, rate + exposure];
  });
  return parts.map(([weight, shape, rate]) => [weight / (parts[0][0] + parts[1][0]), shape, rate]);
}

/** Pr(HR ≥ hazardRatio) when the share `weight` of phase II is borrowed. */
export function plainTail(design, look, weight, hazardRatio = 1) {
  const shape = look.treatment.events + weight * look.phase2.events;
  const rate = (look.treatment.exposure + weight * look.phase2.exposure) * hazardRatio;
  return jStat.sum(
    plainControl(design, look.control).map(([share, a, b]) => share * jStat.ibeta(b / (b + rate), a, shape)),
  );
}
