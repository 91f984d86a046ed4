import fc from 'fast-check';

fc.configureGlobal({ seed: 20160824, numRuns: 200 });
