/** What assertions add to COBOL's conditions: quantifiers, definitions, OLD, and the rest. */
import type { Claim, Definition, Expression, Reference } from "../../../grammar/index.js";
import type { Name, Place } from "../../model/place.js";
import { predicateOf } from "../../model/predicate.js";
import { referenceTo } from "../../model/resolve.js";
import type { Site } from "../../model/site.js";
import { checkpoint } from "../../base/progress.js";
import { number, stored } from "../logic/numbers.js";
import { bound, type Format, type Term, type Variable } from "../logic/term.js";
import { allOf, and, anyOf, implies, not, quantified, truth } from "../logic/truth.js";
import { numberOf, numeric, type Datum } from "./datum.js";
import { EQUALITIES, recordsEqual } from "./equality.js";
import { fileNamed, type File } from "./files.js";
import { formatOf, formatOfPicture } from "./formats.js";
import type { Region } from "./regions.js";
import { Reader, referenceOf, type Context } from "./reader.js";
import { testOf } from "./conditions.js";
import { Unfollowed } from "./unfollowed.js";

/** A parameter is read where it is used, so that it can name a table or a file as well as a value. */
type Binding = { readonly term: Term } | { readonly argument: Expression; readonly names: Names };
type Names = ReadonlyMap<string, Binding>;

/** The words of assertions, by how many arguments they take. */
const WORDS: readonly (readonly string[])[] = [
  ["TRUE", "FALSE", "TIMES"],
  ["OLD", "LENGTH", "POSITION", "ENDED"],
  ["TRUNCATE", "ROUND", ...EQUALITIES],
];

/** Definitions that each use the last twice double the work at each level, so both are limited. */
const [DEEPEST, MOST_EXPANSIONS] = [20, 100_000];

/** Reads one assertion, and is of no further use once it has thrown Unfollowed. */
export class ClaimReader extends Reader {
  protected override readonly isAssertion = true;
  /** The numeric items that it has read. */
  readonly operands: Term[] = [];
  private names: Names = new Map();
  /** How many definitions are being expanded. */
  private depth = 0;
  private expansions = 0;

  /** `turns` counts the turns of the PERFORM ... TIMES that the assertion belongs to. */
  constructor(
    context: Context,
    site: Site,
    private readonly definitions: ReadonlyMap<string, Definition>,
    private readonly turns?: Term,
  ) {
    super(context, site);
  }

  claim(claim: Claim): Term {
    switch (claim.kind) {
      case "implies":
        return implies(this.claim(claim.premise), this.claim(claim.conclusion));
      case "forall":
      case "exists": {
        const terms = claim.names.map(bound);
        const own = claim.names.map((name, at): [string, Binding] => [name, { term: terms[at]! }]);
        const body = this.among(new Map([...this.names, ...own]), () => this.claim(claim.body));
        return quantified(claim.kind, terms, body);
      }
      case "not":
        return not(this.claim(claim.operand));
      case "and":
        return allOf(claim.operands.map((each) => this.claim(each)));
      case "or":
        return anyOf(claim.operands.map((each) => this.claim(each)));
      default:
        return (
          (claim.kind === "named" && this.predicate(claim.name, !!claim.otherwise)) ||
          this.test(claim)
        );
    }
  }

  /** A test that divides by zero is false. */
  private test(claim: Claim & { kind: "compare" | "class" | "named" }): Term {
    let predicate = predicateOf(this.resolve, claim);
    // The model does not know the names of parameters, which may end an abbreviated comparison.
    if (predicate.kind === "opaque" && claim.kind === "named" && claim.otherwise)
      predicate = predicateOf(this.resolve, claim.otherwise);
    const test = testOf(this, predicate);
    return and(allOf(this.needs.splice(0).map(({ claim }) => claim)), test);
  }

  /** Each use of a definition or of its parameter comes through here. */
  private among<Result>(names: Names, read: () => Result): Result {
    checkpoint();
    if (++this.expansions > MOST_EXPANSIONS)
      throw new Unfollowed(`its definitions would be written out over ${MOST_EXPANSIONS} times`);
    const outer = this.names;
    this.names = names;
    const result = read();
    this.names = outer;
    return result;
  }

