// Puts the command line, as far as `clear` and `check` need it, in one file. Loading it as some two hundred modules
// takes longer than clearing an auction.
const { build } = require('rolldown');

const ON_DEMAND = /^(?!\.\/clear\.js$)/;

build({
  input: 'apps/cli/src/main.ts',
  platform: 'node',
  tsconfig: 'tsconfig.json',
  treeshake: { moduleSideEffects: false },
  plugins: [
    {
      name: 'leave-out-what-loads-on-demand',
      resolveDynamicImport: (source) => (ON_DEMAND.test(source) ? { id: source, external: true } : null),
    },
  ],
  output: { file: 'dist/clear.js', format: 'cjs', codeSplitting: false },
});
