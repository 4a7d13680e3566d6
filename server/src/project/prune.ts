import fs from "node:fs/promises";
import path from "node:path";
import { cacheFolder } from "./cache";
import { entriesOf, statOf } from "./disk";

const DAY_MS = 24 * 60 * 60 * 1000;
const MAX_IDLE_DAYS = 30;
/** The cache may have been put in a folder that holds other things, so only what we would have made is touched. */
const OWN_NAMES = {
  platform: /^[0-9a-f]{8}\.json/,
  workspace: /^[0-9a-f]{8}\.json/,
  build: /^[0-9a-f]{8}\.json/,
  results: /^[0-9a-f]{8}\.json/,
  code: /^[0-9a-f]{8}(\.\d+)?$/,
  declarations: /-[0-9a-f]{8}\.rs$/,
  target: /-[0-9a-f]{8}$/,
};

/** Removes the entries that `markUsed` has not seen for a month. It looks at most once a day. */
export async function pruneCache(): Promise<void> {
  const daysSinceChange = (file: string): number => (Date.now() - (statOf(file)?.mtimeMs ?? 0)) / DAY_MS;
  const marker = path.join(cacheFolder(), "pruned");
  if (daysSinceChange(marker) < 1) return;
  try {
    await fs.writeFile(marker, "");
    for (const [kind, pattern] of Object.entries(OWN_NAMES)) {
      const folder = path.join(cacheFolder(), kind);
      for (const name of entriesOf(folder).filter((entry) => pattern.test(entry))) {
        const entry = path.join(folder, name);
        if (daysSinceChange(entry) > MAX_IDLE_DAYS) await fs.rm(entry, { recursive: true, force: true });
      }
    }
  } catch {
    // There is no cache yet, or it is not ours to change.
  }
}