  private atEntry<Result>(read: () => Result): Result {
    const was = this.isOld;
    this.isOld = true;
    const result = read();
    this.isOld = was;
    return result;
  }

  private asOf(variable: Variable): Term {
    return this.isOld ? this.storage.old(variable) : variable;
  }

  /** The word of assertions that a name is, unless the program has that name. */
  private builtIn(reference: Reference): string | undefined {
    const { name, subscripts } = reference;
    const count = WORDS.findIndex((words) => words.includes(name));
    if (count < 0 || this.storage.program.scope.lookUp(reference).length > 0) return undefined;
    checkCount(name, count, subscripts.length);
    return name;
  }

  /** The name that a parameter was given, with the subscripts of both. */
  private passed(reference: Reference): { reference: Reference; names: Names } | undefined {
    const binding = this.names.get(reference.name);
    if (!binding || !("argument" in binding) || binding.argument.kind !== "reference")
      return undefined;
    const { argument } = binding;
    if (reference.modifier)
      throw new Unfollowed(`a part of the parameter ${reference.name} is taken`);
    // Each new subscript is bound to a name that no program has, so that it is read among its own names.
    const [names, subscripts] = [new Map(binding.names), [...argument.subscripts]];
    for (const each of reference.subscripts) {
      const name = `${reference.name} ${subscripts.length}`;
      names.set(name, { argument: each, names: this.names });
      subscripts.push(referenceTo(name, reference));
    }
    return { reference: { ...argument, subscripts }, names };
  }

  private expanded<Result>(
    definition: Definition,
    args: readonly Expression[],
    read: () => Result,
  ): Result {
    const { name, parameters } = definition;
    checkCount(name, parameters.length, args.length);
    if (this.depth > DEEPEST)
      throw new Unfollowed(
        `${name} is defined in terms of itself, or through over ${DEEPEST} others`,
      );
    const names = new Map(
      parameters.map((each, at) => [each, { argument: args[at]!, names: this.names }]),
    );
    this.depth += 1;
    const result = this.among(names, read);
    this.depth -= 1;
    return result;
  }

  /** A name as a condition. Nothing, if it is a level 88, or a value that an abbreviated comparison ends in. */
  private predicate(reference: Reference, mayBeValue: boolean): Term | undefined {
    const { name, subscripts } = reference;
    const passed = this.passed(reference);
    const claimOf = (name: Reference): Term => this.claim({ ...reference, kind: "named", name });
    if (passed && (!mayBeValue || this.isTestName(reference)))
      return this.among(passed.names, () => claimOf(passed.reference));
    if (this.names.has(name)) return undefined;
    const definition = this.definitions.get(name);
    const isValue = mayBeValue && definition?.value && !this.isTestName(definition.value);
    if (definition?.claim && !isValue)
      return this.expanded(definition, subscripts, () => this.claim(definition.claim!));
    const [first, second] = subscripts as [Expression, Expression];
    const word = this.builtIn(reference);
    if (word === "TRUE" || word === "FALSE") return truth(word === "TRUE");
    if (word === "ENDED") return this.asOf(this.file(first, word).ended);
    if (word === "OLD" && first.kind === "reference" && this.isTestName(first))
      return this.atEntry(() => claimOf(first));
    const equality = EQUALITIES.find((each) => each === word);
    return equality && recordsEqual(this, equality, this.record(first), this.record(second));
  }

  /** Whether a name that stands alone is a condition. */
  private isTestName(expression: Expression): boolean {
    const reference = this.bare(expression);
    if (!reference) return false;
    const { claim, value } = this.definitions.get(reference.name) ?? {};
    if (claim) return !value || (value.kind === "reference" && this.isOwnTest(value));
    return this.isOwnTest(reference);
  }

