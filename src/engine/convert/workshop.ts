// SHIM
import { newName, type NameParts } from "../layout/names.js";

export class Workshop {
  constructor(private readonly taken: Set<string>) {}
  newName = (parts: NameParts): string => newName(this.taken, parts);
}
