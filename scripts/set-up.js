// Installs and builds whatever is missing or out of date, so that a fresh clone needs only Node.
const { execSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');

process.chdir(path.join(__dirname, '..'));
// Standard output is left to the program that runs next.
const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });
const read = (file) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '');

function isInstalled() {
  const { dependencies, devDependencies } = JSON.parse(read('package.json'));
  return Object.entries({ ...dependencies, ...devDependencies }).every(
    ([name, version]) => JSON.parse(read(`node_modules/${name}/package.json`) || '{}').version === version,
  );
}

function sourceDigest() {
  const files = ['apps', 'libs', 'scripts']
    .flatMap((folder) => fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)))
    .filter((file) => !/\.spec\.|node_modules/.test(file) && fs.statSync(file).isFile());
  const hash = createHash('sha256');
  for (const file of [...files.sort(), 'package.json', 'tsconfig.json'])
    hash.update(file).update(fs.readFileSync(file));
  return hash.digest('hex');
}

/** The compiler leaves the output of a deleted file, which would hide a folder that took its name. */
function removeOrphans() {
  const built = fs.existsSync('dist') ? fs.readdirSync('dist', { recursive: true }) : [];
  for (const file of built.filter((name) => /^(apps|libs)\b.*\.(js|d\.ts)$/.test(name))) {
    if (!fs.existsSync(file.replace(/\.(js|d\.ts)$/, '.ts'))) fs.rmSync(path.join('dist', file));
  }
}

// `prepare` runs this script from inside an install, which must not start another.
if (process.env.npm_lifecycle_event !== 'prepare' && !isInstalled()) run('npm ci --include=dev');

const STAMP = 'dist/source.sha256';
if (read(STAMP) !== sourceDigest()) {
  removeOrphans();
  run('npm run --silent build');
  fs.writeFileSync(STAMP, sourceDigest());
}
