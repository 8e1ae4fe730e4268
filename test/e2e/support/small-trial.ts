/** A trial whose whole analysis takes a moment. Its claim of drift fails by far, even on so few trials. */
export const SMALL_TRIAL = {
  title: 'Small trial',
  seed: 7,
  survival: { controlMedian: 9 },
  phase2: { patients: 40 },
  phase3: { designHazardRatio: 0.6, events: 100, patients: 144 },
  borrowing: { calibrationTrials: 400 },
  timing: { trajectories: 20 },
  scenarios: {
    methods: ['gsd', 'b2-cp', 'b2-ep'],
    discrepancies: [0],
    nullTrials: 300,
    alternativeTrials: 60,
  },
  table: { phase2Cuts: [0.6, 0.8], phase3Cuts: [0.6, 0.8], trialsPerCell: 10 },
  claim: { discrepancy: [-0.2, -0.2], controlDrift: [-0.3, -0.3] },
};

/** The same trial with enough work to be cancelled or interrupted, on any machine. */
export const LONG_TRIAL = { ...SMALL_TRIAL, scenarios: { nullTrials: 2_000_000 } };
