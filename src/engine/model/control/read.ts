/** From the syntax tree of a program to its control flow. */
import type * as Tree from "../../../grammar/index.js";
import { flatten, statementsOf } from "../../../grammar/index.js";
import type { Program } from "../../layout/program.js";
import { haltingIn, isCics, isCommand } from "./halting.js";
import { ProcedureNames } from "./names.js";
import {
  isDeclarative,
  type Arm,
  type Label,
  type Leave,
  type Paragraph,
  type Procedure,
  type Range,
  type Section,
  type Step,
} from "./procedure.js";
import { allSteps, bodyArm, branch, rewriteSteps } from "./steps.js";

/** A place in the source, and why it stands in the way. */
export interface Obstacle {
  readonly at: Tree.Location;
  readonly reason: string;
}

export interface ControlFlow {
  readonly procedure: Procedure;
  /** What could not be followed. A statement with a name that means nothing is a plain action. */
  readonly gaps: readonly Obstacle[];
}

const LEAVES: Readonly<Record<string, Leave["scope"]>> = {
  "NEXT SENTENCE": "sentence",
  "EXIT PARAGRAPH": "paragraph",
  "EXIT SECTION": "section",
  "EXIT PERFORM": "loop",
  "EXIT PERFORM CYCLE": "cycle",
};

class Unresolved extends Error {}

/** Reads the statements of one section. */
class StepReader {
  constructor(
    private readonly names: ProcedureNames,
    private readonly section: Section,
    private readonly halts: (statement: Tree.Statement) => boolean,
    private readonly gaps: Obstacle[],
  ) {}

  steps(statements: readonly Tree.Statement[]): Step[] {
    return statements.map((statement) => {
      try {
        return this.step(statement);
      } catch (error) {
        if (!(error instanceof Unresolved)) throw error;
        this.gaps.push({ at: statement.at, reason: error.message });
        return this.action(statement, []);
      }
    });
  }

  private step(statement: Tree.Statement): Step {
    const base = { statement, arms: [] };
    switch (statement.kind) {
      case "if": {
        const test = { kind: "written", condition: statement.condition, statement } as const;
        return {
          ...branch(test, this.steps(statement.then), this.steps(statement.else)),
          statement,
        };
      }
      case "perform": {
        const { loop, range, body } = statement;
        return range
          ? { ...base, kind: "perform", loop, range: this.range(range) }
          : { ...base, kind: "perform", loop, arms: [bodyArm(this.steps(body))] };
      }
      case "go-to": {
        const targets = statement.targets.map((name) => this.named(name).from);
        const subject = statement.dependingOn;
        if (subject) return { ...base, kind: "computed-jump", targets, subject };
        if (targets.length > 1) throw new Unresolved("this GO TO has several targets");
        return targets[0] === undefined
          ? { ...base, kind: "altered-jump", targets }
          : { ...base, kind: "jump", to: targets[0] };
      }
      case "alter": {
        const changes = statement.changes.map(({ paragraph, to }) => ({
          paragraph: this.named(paragraph).from,
          to: this.named(to).from,
        }));
        return { ...base, kind: "alter", changes };
      }
      case "control": {
        const scope = LEAVES[statement.action];
        return scope ? { ...base, kind: "leave", scope } : this.action(statement, []);
      }
      case "sort":
        return this.action(statement, [statement.input, statement.output]);
      case "markup":
        return this.action(statement, [statement.procedure]);
      case "unread":
        throw new Unresolved("this statement could not be read");
      default:
        return this.action(statement, []);
    }
  }

  private action(
    statement: Tree.Statement,
    written: readonly (Tree.ProcedureRange | undefined)[],
  ): Step {
    const ranges = written.flatMap((range) => (range ? [this.range(range)] : []));
    const handlers = statement.handlers.map((handler): Arm => ({
      opening: {
        kind: "handler",
        event: handler.event,
        negated: handler.negated,
        written: handler,
      },
      steps: this.steps(handler.body),
    }));
    const arms = [...handlers, ...this.ownArms(statement)];
    return { kind: "action", statement, arms, ranges, hidden: [], halts: this.halts(statement) };
  }

  private ownArms(statement: Tree.Statement): Arm[] {
    const arm = (opening: Arm["opening"], body: readonly Tree.Statement[]): Arm => ({
      opening,
      steps: this.steps(body),
    });
    switch (statement.kind) {
      case "evaluate":
        return statement.branches.map(({ whens, body }) =>
          arm({ kind: "when", written: whens }, body),
        );
      case "search":
        return statement.branches.map((each) => arm({ kind: "when", written: [each] }, each.body));
      case "plain":
        return statement.bodies.map((body, at) => arm({ kind: at === 0 ? "then" : "else" }, body));
      case "unread":
        return [arm({ kind: "body" }, statement.body)];
      default:
        return [];
    }
  }