  private isOwnTest(reference: Reference): boolean {
    const [meaning] = this.storage.program.scope.lookUp(reference);
    if (meaning) return meaning.kind === "condition";
    return (
      /^(?:TRUE|FALSE|ENDED|\w+-EQUAL)$/.test(reference.name) ||
      !!this.definitions.get(reference.name)?.claim
    );
  }

  private read(expression: Expression): Datum {
    return this.datum(this.resolve.value(expression));
  }

  private record(expression: Expression): Region {
    const datum = this.read(expression);
    if (datum.kind !== "region")
      throw new Unfollowed("the equality of records needs two data items");
    return datum.region;
  }

  /** A name alone, seen through any parameters. */
  private bare(expression: Expression): Reference | undefined {
    if (expression.kind !== "reference") return undefined;
    const passed = this.passed(expression);
    return passed ? this.among(passed.names, () => this.bare(passed.reference)) : expression;
  }

  private file(expression: Expression, word: string): File {
    const file = fileNamed(this.storage, this.bare(expression)?.name);
    if (!file) throw new Unfollowed(`${word} needs the name of a file`);
    return file;
  }

  private lengthOf(expression: Expression): Term {
    const name = this.bare(expression);
    const file = fileNamed(this.storage, name?.name);
    if (file) return this.asOf(file.length);
    const item = name?.subscripts.length === 0 ? this.storage.program.scope.item(name) : undefined;
    if (!item?.entry.occurs) return number(this.sizeOf(this.resolve.value(expression)));
    const { dependingOn } = item.entry.occurs;
    return dependingOn ? this.number(this.resolve.name(dependingOn)) : number(item.count);
  }

  private pictureIn(expression: Expression): Format {
    const name = this.bare(expression);
    const own = name && formatOf(this.itemOf(this.resolve.name(name)));
    if (own) return { ...own, isNative: false };
    const format = expression.kind === "literal" && formatOfPicture(expression.value);
    if (!format)
      throw new Unfollowed("TRUNCATE and ROUND need a picture such as S9(3)V99, or a numeric item");
    return format;
  }

  private noted(datum: Datum): Datum {
    if (datum.kind === "region" && datum.region.format)
      this.operands.push(numberOf(this.storage, datum));
    return datum;
  }

  /** Parameters, definitions and the words of assertions hide what the model takes a name for. */
  protected override named(value: Place | Name): Datum {
    const reference = referenceOf(value);
    const { name, subscripts } = reference;
    const passed = this.passed(reference);
    if (passed) return this.among(passed.names, () => this.read(passed.reference));
    const binding = this.names.get(name);
    if (binding) {
      checkCount(name, 0, subscripts.length);
      return "term" in binding
        ? numeric(binding.term)
        : this.among(binding.names, () => this.read(binding.argument));
    }
    const definition = this.definitions.get(name);
    if (definition && !definition.value)
      throw new Unfollowed(`${name} is a condition, and not a value`);
    if (definition)
      return this.expanded(definition, subscripts, () => this.read(definition.value!));
    const [first, second] = subscripts as [Expression, Expression];
    const word = this.builtIn(reference);
    switch (word) {
      case undefined:
        return this.noted(super.named(value));
      case "OLD":
        return this.atEntry(() => this.read(first));
      case "LENGTH":
        return numeric(this.lengthOf(first));
      case "POSITION":
        return numeric(this.asOf(this.file(first, word).position));
      case "TRUNCATE":
      case "ROUND":
        return numeric(
          stored(this.number(value.subscripts[0]!), this.pictureIn(second), word === "ROUND"),
        );
      case "TIMES":
        if (this.turns) return numeric(this.turns);
        throw new Unfollowed("TIMES has a meaning only in the INVARIANT of a PERFORM ... TIMES");
      default:
        throw new Unfollowed(`${word} is a condition, and not a value`);
    }
  }
}

function checkCount(name: string, wanted: number, given: number): void {
  if (wanted !== given) throw new Unfollowed(`${name} takes ${wanted} arguments, and has ${given}`);
}
