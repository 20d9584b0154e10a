import type { Area, Position } from "../infer/operand.js";

/** A table keyed by positions of storage. */
export class PositionMap<Value> {
  private readonly areas = new Map<Area, Map<number | string, Value>>();

  get(position: Position): Value | undefined {
    return this.areas.get(position.area)?.get(keyOf(position));
  }

  has(position: Position): boolean {
    return this.get(position) !== undefined;
  }

  set(position: Position, value: Value): Value {
    let values = this.areas.get(position.area);
    if (!values) this.areas.set(position.area, (values = new Map()));
    values.set(keyOf(position), value);
    return value;
  }
}

const keyOf = ({ offset, digit }: Position): number | string =>
  digit === undefined ? offset : `${offset}.${digit}`;
