import { decimal, prose, range, type Field, type Step } from '../field';

const calibrated = { whenEmpty: 'calibrated' };

function anchorFields(method: 'b2-ep' | 'ep', name: string): Field[] {
  const rest = { ...calibrated, unit: 'χ²' };
  return [
    decimal(
      `borrowing.${method}.c0`,
      `${name} anchor C₀`,
      'Up to this conflict, 99% of phase II is borrowed.',
      rest,
    ),
    decimal(`borrowing.${method}.c1`, `${name} anchor C₁`, 'From this conflict on, only 1% is.', rest),
  ];
}

export const borrowing: Step = {
  id: 'borrowing',
  title: 'Borrowing',
  intro: 'How far phase II and the external control may be wrong while type I error must still hold.',
  groups: [
    {
      title: 'Calibration',
      fields: [
        decimal(
          'borrowing.boundaryDiscrepancy',
          'Boundary discrepancy δ*',
          'Borrowing is tuned to keep α when phase II’s hazard is off by this much.',
          { unit: 'log HR' },
        ),
      ],
    },
    {
      title: 'The claim that the verdict tests',
      fields: [
        range(
          'claim.discrepancy',
          'Claimed discrepancy δ',
          'Phase II against phase III. Under 0 flatters the drug.',
          {
            unit: 'log HR',
          },
        ),
        range(
          'claim.controlDrift',
          'Claimed control drift',
          'At −0.1, controls do about 10% better than their prior.',
          {
            unit: 'log HR',
          },
        ),
        prose(
          'rationale.claim',
          'Rationale for the claim',
          'Why these ranges are enough. Printed in the report.',
        ),
      ],
    },
    {
      title: 'Borrowing constants, in place of calibration',
      folded: true,
      fields: [
        decimal(
          'borrowing.b2-cp.spike',
          'B²-CP spike',
          'The narrow scale. The smaller, the more is borrowed.',
          {
            ...calibrated,
            unit: 'log HR',
          },
        ),
        decimal(
          'borrowing.b2-cp.slab',
          'B²-CP slab',
          'The wide scale, which lets phase II go in a conflict.',
          {
            unit: 'log HR',
          },
        ),
        ...anchorFields('b2-ep', 'B²-EP'),
        ...anchorFields('ep', 'EP'),
      ],
    },
  ],
};
