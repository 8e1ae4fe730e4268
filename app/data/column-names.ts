const words = (text: string) => text.split(' ');
const TIMES_WITH_UNIT = words('days weeks months years').flatMap((unit) => [`time${unit}`, `timein${unit}`]);

/** The columns that are recognised unaided, as `nameKey` spells them. An earlier name wins. */
export const COLUMN_NAMES = {
  subject: words('usubjid subject subjectid subjid patient patientid patid id'),
  time: ['time', 'aval', ...TIMES_WITH_UNIT, 'days', 'weeks', 'months'],
  start: words('start startdate startdt'),
  end: words('end enddate enddt adt'),
  event: ['event'],
  // Not "censor" or "status": people code those both ways round.
  censor: ['cnsr'],
  ongoing: ['ongoing'],
  // Planned before actual, since the analysis is by intention to treat.
  arm: words('trtp trt01p arm armcd trtpn trt01pn treatment trt group trta trt01a actarm'),
};

export type Role = keyof typeof COLUMN_NAMES;
export const ROLES = Object.keys(COLUMN_NAMES) as Role[];
