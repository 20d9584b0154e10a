/** Where COBOL2000's items lie in the store (rules 66 to 68), and what a name means (1 to 3, 43 to 46). */
import { sizeOfDeclaration, type Calculus } from "../../../grammar/index.js";

export interface Place {
  readonly declaration: Calculus.Declaration;
  /** Its name, and those of the groups around it. */
  readonly path: readonly string[];
  readonly offset: number;
  readonly size: number;
  readonly inner: readonly Place[];
}

export function placesOf(
  declarations: readonly Calculus.Declaration[],
  start = 0,
  around: readonly string[] = [],
): Place[] {
  let end = start;
  return declarations.map((declaration) => {
    const [offset, size] = [end, sizeOfDeclaration(declaration)];
    const path = [declaration.name.text, ...around];
    end += size;
    const inner = declaration.kind === "group" ? placesOf(declaration.inner, offset, path) : [];
    return { declaration, path, offset, size, inner };
  });
}

/** A name needs every group around it, and a later declaration hides an earlier one. */
export function lookUp(
  places: readonly Place[],
  [name, ...groups]: readonly string[],
): Place | undefined {
  const among = groups.length === 0 ? places : lookUp(places, groups)?.inner;
  return among?.findLast(({ path }) => path[0] === name);
}

/** In the order of the source. */
export const everyPlace = (places: readonly Place[]): Place[] =>
  places.flatMap((place) => [place, ...everyPlace(place.inner)]);

export const elementaryIn = (places: readonly Place[]): Place[] =>
  everyPlace(places).filter(({ declaration }) => declaration.kind === "elem");
