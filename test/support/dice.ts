import fc from "fast-check";

/** Choices for a generator of programs, from a seeded stream of numbers. */
class Dice {
  constructor(numbers) {
    this.below = (count) => numbers.next().value % count;
  }

  from = (low, high) => low + this.below(high - low + 1);
  pick = (choices) => choices[this.below(choices.length)];
  oneIn = (count) => this.below(count) === 0;
  some = (low, high, make) => Array.from({ length: this.from(low, high) }, (_, at) => make(at));
}

/** What `make` gives for each of `numRuns` streams. */
export const rolled = (sampling, make) =>
  fc
    .sample(fc.noBias(fc.infiniteStream(fc.nat())), sampling)
    .map((numbers) => make(new Dice(numbers)));
