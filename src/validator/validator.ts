import { isRecord } from '../model/data.js';
import { typed } from '../model/definition.js';
import type { Definition } from '../model/definition.js';
import { rootOf } from '../model/entity.js';
import { checkNesting } from '../model/nesting.js';
import type { Data, EntityNames, Incomplete, Model, Valid } from '../model/types.js';
import { keysTo } from '../plan/located.js';
import type { Context } from '../rules/inputs.js';
import type { Library } from '../rules/library.js';
import { builtIn } from '../rules/outcome.js';
import type { StandardResult, ValidateOptions, Validation, Validator, ValidatorOptions } from './api.js';
import { addMisses, plainProblems } from './misses.js';
import type { Miss } from './misses.js';
import { Node } from './node.js';
import { Comparison, merge } from './patch.js';
import { inModelOrder, isOnEmptyField, problemOf } from './problems.js';
import { Program } from './program.js';
import { Result } from './result.js';
import { Run } from './run.js';
import type { Finding } from './run.js';
import { runSlow } from './slow.js';
import { checkedValue } from './value.js';
import { walk } from './walk.js';

/** Past this many opened places a plan starts afresh, so that trees of ever new shapes cannot grow it without end. */
const MAX_RECORDS = 20_000;
const NO_PROBLEMS: readonly never[] = /* @__PURE__ */ Object.freeze([]);
const NO_OPTIONS: ValidateOptions = {};

/** Checks data outside a form. It gives the problems that a form showing `fields` would have. */
export function validator<M extends Model>(
  rules: Library,
  model: M,
  options?: ValidatorOptions & { readonly fields?: undefined; readonly partial?: false },
): Validator<Valid<M>, Incomplete<Data<M>>, Incomplete<Data<M>>>;
export function validator<M extends Model>(
  rules: Library,
  model: M,
  options: ValidatorOptions<EntityNames<M>>,
): Validator<Incomplete<Data<M>>, Incomplete<Data<M>>, Incomplete<Data<M>>>;
export function validator(rules: Library, model: Model, options: ValidatorOptions = {}): unknown {
  const checker = new Checker(rules, rootOf(model), options);
  return {
    validate: (data, given = NO_OPTIONS) => checker.validate(data, given),
    validateAsync: async (data, given = NO_OPTIONS) =>
      checker.verdict(await checker.finish(checker.start(data, given, true), given), given),
    validatePatch: (stored, patch, given) => checker.patch(stored, patch, { ...given, stored: stored ?? null }),
    '~standard': { version: 1, vendor: 'fieldwise', validate: (data) => checker.standard(data) },
  } satisfies Validator;
}

class Checker {
  readonly #rules: Library;
  readonly #definition: Definition;
  readonly #options: ValidatorOptions;
  readonly #contexts: ReadonlyMap<Context, unknown>;
  #program: Program;

  constructor(rules: Library, definition: Definition, options: ValidatorOptions) {
    this.#rules = rules;
    this.#definition = definition;
    this.#options = options;
    this.#contexts = new Map(options.context);
    this.#program = new Program(rules, definition, options);
  }

