import { defineStore } from 'pinia';
import { reactive } from 'vue';
import type { FileContent } from '../../app/contract/calls';
import type { DataMap, Study } from '../../app/contract/data';

export interface DataChoice {
  file: FileContent;
  /** Only what the user chose. The rest is recognised from the file. */
  map: DataMap;
}

const blankForm = () => ({
  data: { phase2: null, phase3: null } as Record<Study, DataChoice | null>,
  calendar: 'dates' as 'dates' | 'months',
  elapsedMonths: undefined as unknown,
  startDate: '',
  cutOffDate: '',
  final: false,
});

/** Each design's form, kept in memory only: subject-level data never goes to the browser's storage. */
export const useInterimForms = defineStore('interim-forms', () => {
  const forms = reactive<Record<string, ReturnType<typeof blankForm>>>({});

  function formOf(designId: string) {
    forms[designId] ??= blankForm();
    return forms[designId];
  }

  return { formOf };
});
