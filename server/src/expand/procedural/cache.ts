import type { Outcome } from "./job";

/** In tokens, each of which takes about 60 bytes here. */
const MAX_CACHED_WEIGHT = 600_000;
const ENTRY_WEIGHT = 10;
const CHARACTERS_PER_TOKEN = 60;

/** Outcomes by the digest of their job. When it is full, the one that has gone unused longest is dropped. */
export class OutcomeCache {
  private readonly outcomes = new Map<string, Outcome>();
  private weight = 0;

  constructor(private readonly capacity = MAX_CACHED_WEIGHT) {}

  get(key: string): Outcome | undefined {
    const outcome = this.outcomes.get(key);
    if (outcome && this.outcomes.delete(key)) this.outcomes.set(key, outcome);
    return outcome;
  }

  /** The newest entry always stays, however large it is. */
  set(key: string, outcome: Outcome): void {
    this.delete(key);
    this.weight += weightOf(outcome);
    for (const oldest of this.outcomes.keys()) {
      if (this.weight <= this.capacity) break;
      this.delete(oldest);
    }
    this.outcomes.set(key, outcome);
  }

  private delete(key: string): void {
    const outcome = this.outcomes.get(key);
    if (outcome && this.outcomes.delete(key)) this.weight -= weightOf(outcome);
  }
}

function weightOf(outcome: Outcome): number {
  if (outcome.kind !== "finished") return ENTRY_WEIGHT;
  const texts = [...outcome.tokens.texts, ...(outcome.files ?? []).map(({ text }) => text)];
  const characters = texts.reduce((sum, text) => sum + text.length, 0);
  return ENTRY_WEIGHT + texts.length + outcome.spans.length + Math.floor(characters / CHARACTERS_PER_TOKEN);
}
