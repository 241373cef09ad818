/** Takes steps from an allowance. When that runs out, it ends the search. */
export type Spend = (steps: number) => void;

export const UNDECIDED = Symbol('undecided');

/** Steps, unlike time, are the same on every machine. So a question is answered on all of them or on none. */
export function withinSteps<T>(steps: number, search: (spend: Spend) => T): T | typeof UNDECIDED {
  const exhausted = new Error('The steps have run out.');
  try {
    return search((taken) => {
      steps -= taken;
      if (steps < 0) throw exhausted;
    });
  } catch (error) {
    if (error === exhausted) return UNDECIDED;
    throw error;
  }
}
