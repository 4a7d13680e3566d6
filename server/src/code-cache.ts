import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import vm from "node:vm";
import { cacheFolder, digest, markUsed, writeCacheFile } from "./project/cache";

/** A run this long has compiled most of the functions that the next one will need. */
const WORTH_SAVING_MS = 600;

/**
 * Loads a bundle with the bytecode that an earlier run left in the cache, which saves a tenth of a cold check. V8 refuses
 * the bytecode of another version, but does not notice damage, hence the checksum.
 */
export function requireWithCodeCache<Exports>(bundle: string): Exports {
  const filename = path.join(__dirname, bundle);
  const { size, mtimeMs } = fs.statSync(filename);
  const stamp = `${size} ${mtimeMs}`;
  const file = path.join(cacheFolder(), "code", digest(`${filename} ${process.versions.v8}`));
  const cachedData = readCode(file, stamp);
  const source = `(function (module, exports, require, __filename, __dirname) {${fs.readFileSync(filename, "utf8")}\n})`;
  const script = new vm.Script(source, { filename, cachedData });
  if (!cachedData || script.cachedDataRejected) {
    process.once(
      "exit",
      () => performance.now() > WORTH_SAVING_MS && writeCode(file, stamp, script.createCachedData()),
    );
  }
  const module = { exports: {} };
  const run = script.runInThisContext() as (...args: unknown[]) => void;
  run(module, module.exports, createRequire(filename), filename, path.dirname(filename));
  return module.exports as Exports;
}

const HEADER_BYTES = 64;

function readCode(file: string, stamp: string): Buffer | undefined {
  try {
    const stored = fs.readFileSync(file);
    markUsed(file);
    const code = stored.subarray(HEADER_BYTES);
    return stored.subarray(0, HEADER_BYTES).equals(headerOf(stamp, code)) ? code : undefined;
  } catch {
    return undefined;
  }
}

function writeCode(file: string, stamp: string, code: Buffer): void {
  writeCacheFile(file, Buffer.concat([headerOf(stamp, code), code]));
}

function headerOf(stamp: string, code: Buffer): Buffer {
  const words = new Int32Array(code.buffer, code.byteOffset, code.length >> 2);
  let sum = code.length;
  for (let index = 0; index < words.length; index++) sum = (Math.imul(sum, 31) + words[index]) | 0;
  return Buffer.from(`${stamp} ${sum}`.padEnd(HEADER_BYTES));
}
