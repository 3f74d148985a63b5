import type { Engine } from '../../engine/engine.js';
import type { Program } from '../../engine/program.js';
import { locating } from '../../rule/errors.js';
import type { Caller, Run } from '../../rule/run.js';
import type { ValidatorSource } from '../../rule/validator.js';
import { type Parameter, type ParameterTarget, targetOf } from './parameter.js';

/** One parameter's check, compiled for one application. */
export class ParameterCheck {
  private readonly target: ParameterTarget;
  private readonly program: Program;
  private formProgram: Program | undefined;

  constructor(
    readonly parameter: Parameter,
    readonly engine: Engine,
  ) {
    const { source, title } = parameter;
    this.target = locating(title, () => targetOf(parameter));
    this.program = this.compile(source === 'query' || source === 'param' || source === 'header');
  }

  verify(validators: ValidatorSource): void {
    locating(this.parameter.title, () => this.program.verify(validators));
  }

  start(value: unknown, caller: Caller, bodyIsForm: boolean): Run {
    const {
      emptyIfAbsent,
      options,
      model: { shape },
    } = this.target;
    // An instance that one provider hands another has been bound, and binding it again would repeat its transforms.
    const isBound =
      this.parameter.source === undefined && shape.kind === 'class' && value instanceof shape.type;
    if (isBound || this.parameter.asItIs) return this.inspect(value, caller);
    const isForm = bodyIsForm && this.parameter.source === 'body';
    const program = isForm ? (this.formProgram ??= this.compile(true)) : this.program;
    return program.start(value === undefined && emptyIfAbsent ? {} : value, options, caller);
  }

  inspect(value: unknown, caller: Caller): Run {
    return this.program.inspect(value, this.target.options, caller);
  }

  private compile(fromText: boolean): Program {
    const { options } = this.target;
    return locating(this.parameter.title, () =>
      this.engine.compile(this.target, { ...options, coerce: options.coerce ?? fromText }),
    );
  }
}
