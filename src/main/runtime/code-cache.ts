/** Runs a bundle with the bytecode that V8 made of it at an earlier launch. Node before 22 has no such cache. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Script } from 'node:vm';
import { SECOND_MS } from '../../shared/time.ts';

/** By then V8 has compiled what a launch needs, and has not yet dropped what ran only once. */
const SAVE_AFTER_MS = 3 * SECOND_MS;
const SEAL_BYTES = 32;

/** V8 checks only the length of the source, and crashes on damaged bytecode. */
const sealOf = (source: Buffer, bytecode: Buffer): Buffer =>
  createHash('sha256').update(process.versions.v8).update(source).update(bytecode).digest();

/** Returns the exports of a CommonJS file. A cache that is missing, stale, damaged or unwritable costs only time. */
export function requireWithCodeCache<Exports>(file: string, cacheFile: string | undefined): Exports {
  const source = fs.readFileSync(file);
  const cachedData = cacheFile ? readBytecode(cacheFile, source) : undefined;
  const script = new Script(
    `(module,require,__dirname,__filename)=>{${source.toString()}\nreturn module.exports}`,
    {
      filename: file,
      cachedData,
    },
  );
  if (cacheFile && (!cachedData || script.cachedDataRejected)) {
    setTimeout(writeBytecode, SAVE_AFTER_MS, cacheFile, source, script).unref();
  }
  return script.runInThisContext()({ exports: {} }, createRequire(file), path.dirname(file), file);
}

function readBytecode(cacheFile: string, source: Buffer): Buffer | undefined {
  try {
    const stored = fs.readFileSync(cacheFile);
    const bytecode = stored.subarray(SEAL_BYTES);
    return sealOf(source, bytecode).equals(stored.subarray(0, SEAL_BYTES)) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function writeBytecode(cacheFile: string, source: Buffer, script: Script): void {
  const bytecode = script.createCachedData();
  fs.writeFile(cacheFile, Buffer.concat([sealOf(source, bytecode), bytecode]), { mode: 0o600 }, () => {});
}
