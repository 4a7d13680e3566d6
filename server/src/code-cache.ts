import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import v8 from "node:v8";
import vm from "node:vm";
import { restoreDefaultFlags, type FrontDoor } from "./engine";
import { cacheFolder, digest, markUsed, writeCacheFile } from "./project/cache";

/** A run this long has compiled most of the functions that the next one will need. */
const WORTH_SAVING_MS = 600;

/**
 * Loads a bundle with its bytecode, which saves a tenth of a start. The build leaves that beside the bundle, for its own
 * V8; under another, such as an editor's, a run leaves it in the cache.
 */
export function requireWithCodeCache<Exports>(door: FrontDoor): Exports {
  const filename = path.join(__dirname, door.bundle);
  const { size, mtimeMs } = fs.statSync(filename);
  const stamp = `${size} ${mtimeMs}`;
  const file = path.join(cacheFolder(), "code", digest(`${filename} ${process.versions.v8}`));
  markUsed(file);
  const cachedData = readCode(file, stamp) ?? readCode(builtCodeOf(filename), String(size));

  const script = compile(filename, cachedData);
  if (!cachedData || script.cachedDataRejected) {
    process.once("exit", () => {
      restoreDefaultFlags(door);
      if (performance.now() > WORTH_SAVING_MS) writeCode(file, stamp, script);
    });
  }
  const module = { exports: {} };
  const run = script.runInThisContext() as (...args: unknown[]) => void;
  run(module, module.exports, createRequire(filename), filename, path.dirname(filename));
  return module.exports as Exports;
}

/** For the build, in a process of its own. Installing changes a bundle's time, so only its size is noted. */
export function precompile(filename: string): void {
  v8.setFlagsFromString("--no-lazy");
  const script = compile(filename, undefined);
  v8.setFlagsFromString("--lazy");
  writeCode(builtCodeOf(filename), String(fs.statSync(filename).size), script);
}

function builtCodeOf(filename: string): string {
  return `${filename}.${process.versions.v8}.bytecode`;
}

function compile(filename: string, cachedData: Buffer | undefined): vm.Script {
  const source = `(function (module, exports, require, __filename, __dirname) {${fs.readFileSync(filename, "utf8")}\n})`;
  return new vm.Script(source, { filename, cachedData });
}

const HEADER_BYTES = 64;

/** V8 refuses the bytecode of another version, but does not notice damage, hence the checksum. */
function readCode(file: string, stamp: string): Buffer | undefined {
  try {
    const stored = fs.readFileSync(file);
    const code = stored.subarray(HEADER_BYTES);
    return stored.subarray(0, HEADER_BYTES).equals(headerOf(stamp, code)) ? code : undefined;
  } catch {
    return undefined;
  }
}

function writeCode(file: string, stamp: string, script: vm.Script): void {
  const code = script.createCachedData();
  writeCacheFile(file, Buffer.concat([headerOf(stamp, code), code]));
}

function headerOf(stamp: string, code: Buffer): Buffer {
  const words = new Int32Array(code.buffer, code.byteOffset, code.length >> 2);
  let sum = code.length;
  for (let index = 0; index < words.length; index++) sum = (Math.imul(sum, 31) + words[index]) | 0;
  return Buffer.from(`${stamp} ${sum}`.padEnd(HEADER_BYTES));
}
