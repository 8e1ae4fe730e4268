import { count, months, proportion, prose, type Step } from '../field';
import { enrolmentFields } from './enrolment';

export const evidence: Step = {
  id: 'evidence',
  title: 'Phase II and control',
  intro:
    'The evidence from outside the trial: the drug’s own phase II cohort, and a prior on the control arm.',
  groups: [
    {
      title: 'Phase II cohort',
      fields: [
        count(
          'phase2.patients',
          'Phase II patients',
          'One arm, all treated, and still followed during phase III.',
          {
            unit: 'patients',
            required: true,
          },
        ),
        months('phase3.startMonth', 'Phase III starts after', 'Counted from phase II’s first patient.'),
        ...enrolmentFields('phase2'),
      ],
    },
    {
      title: 'Control prior',
      fields: [
        count(
          'controlPrior.events',
          'Control prior worth',
          'The weight of the control median. 0 is no prior.',
          {
            unit: 'events',
          },
        ),
        proportion(
          'controlPrior.robustWeight',
          'Robust weight',
          'A vague share of the prior, which takes over when the controls disagree.',
        ),
        prose('rationale.priors', 'Rationale for the priors', 'Where they come from. Printed in the report.'),
      ],
    },
  ],
};
