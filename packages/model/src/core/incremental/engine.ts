import type { Name } from '../../data/facts/source.js';
import type { Entity } from '../entities/entity.js';
import type { Finding, Reference } from '../finding.js';
import { Cell } from './cell.js';
import { type Axis, caseOn, type Setting } from './setting.js';

/** A remembered computation. It may be abandoned and begun again, so it must change nothing but through the engine. */
export interface Query<Argument, Result> {
  number: number;
  compute(argument: Argument): Result;
  /** The answer for a computation that needs its own result. */
  onCycle?(argument: Argument): Result;
  /** Its result may differ from case to case. Any other query is computed with every axis open. */
  byCase?: boolean;
}

class Frame {
  /** The arguments of the computations that lead from one back to itself, if this is among them. */
  cycle: unknown[] | undefined = undefined;

  constructor(
    readonly query: Query<unknown, unknown>,
    readonly argument: unknown,
    readonly cell: Cell,
    readonly table: Map<unknown, unknown>,
    readonly key: unknown,
    readonly setting: Setting | undefined,
  ) {}
}

/** Stands for a result that met an open axis. So each is computed only for the cases that it reads. */
class Fork {
  readonly branches = new Map<unknown, unknown>();

  constructor(
    readonly axis: Axis,
    readonly whileOpen: unknown,
  ) {}
}

const UNDEFINED = Symbol('undefined');
const SUSPEND = Symbol('suspend');

/** Depth is counted in expression nodes; a query weighs as much as a few. */
const QUERY_DEPTH = 4;
const RESUME_DEPTH = 24;
const SUSPEND_DEPTH = 400;

// [satisfies WEFT-4]
/**
 * Computes results on demand, remembers them in cells, and records what each cell read.
 *
 * A chain of 20,000 constants would overflow the call stack. So a computation that starts too deep unwinds it,
 * and the unfinished ones are taken up again from the innermost outward, each finding its inputs ready.
 */
export class Engine {
  /** Code that recurses between queries adds its own depth here. */
  depth = 0;
  recordsReferences = true;
  setting: Setting | undefined;
  /** The first axis that the running computation has read and the setting leaves open. Catching a failure does not hide it. */
  open: Axis | undefined;
  private readonly frames: Frame[] = [];
  private cell: Cell | undefined;
  private readonly findings: Finding[] = [];
  private readonly references: Reference[] = [];

  /** @param settle Brings the cells up to date. It is called whenever a question comes from outside. */
  constructor(private readonly settle: () => void) {}

  get<A, R>(query: Query<A, R>, argument: A, cell: Cell, key: unknown): R {
    this.read(cell);
    let result = this.entry(query, argument, cell, (cell.tables[query.number] ??= new Map()), key, undefined);
    for (let path: Setting | undefined; result instanceof Fork;) {
      const chosen = this.caseOn(result.axis);
      if (!chosen) return result.whileOpen as R;
      path = { axis: result.axis, chosen, outer: path };
      result = this.entry(query, argument, cell, result.branches, chosen, path);
    }
    return result as R;
  }

  /** The case that an item is taken to be in. If there is none, the running computation is noted as `open`. */
  caseOn(axis: Axis): Entity | undefined {
    const chosen = caseOn(axis, this.setting);
    if (!chosen) this.open ??= axis;
    return chosen;
  }

  within<R>(setting: Setting | undefined, compute: () => R): R {
    const outer = this.setting;
    this.setting = setting;
    try {
      return compute();
    } finally {
      this.setting = outer;
    }
  }

  /** The same, for a caller that deals with an open axis itself. */
  tryIn<R>(setting: Setting | undefined, compute: () => R): { result: R; open: Axis | undefined } {
    const outer = this.open;
    this.open = undefined;
    try {
      return { result: this.within(setting, compute), open: this.open };
    } finally {
      this.open = outer;
    }
  }

  /** Runs something once, for a question such as `weft eval`, and gives what it found without keeping any of it. */
  isolated<R>(compute: () => R): { result: R; findings: Finding[]; references: Reference[] } {
    const [cell, outer] = [new Cell(), this.cell];
    if (!outer) this.settle();
    // The caller takes over the reads, so an enclosing computation still goes stale when it should.
    if (outer) {
      const [findings, references] = [this.findings.length, this.references.length];
      const result = compute();
      return { result, findings: this.findings.splice(findings), references: this.references.splice(references) };
    }
    try {
      const { setting } = this;
      const tried = { number: 0, compute: () => this.tryIn(setting, compute) };
      const { result, open } = this.get(tried, undefined, cell, undefined);
      this.open ??= open;
      return { result, findings: cell.findings, references: cell.references };
    } finally {
      Cell.forget([cell]);
    }
  }

