// Compiles the flow solvers to WebAssembly. src/flow/portable.ts describes the subset that they keep to.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MODULE_FILE } from '../src/flow/webassembly/compiled-solvers.ts';
import { PACKAGE_ROOT } from '../src/support/package.ts';

const FLOW = join(PACKAGE_ROOT, 'src', 'flow');
const ENTRY = 'webassembly/entry';
const ARRAYS = 'webassembly/arrays';

/** There is no garbage collector, as everything is freed at once between solves. */
const OPTIONS = [
  ...['--runtime', 'stub', '--importMemory', '--noExportMemory', '--use', 'abort='],
  // With the names of functions, for profiles.
  ...['--noAssert', '--debug'],
  // V8 optimises a function for its next call, so a hot loop must not be inlined into one that is called once.
  ...['--optimizeLevel', '3', '--shrinkLevel', '1'],
];

/** Respells the few things that AssemblyScript writes differently. */
function asAssemblyScript(source: string): string {
  const importOf = (_: string, names: string, path: string) => {
    const own = names.split(',').map((name) => name.replace('type ', '').trim());
    return `import { ${own.filter((name) => !['i32', 'f64', ''].includes(name)).join(', ')} } from '${path}';`;
  };
  const fieldsOf = (_: string, names: string, object: string) =>
    (names.match(/\w+/g) ?? []).map((name) => `const ${name} = ${object}.${name};`).join(' ');
  return source
    .replace(/^export (type|const) (i32|f64) .*$/gm, '')
    .replace(/^import (?:type )?\{([^}]*)\} from '(.*)\.ts';/gm, importOf)
    .replace(/const \{([^}]*)\} =\s+([\w.]+);/g, fieldsOf)
    .replaceAll('Int32Array', 'BareArray<i32>')
    .replaceAll('Float64Array', 'BareArray<f64>')
    .replaceAll('// @inline', '@inline');
}

function sourceOf(path: string): string | null {
  const file = [path, path.replace(/\.ts$/, '.as')].map((name) => join(FLOW, name)).find(existsSync);
  if (file === undefined) return null;
  const source = readFileSync(file, 'utf8');
  if (path === `${ARRAYS}.ts`) return source;
  return `import { BareArray } from './${posix.relative(posix.dirname(path), ARRAYS)}'; ${asAssemblyScript(source)}`;
}

/** Changes with the solvers and with this script. */
function fingerprint(): string {
  const hash = createHash('sha256').update(readFileSync(fileURLToPath(import.meta.url)));
  for (const path of readdirSync(FLOW, { recursive: true, encoding: 'utf8' }).sort())
    if (/\.(ts|as)$/.test(path)) hash.update(readFileSync(join(FLOW, path)));
  return hash.digest('hex');
}

const stamp = new URL('build-solvers.stamp', import.meta.url);
const isFresh = existsSync(MODULE_FILE) && existsSync(stamp) && readFileSync(stamp, 'utf8') === fingerprint();
if (!isFresh) {
  const asc = await import('assemblyscript/asc');
  const { error } = await asc.main([`${ENTRY}.ts`, '--outFile', 'solvers.wasm', ...OPTIONS], {
    stderr: process.stderr,
    readFile: sourceOf,
    writeFile: (_, contents) => writeFileSync(MODULE_FILE, contents),
  });
  if (error) throw error;
  writeFileSync(stamp, fingerprint());
}
