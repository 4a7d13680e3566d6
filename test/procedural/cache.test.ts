import assert from "node:assert/strict";
import { OutcomeCache } from "../../server/src/expand/procedural/cache";
import { noTokens, pushToken, type Outcome } from "../../server/src/expand/procedural/job";
import { TokenKind } from "../../server/src/syntax/token";

function outcomeOf(length: number): Outcome {
  const tokens = noTokens();
  for (let index = 0; index < length; index++) pushToken(tokens, TokenKind.Semi, ";", 0, 0);
  return { kind: "finished", tokens, spans: [] };
}

describe("the cache of outcomes", () => {
  const keysIn = (cache: OutcomeCache) => ["a", "b", "c"].filter((key) => cache.get(key));

  it("drops what has gone unused longest", () => {
    const cache = new OutcomeCache(250);
    for (const key of ["a", "a", "b"]) cache.set(key, outcomeOf(100));
    cache.get("a");
    cache.set("c", outcomeOf(100));
    assert.deepEqual(keysIn(cache), ["a", "c"]);
  });

  it("keeps one outcome that is larger than itself, until the next", () => {
    const cache = new OutcomeCache(250);
    cache.set("a", outcomeOf(1));
    cache.set("b", outcomeOf(1000));
    assert.deepEqual(keysIn(cache), ["b"]);
    cache.set("c", outcomeOf(1));
    assert.deepEqual(keysIn(cache), ["c"]);
  });
});
