import { Box, Text } from "ink";
import type { ReactElement } from "react";
import { analysisOf, programInUse, uncommittedIn, type Session } from "../../engine/session.js";
import { command, counted, dim, table, type Line } from "../views/doc.js";
import { tally } from "../views/findings.js";
import type { Editor } from "./editor.js";
import { Lines } from "./lines.js";

/** A live area as tall as the terminal would wipe the scrollback. */
const MOST_OFFERED = 8;

function statusOf(session: Session): Line {
  const program = programInUse(session);
  if (!program) return [dim("nothing loaded")];
  const analysis = analysisOf(session);
  const uncommitted = uncommittedIn(session);
  const parts = [
    program.name,
    `step ${session.cursor}/${analysis.solutionOf(program).steps.length}`,
    tally(analysis.findings),
    ...(uncommitted > 0 ? [counted(uncommitted, "uncommitted change")] : []),
  ];
  return [dim(parts.join(" · "))];
}

interface PromptProps {
  readonly editor: Editor;
  readonly session: Session;
  /** The command that is running, if one is. */
  readonly running?: string;
}

export function Prompt({
  editor: { before, after, offered },
  session,
  running,
}: PromptProps): ReactElement {
  const [under = " ", ...rest] = after;
  const rows = table(
    offered
      .slice(0, MOST_OFFERED)
      .map(({ text, description }) => ["", command(text), dim(description)]),
  );
  const more =
    offered.length > MOST_OFFERED ? [[dim(`  … and ${offered.length - MOST_OFFERED} more`)]] : [];
  return (
    <Box flexDirection="column">
      <Text>
        <Text color={process.env.NO_COLOR ? undefined : "cyan"}>› </Text>
        {before}
        <Text inverse>{under}</Text>
        {rest.join("")}
      </Text>
      <Lines
        wrap="truncate"
        doc={[...rows, ...more, running ? [dim(`working: ${running}`)] : statusOf(session)]}
      />
    </Box>
  );
}
