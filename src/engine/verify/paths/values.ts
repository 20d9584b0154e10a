/** The symbolic store. It is kept in chunks, and a copy shares those that it does not change. */
import type { Term, Variable } from "../logic/term.js";
import { choice } from "../logic/truth.js";

const CHUNK = 64;

type Chunk = readonly (Term | undefined)[];

/** What all the stores of one walk share: the place of each variable, and its first value. */
interface Registry {
  readonly places: Map<Variable, number>;
  readonly variables: Variable[];
  readonly owners: Map<Term, Variable>;
  readonly atEntry: (variable: Variable) => Term;
}

export class Values {
  private constructor(
    private readonly registry: Registry,
    private readonly chunks: readonly (Chunk | undefined)[],
  ) {}

  static starting(atEntry: Registry["atEntry"]): Values {
    return new Values({ places: new Map(), variables: [], owners: new Map(), atEntry }, []);
  }

  get(variable: Variable): Term {
    const { places, atEntry } = this.registry;
    const place = places.get(variable) ?? -1;
    return this.chunks[Math.floor(place / CHUNK)]?.[place % CHUNK] ?? atEntry(variable);
  }

  /** The variable that was first given this value, on any route. */
  ownerOf(value: Term): Variable | undefined {
    return this.registry.owners.get(value);
  }

  private owned(variable: Variable, value: Term): Term {
    if (!this.ownerOf(value)) this.registry.owners.set(value, variable);
    return value;
  }

  with(changes: Iterable<readonly [Variable, Term]>): Values {
    const { places, variables } = this.registry;
    const chunks = [...this.chunks];
    for (const [variable, value] of changes) {
      if (!places.has(variable)) places.set(variable, variables.push(variable) - 1);
      const place = places.get(variable)!;
      const at = Math.floor(place / CHUNK);
      const chunk = [...(chunks[at] ?? [])];
      chunk[place % CHUNK] = this.owned(variable, value);
      chunks[at] = chunk;
    }
    return new Values(this.registry, chunks);
  }

  /** These values where the test holds, and the others where it does not. */
  or(test: Term, other: Values): Values {
    const length = Math.max(this.chunks.length, other.chunks.length);
    const chunks = Array.from({ length }, (_, at) => {
      if (this.chunks[at] === other.chunks[at]) return this.chunks[at];
      return this.registry.variables
        .slice(at * CHUNK, (at + 1) * CHUNK)
        .map((each) => this.owned(each, choice(test, this.get(each), other.get(each))));
    });
    return new Values(this.registry, chunks);
  }
}