  private range(written: Tree.ProcedureRange): Range {
    const { from } = this.named(written.from);
    return { from, to: this.named(written.through ?? written.from).to, written };
  }

  private named({ name, section }: Tree.ProcedureName): Range {
    const found = this.names.lookUp(name, section, this.section);
    if (!found) throw new Unresolved(`${name} names no one paragraph or section`);
    return found;
  }
}

/** Turns the GO TO of each paragraph that an ALTER names into a jump with several targets. */
function withAlterations(paragraphs: readonly Paragraph[], gaps: Obstacle[]): Paragraph[] {
  const alters = paragraphs.flatMap(({ steps }) =>
    allSteps(steps).filter((step) => step.kind === "alter"),
  );
  return paragraphs.map((paragraph) => {
    const own = alters.flatMap(({ changes, statement }) =>
      changes.flatMap((each) => (each.paragraph === paragraph.label ? { ...each, statement } : [])),
    );
    if (own.length === 0) return paragraph;
    const [first] = paragraph.steps;
    if (first?.kind !== "jump" && first?.kind !== "altered-jump") {
      const reason = `${paragraph.name} is altered, but does not start with a GO TO`;
      gaps.push({ at: own[0]!.statement!.at, reason });
      return paragraph;
    }
    const altered: Step = {
      kind: "altered-jump",
      statement: first.statement,
      arms: [],
      initial: first.kind === "jump" ? first.to : undefined,
      targets: [...new Set(own.map(({ to }) => to))],
    };
    const steps = rewriteSteps(paragraph.steps, (step) => (step === first ? [altered] : undefined));
    return { ...paragraph, steps };
  });
}

function entriesOf(paragraphs: readonly Paragraph[], names: ProcedureNames): Label[] {
  const start = paragraphs.find((paragraph) => !isDeclarative(paragraph));
  const others = paragraphs.flatMap(({ label, section, steps }) =>
    allSteps(steps).flatMap(({ statement }) => {
      if (statement?.kind === "entry") return [label];
      if (!isCics(statement) || !isCommand(statement, "HANDLE", "ABEND")) return [];
      const [name] = statement.options.find(({ name }) => name === "LABEL")?.args ?? [];
      if (name?.kind !== "reference") return [];
      return names.lookUp(name.name, name.qualifiers[0], section)?.from ?? [];
    }),
  );
  return [...new Set([...(start ? [start.label] : []), ...others])];
}

/**
 * An empty section needs a paragraph for its name to stand for. EXIT SECTION goes to an empty one
 * after the last, so that it does not end a PERFORM of that last paragraph.
 */
function paragraphsOf({ paragraphs }: Tree.Section): readonly Tree.Paragraph[] {
  const isLeft = paragraphs.some(({ sentences }) =>
    flatten(sentences.flatMap(({ statements }) => statements)).some(
      (statement) => statement.kind === "control" && statement.action === "EXIT SECTION",
    ),
  );
  return paragraphs.length === 0 || isLeft ? [...paragraphs, { sentences: [] }] : paragraphs;
}

/** The jumps that CICS HANDLE hides are not filled in. */
export function readProcedure(program: Program): ControlFlow {
  const sections = program.unit.sections.map((written): Section => ({
    name: written.name?.text,
    written,
  }));
  const outlines = sections
    .flatMap((section) => paragraphsOf(section.written!).map((written) => ({ section, written })))
    .map(({ section, written }, label) => {
      const place = written.sentences.length > 0 ? "START" : "END";
      const name = written.name?.text ?? `${section.name ?? program.name}-${place}`;
      return { label, name, section, written };
    });
  const names = new ProcedureNames(outlines);
  const halts = haltingIn(program);
  const gaps: Obstacle[] = [];
  const read = outlines.map((outline): Paragraph => {
    const reader = new StepReader(names, outline.section, halts, gaps);
    const steps = outline.written.sentences.flatMap(({ statements }): Step[] => [
      ...reader.steps(statements),
      { kind: "period", arms: [] },
    ]);
    return { ...outline, steps };
  });
  const isAltered = statementsOf(program.unit).some(({ kind }) => kind === "alter");
  const paragraphs = isAltered ? withAlterations(read, gaps) : read;
  return {
    procedure: { program, sections, paragraphs, entries: entriesOf(paragraphs, names) },
    gaps,
  };
}
