import { Box, Static, useApp, useInput } from "ink";
import { useEffect, useRef, useState, type ReactElement } from "react";
import { completionsFor } from "../completion.js";
import type { Shell } from "../shell.js";
import { BLANK, bold, command, hint, type Doc } from "../views/doc.js";
import { EMPTY, press } from "./editor.js";
import { Lines } from "./lines.js";
import { Prompt } from "./prompt.js";

const OPENING: Doc = [
  [bold("yearglass"), " finds and explains two-digit-year problems in COBOL."],
  ...hint("`help` lists the commands, `load PATH` reads programs, and Tab completes."),
  BLANK,
];

/** Long enough for Ink to draw that a command has begun, before the work holds the thread. */
const FRAME_MS = 40;

export function App({ shell, first }: { shell: Shell; first: readonly string[] }): ReactElement {
  const { exit } = useApp();
  const [finished, setFinished] = useState<Doc[]>([OPENING]);
  const [editor, setEditor] = useState(EMPTY);
  const [running, setRunning] = useState<string>();
  // Keys may arrive faster than React draws, so the latest line is kept outside its state too.
  const latest = useRef(editor);
  const queue = useRef(Promise.resolve());

  const submit = (line: string): void => {
    queue.current = queue.current.then(async () => {
      if (shell.hasEnded || line === "") return;
      setRunning(line);
      await new Promise((resume) => setTimeout(resume, FRAME_MS));
      const { output } = await shell.execute(line);
      setFinished((earlier) => [...earlier, [[command("› "), bold(line)], ...output, BLANK]]);
      setRunning(undefined);
    });
  };

  useEffect(() => first.forEach(submit), []);
  useEffect(() => {
    if (shell.hasEnded) exit();
  });

  useInput((input, key) => {
    const isEmpty = latest.current.before + latest.current.after === "";
    if (key.ctrl && (input === "d" || input === "c") && isEmpty) return submit("quit");
    const { editor: next, lines } = press(latest.current, input, key, (line) =>
      completionsFor(shell, line),
    );
    setEditor((latest.current = next));
    lines.forEach(submit);
  });

  return (
    <>
      <Static items={finished}>
        {(doc, index) => (
          <Box key={index} flexDirection="column">
            <Lines doc={doc} />
          </Box>
        )}
      </Static>
      {shell.hasEnded ? null : <Prompt editor={editor} session={shell.session} running={running} />}
    </>
  );
}
