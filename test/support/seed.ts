import fc from 'fast-check';

// One fixed seed keeps property tests repeatable; set SEED to explore others.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1978) });
