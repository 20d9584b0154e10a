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

function encoded(
  encoding: Encoding,
  size: number,
  digits: number,
  picture: Picture | undefined,
  signed = picture?.signed === true,
): Sized {
  const carrying = [{ offset: 0, size: digits }];
  const scale = picture?.scale ?? 0;
  const form: Form = {
    category: "number",
    encoding,
    positions: digits,
    carrying,
    scale,
    signed,
    picture,
  };
  return { size, boundary: encoding === "B" ? binaryBoundary(size) : 1, form };
}

/** The form of an item that is only its bytes. */
export function bytes(category: Form["category"], size: number): Form {
  return { category, positions: size, carrying: [{ offset: 0, size }], scale: 0, signed: false };
}

function machine(size: number, boundary: number, picture?: Picture): Sized {
  return { size, boundary, form: { ...bytes("machine", size), carrying: [], picture } };
}

/** The size of a usage that needs no PICTURE. Nothing, for any other. */
export function sizeByUsage(usage: Usage, signed: boolean): Sized | undefined {
  switch (usage) {
    case "binary-char":
      return encoded("B", 1, 3, undefined, signed);
    case "binary-short":
      return encoded("B", 2, 5, undefined, signed);
    case "binary-long":
      return encoded("B", 4, 10, undefined, signed);
    case "binary-double":
      return encoded("B", 8, 20, undefined, signed);
    case "float-short":
    case "index":
    case "pointer":
      return machine(4, 4);
    case "float-long":
      return machine(8, 8);
    case "float-extended":
      return machine(16, 8);
    case "procedure-pointer":
      return machine(8, 4);
    default:
      return undefined;
  }
}

function characters(picture: Picture, usage: Usage, sign: DataEntry["sign"]): Sized {
  const separate = picture.signed && sign?.separate === true;
  const shift = separate && sign.leading ? 1 : 0;
  const positions = picture.positions + (separate ? 1 : 0);
  const width = usage === "national" ? 2 : picture.width;
  if (picture.category === "float") return machine(positions * width, 1, picture);
  const form: Form = {
    category: picture.category,
    encoding: width > 1 ? "U" : undefined,
    positions,
    carrying: picture.carrying.map(({ offset, size }) => ({ offset: offset + shift, size })),
    scale: picture.scale,
    signed: picture.signed,
    picture,
  };
  return { size: positions * width, boundary: 1, form };
}

export function sizeByPicture(picture: Picture, usage: Usage, sign: DataEntry["sign"]): Sized {
  const { positions } = picture;
  const isBinary = usage === "binary" || usage === "comp-5" || usage === "comp-x";
  // In PIC X(n) COMP-X, n counts bytes.
  if (isBinary && picture.category === "text") {
    return encoded("B", positions, Math.ceil((positions * 8) / BITS_PER_DIGIT), picture);
  }
  if (usage === "bit") return machine(Math.ceil(positions / 8), 1, picture);
  if (picture.category !== "number") return characters(picture, usage, sign);
  switch (usage) {
    case "binary":
    case "comp-5":
      return encoded("B", encodedSize("B", positions), positions, picture);
    case "comp-x":
      return encoded("B", Math.ceil((positions * BITS_PER_DIGIT) / 8), positions, picture);
    case "packed":
      return encoded("P", encodedSize("P", positions), positions, picture);
    case "comp-6": {
      const size = picture.signed ? encodedSize("P", positions) : Math.ceil(positions / 2);
      return encoded("P", size, positions, picture);
    }
    default:
      return sizeByUsage(usage, picture.signed) ?? characters(picture, usage, sign);
  }
}
