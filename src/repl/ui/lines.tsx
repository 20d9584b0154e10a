import { Text, type TextProps } from "ink";
import type { ReactElement } from "react";
import { harmless, type Doc, type Line, type Style } from "../views/doc.js";

const STYLES: Readonly<Record<Style, TextProps>> = {
  error: { color: "red", bold: true },
  warning: { color: "yellow", bold: true },
  note: { color: "cyan" },
  dim: { dimColor: true },
  bold: { bold: true },
  year: { color: "magenta" },
  command: { color: "cyan" },
  added: { color: "green" },
  removed: { color: "red" },
};

function Row({ line, wrap }: { line: Line; wrap?: TextProps["wrap"] }): ReactElement {
  const spans = line.map((span, index) =>
    typeof span === "string" ? (
      harmless(span)
    ) : (
      <Text key={index} {...(process.env.NO_COLOR ? {} : STYLES[span.style])}>
        {harmless(span.text)}
      </Text>
    ),
  );
  return <Text wrap={wrap}>{line.length > 0 ? spans : " "}</Text>;
}

export function Lines({ doc, wrap }: { doc: Doc; wrap?: TextProps["wrap"] }): ReactElement {
  return (
    <>
      {doc.map((line, index) => (
        <Row key={index} line={line} wrap={wrap} />
      ))}
    </>
  );
}
