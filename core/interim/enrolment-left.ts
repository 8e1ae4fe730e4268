import { armSizes } from '../boundaries/sample-size';
import type { Design } from '../design/design';
import type { TrialData } from '../results/interim';
import { shareEnrolled } from '../trial/accrual';

/** How many subjects of each group are yet to enter, and whether phase III's should have entered by now. */
export function enrolmentLeft({ phase2, phase3 }: Design, data: TrialData, elapsedMonths: number) {
  const planned = armSizes(phase3);
  const total = Math.max(0, phase3.patients - data.treatment.length - data.control.length);
  // An arm that has run over its share leaves fewer places for the other.
  const treatment = Math.min(total, Math.max(0, planned.treatment - data.treatment.length));
  const isPhase2Open = shareEnrolled(phase2.accrual, phase3.startMonth + elapsedMonths) < 1;
  return {
    waiting: {
      treatment,
      control: total - treatment,
      phase2: isPhase2Open ? Math.max(0, phase2.patients - data.phase2.length) : 0,
    },
    isOverdue: total > 0 && shareEnrolled(phase3.accrual, elapsedMonths) >= 1,
  };
}
