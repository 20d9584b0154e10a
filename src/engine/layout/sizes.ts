/** Sizes and alignments as IBM's compilers for z/OS have them, with 31-bit addresses. */
import type { DataEntry, Usage } from "../../grammar/index.js";
import type { Encoding, Form } from "./item.js";
import type { Picture } from "./picture.js";

const BITS_PER_DIGIT = Math.log2(10);

export function encodedSize(encoding: Encoding, digits: number): number {
  if (encoding === "P") return Math.floor(digits / 2) + 1;
  if (encoding === "U") return digits * 2;
  return digits <= 4 ? 2 : digits <= 9 ? 4 : 8;
}

export interface Sized {
  readonly size: number;
  /** The boundary that SYNCHRONIZED puts it on. */
  readonly boundary: number;
  readonly form: Form;
}

const binaryBoundary = (size: number): number => Math.min(size, 4);

function encoded(encoding: Encoding, size: number, digits: number, scale = 0): Sized {
  const carrying = [{ offset: 0, size: digits }];
  const form: Form = { category: "number", encoding, positions: digits, carrying, scale };
  return { size, boundary: encoding === "B" ? binaryBoundary(size) : 1, form };
}

function machine(size: number, boundary = size): Sized {
  return { size, boundary, form: { category: "machine", positions: size, carrying: [], scale: 0 } };
}

/** The usages that need no PICTURE. */
export const BY_USAGE: Partial<Record<Usage, Sized>> = {
  "binary-char": encoded("B", 1, 3),
  "binary-short": encoded("B", 2, 5),
  "binary-long": encoded("B", 4, 10),
  "binary-double": encoded("B", 8, 20),
  "float-short": machine(4),
  "float-long": machine(8),
  "float-extended": machine(16, 8),
  index: machine(4),
  pointer: machine(4),
  "procedure-pointer": machine(8, 4),
};

function characters(picture: Picture, usage: Usage, sign: DataEntry["sign"]): Sized {
  const separate = picture.signed && sign?.separate === true;
  const shift = separate && sign.leading ? 1 : 0;
  const positions = picture.positions + (separate ? 1 : 0);
  const width = usage === "national" ? 2 : picture.width;
  if (picture.category === "float") return machine(positions * width, 1);
  const form: Form = {
    category: picture.category,
    encoding: width > 1 ? "U" : undefined,
    positions,
    carrying: picture.carrying.map(({ offset, size }) => ({ offset: offset + shift, size })),
    scale: picture.scale,
  };
  return { size: positions * width, boundary: 1, form };
}

export function sizeByPicture(picture: Picture, usage: Usage, sign: DataEntry["sign"]): Sized {
  const { positions, scale } = picture;
  const isBinary = usage === "binary" || usage === "comp-5" || usage === "comp-x";
  // In PIC X(n) COMP-X, n counts bytes.
  if (isBinary && picture.category === "text") {
    return encoded("B", positions, Math.ceil((positions * 8) / BITS_PER_DIGIT));
  }
  if (usage === "bit") return machine(Math.ceil(positions / 8), 1);
  if (picture.category !== "number") return characters(picture, usage, sign);
  switch (usage) {
    case "binary":
    case "comp-5":
      return encoded("B", encodedSize("B", positions), positions, scale);
    case "comp-x":
      return encoded("B", Math.ceil((positions * BITS_PER_DIGIT) / 8), positions, scale);
    case "packed":
      return encoded("P", encodedSize("P", positions), positions, scale);
    case "comp-6": {
      const size = picture.signed ? encodedSize("P", positions) : Math.ceil(positions / 2);
      return encoded("P", size, positions, scale);
    }
    default:
      return BY_USAGE[usage] ?? characters(picture, usage, sign);
  }
}