  /** The same for a question from the computation of another project, whose stack a suspension must not unwind. */
  afresh<R>(compute: () => R): { result: R; findings: Finding[]; references: Reference[] } {
    const { depth } = this;
    this.depth = 0;
    try {
      return this.isolated(compute);
    } finally {
      this.depth = depth;
    }
  }

  /** Notes that the running computation depends on a cell. */
  read(cell: Cell): void {
    if (this.cell) this.cell.reads(cell);
    else this.settle();
  }

  /** Notes that the running computation depends on a name or topic. */
  watch(topic: string): void {
    if (this.cell) this.cell.topics.add(topic);
    else this.settle();
  }

  report(finding: Finding): void {
    if (this.cell) this.findings.push(this.setting ? { setting: this.setting, ...finding } : finding);
  }

  refer(name: Name, target: Entity): void {
    if (this.cell && !this.setting && this.recordsReferences) this.references.push({ name, target });
  }

  /** Rises with each finding that the running computation reports. */
  get reported(): number {
    return this.findings.length;
  }

  /** Whether a question comes from a computation, and not from outside. */
  get isRunning(): boolean {
    return this.cell !== undefined;
  }

  /** The arguments around the cycle that the running computation was found to be on. */
  get cycle(): unknown[] | undefined {
    return this.frames.at(-1)?.cycle;
  }

  private entry(
    query: Query<unknown, unknown>,
    argument: unknown,
    cell: Cell,
    table: Map<unknown, unknown>,
    key: unknown,
    setting: Setting | undefined,
  ): unknown {
    const known = table.get(key);
    if (known instanceof Frame) return this.closeCycle(known);
    if (known !== undefined) return known === UNDEFINED ? undefined : known;
    const frame = new Frame(query, argument, cell, table, key, setting);
    table.set(key, frame);
    this.frames.push(frame);
    if (this.depth > SUSPEND_DEPTH) throw SUSPEND;
    return this.depth > RESUME_DEPTH ? this.compute(frame) : this.computeToEnd();
  }

  private closeCycle(frame: Frame): unknown {
    if (!frame.query.onCycle) throw new Error('A computation that cannot be circular needs its own result.');
    const members = this.frames.slice(this.frames.lastIndexOf(frame));
    const cycle = members.map((member) => member.argument);
    for (const member of members) member.cycle = cycle;
    return frame.query.onCycle(frame.argument);
  }

  private compute(frame: Frame): unknown {
    const { cell, depth, setting, open, findings, references } = this;
    const findingCount = findings.length;
    const referenceCount = references.length;
    this.cell = frame.cell;
    this.depth += QUERY_DEPTH;
    this.setting = frame.setting;
    this.open = undefined;
    const computed = frame.query.compute(frame.argument);
    const result = this.open && frame.query.byCase ? new Fork(this.open, computed) : computed;
    this.cell = cell;
    this.depth = depth;
    this.setting = setting;
    this.open = open;
    moveTail(findings, findingCount, frame.cell.findings);
    moveTail(references, referenceCount, frame.cell.references);
    frame.table.set(frame.key, result === undefined ? UNDEFINED : result);
    this.frames.pop();
    return result;
  }

  /** Finishes the newest frame, and every frame that a suspension leaves above it. */
  private computeToEnd(): unknown {
    const { cell, depth, setting, open, frames } = this;
    const base = frames.length - 1;
    const findingCount = this.findings.length;
    const referenceCount = this.references.length;
    for (;;) {
      try {
        const result = this.compute(frames[frames.length - 1]);
        if (frames.length === base) return result;
      } catch (thrown) {
        this.cell = cell;
        this.depth = depth;
        this.setting = setting;
        this.open = open;
        this.findings.length = findingCount;
        this.references.length = referenceCount;
        if (thrown === SUSPEND) continue;
        for (const frame of frames.splice(base)) frame.table.delete(frame.key);
        throw thrown;
      }
    }
  }
}

function moveTail<T>(from: T[], start: number, to: T[]): void {
  if (from.length === start) return;
  for (let i = start; i < from.length; i++) to.push(from[i]);
  from.length = start;
}
