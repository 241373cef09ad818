import type { Entity } from '@weft-lang/model';

/** What is to be generated, in terms that every target shares. */
export interface Plan {
  enums: EnumPlan[];
  records: RecordPlan[];
  constants: ConstantPlan[];
  machines: MachinePlan[];
}

export interface Declared {
  /** Its full name in Weft, with more segments for what is derived from it. */
  id: string;
  /** The unit that its name ends in. */
  unit?: string;
  /** The declaration that it comes from. */
  origin: Entity;
  /** What to say of it before its origin. */
  note?: string;
}

export type Shape =
  | { form: 'boolean' | 'integer' | 'number' | 'text' }
  | { form: 'enum'; of: EnumPlan }
  | { form: 'record'; of: RecordPlan }
  | { form: 'list'; element: Shape };

export interface EnumPlan extends Declared {
  literals: LiteralPlan[];
}

export interface LiteralPlan extends Declared {
  name: string;
  of: EnumPlan;
}

export interface RecordPlan extends Declared {
  /** By their names in Weft, inherited ones first. */
  fields: Map<string, FieldPlan>;
}

export interface FieldPlan extends Declared {
  shape: Shape;
  optional: boolean;
}

export type Datum =
  | { form: 'boolean'; value: boolean }
  | { form: 'integer'; value: bigint }
  | { form: 'number'; value: number }
  | { form: 'text'; value: string }
  | { form: 'literal'; value: LiteralPlan }
  | { form: 'record'; fields: Map<FieldPlan, Datum> }
  | { form: 'list'; element: Shape; elements: Datum[] };

export interface ConstantPlan extends Declared {
  shape: Shape;
  /** Absent if it is `none`. */
  datum: Datum | undefined;
}

export interface MachinePlan extends Declared {
  modes: EnumPlan;
  initial: LiteralPlan;
  /** An optional field for each input port. */
  inputs: RecordPlan;
  /** The inputs that guards read, whose latest value the machine keeps. */
  kept: FieldPlan[];
  /** By the mode that they leave, in written order. */
  transitions: Map<LiteralPlan, TransitionPlan[]>;
}

export interface TransitionPlan {
  to: LiteralPlan;
  trigger: FieldPlan | undefined;
  /** Whole microseconds, so that many short steps add up exactly. */
  after: number;
  guard: Condition | undefined;
  /** As written. */
  text: string;
}

/** A `Residual` with its names and constants in the terms of the plan. A path starts at a field of the inputs. */
export type Condition =
  | { op: 'constant'; datum: Datum }
  | { op: 'input' | 'given'; path: FieldPlan[] }
  | { op: 'apply'; name: string; operands: Condition[]; compared: Shape | undefined };

/** Something that the target cannot express. */
export class Refusal extends Error {
  constructor(
    /** Where it is written. */
    readonly place: { file: Entity['file']; start: number },
    message: string,
  ) {
    super(message);
  }
}