  validate(data: unknown, given: ValidateOptions): Validation {
    const { flatCheck } = this.#program;
    if (!flatCheck || !isRecord(data)) return this.verdict(this.start(data, given, false), given);
    // A flat record seldom needs a run or a node, which cost half as much as its checks.
    const misses: Miss[] = [];
    flatCheck(data, misses);
    if (misses.length === 0) return typed(new Result(true, NO_PROBLEMS, data, this.#flatValue));
    const options = this.#options;
    const isSifted = !!options.partial || given.maxProblems !== undefined;
    const problems = isSifted ? undefined : plainProblems(misses, options, given.locale ?? options.locale ?? 'en');
    if (problems) return typed(new Result(problems.length === 0, problems, data, this.#flatValue));
    const root = this.#rootFor(data, given, false);
    addMisses(root, misses);
    return this.verdict(root, given);
  }

  /** Runs the synchronous rules. */
  start(data: unknown, given: ValidateOptions, allowsSlow: boolean): Node {
    const tooDeep = this.#program.isLazy ? this.#reach(data, given.stored) : undefined;
    const isUsable = isRecord(data) && !tooDeep;
    const root = this.#rootFor(isUsable && data, given, allowsSlow);
    const { run } = root;
    if (isUsable) walk(root, run.program.rootStep);
    else if (tooDeep)
      run.push({ rule: 'nesting', order: -1, report: builtIn('type', undefined, tooDeep), nodes: [], sites: [] });
    else run.addFault(root);
    return root;
  }

  /** Runs the asynchronous rules. */
  async finish(root: Node, { signal }: ValidateOptions, calls = root.run.slowCalls): Promise<Node> {
    const { run } = root;
    const known = run.takeFindings();
    run.findings = calls ? known.concat(await runSlow(run, calls, known, signal)) : known;
    return root;
  }

  verdict(root: Node, { locale, maxProblems }: ValidateOptions): Validation {
    if (!root.run.findings) return typed(new Result(true, NO_PROBLEMS, root, checkedValue));
    const findings = this.#findings(root);
    const listed =
      maxProblems !== undefined && findings.length > maxProblems ? errorsFirst(findings, maxProblems) : findings;
    const problems = inModelOrder(listed).map((finding) =>
      problemOf(root.run.program, finding, locale ?? this.#options.locale ?? 'en'),
    );
    return typed(new Result(!findings.some(isError), problems, root, checkedValue));
  }

  async patch(stored: unknown, patch: unknown, given: ValidateOptions): Promise<Validation> {
    const root = this.start(
      isRecord(patch) ? merge(this.#definition, stored, patch) : patch,
      { ...given, maxProblems: undefined },
      true,
    );
    const { run } = root;
    const comparison = new Comparison(
      new Node(new Run(run.program, given.stored, run.contexts, true), root.place, undefined, '', stored),
    );
    // An old fault is not reported, so it must not keep a slow check from running either.
    run.findings = run.takeFindings().filter((finding) => comparison.isNew(finding));
    return this.verdict(
      await this.finish(
        root,
        given,
        run.slowCalls?.filter((call) => comparison.readsChange(call)),
      ),
      given,
    );
  }

  standard(data: unknown): StandardResult<unknown> | Promise<StandardResult<unknown>> {
    const answer = (root: Node): StandardResult<unknown> => {
      const issues = inModelOrder(this.#findings(root).filter(isError)).flatMap((finding) => {
        const { message } = problemOf(root.run.program, finding, this.#options.locale ?? 'en');
        // An issue has one path, so a problem of several fields is one issue on each.
        return finding.nodes.length > 0 ? finding.nodes.map((node) => ({ message, path: keysTo(node) })) : { message };
      });
      return issues.length > 0 ? { issues } : { value: checkedValue(root) };
    };
    const root = this.start(data, NO_OPTIONS, true);
    return root.run.slowCalls ? this.finish(root, NO_OPTIONS).then(answer) : answer(root);
  }

  readonly #flatValue = (data: unknown): unknown => checkedValue(this.#rootFor(data, NO_OPTIONS, false));

  #rootFor(data: unknown, { stored, context, maxProblems }: ValidateOptions, allowsSlow: boolean): Node {
    const contexts = context ? new Map([...this.#contexts, ...context]) : this.#contexts;
    const run = new Run(this.#program, stored, contexts, allowsSlow);
    // A draft's errors are sifted afterwards, so none of them may end the search.
    if (maxProblems !== undefined && !this.#options.partial) run.room = Math.max(maxProblems, 1);
    return new Node(run, this.#program.plan.root, undefined, '', data);
  }

  #findings({ run }: Node): Finding[] {
    const findings = run.takeFindings();
    return this.#options.partial ? findings.filter((finding) => !isOnEmptyField(finding)) : findings;
  }

  /** Opens the plan as far as a tree goes. Returns why not, if it goes too deep. */
  #reach(data: unknown, stored: unknown): string | undefined {
    try {
      checkNesting(this.#definition, data);
    } catch (thrown) {
      if (thrown instanceof RangeError) return thrown.message;
      throw thrown;
    }
    checkNesting(this.#definition, stored);
    const opened = [...this.#program.plan.records.values()].reduce((sum, records) => sum + records.length, 0);
    if (opened > MAX_RECORDS) this.#program = new Program(this.#rules, this.#definition, this.#options);
    for (const record of [data, stored]) this.#program.reach(this.#program.plan.root, record);
    return undefined;
  }
}

const isError = ({ report }: Finding): boolean => report.severity === 'error';

function errorsFirst(findings: readonly Finding[], most: number): Finding[] {
  return [...findings.filter(isError), ...findings.filter((finding) => !isError(finding))].slice(0, most);
}
