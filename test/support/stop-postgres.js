const { rmSync } = require('node:fs');

module.exports = async () => {
  await globalThis.double?.stop();
  await globalThis.postgres.release();
  rmSync(process.env.GAVEL_TEST_SCRATCH, { recursive: true, force: true });
};
