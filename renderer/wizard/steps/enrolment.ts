import { valueAt } from '../../design/draft';
import { accrual, months, proportion, type Field } from '../field';

export function enrolmentFields(study: 'phase2' | 'phase3'): Field[] {
  const name = study === 'phase2' ? 'Phase II' : 'Phase III';
  return [
    months(
      `${study}.accrualMonths`,
      `${name} accrual`,
      'From the first patient to the last, at an even rate.',
      {
        applies: (draft) => valueAt(draft, `${study}.accrual`) === undefined,
      },
    ),
    accrual(
      `${study}.accrual`,
      `${name} accrual pattern`,
      'Periods with relative rates. A rate of 0 is a pause.',
    ),
    proportion(`${study}.dropoutPerYear`, `${name} dropout`, 'The chance of dropping out within 12 months.', {
      unit: 'per year',
    }),
  ];
}
