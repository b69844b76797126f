/** type-graphql's decorators, in a form that cannot be used without a description. */
import 'reflect-metadata';
import * as graphql from 'type-graphql';
import { withoutNulls } from '../../actuarial/patch';

export { Args, ArgsType, Ctx, Float, ID, Int, Root } from 'type-graphql';

type TypeThunk = Parameters<typeof graphql.Arg>[1];
/** A type; or, for a class that is declared later, an arrow function that returns it. */
type TypeRef = ReturnType<TypeThunk> | TypeThunk;

function thunk(type: TypeRef): TypeThunk {
  return typeof type === 'function' && !('prototype' in type) ? (type as TypeThunk) : () => type;
}

/** Each type is also the resolver of its own computed fields. */
export const resolverClasses: graphql.ClassType[] = [];

function resolving(declare: ClassDecorator) {
  return (target: graphql.ClassType): void => {
    declare(target);
    graphql.Resolver(() => target)(target);
    resolverClasses.push(target);
  };
}

export const Type = (name: string, description: string, implementing?: graphql.ClassType) =>
  resolving(graphql.ObjectType(name, { description, implements: implementing }));

export const Interface = (name: string, description: string) => resolving(graphql.InterfaceType(name, { description }));

export const Input = (name: string, description: string) => graphql.InputType(name, { description });

/** `name` as it is read back, and `nameInput` as it is given. */
export function TypeAndInput(name: string, description: string): ClassDecorator {
  return (target) => {
    graphql.ObjectType(name, { description })(target);
    graphql.InputType(`${name}Input`, { description })(target);
  };
}

export const NonNull = (type: TypeRef, description: string, defaultValue?: unknown): PropertyDecorator =>
  graphql.Field(thunk(type), { description, defaultValue });

export const Nullable = (type: TypeRef, description: string, nullable: true | 'items' = true): PropertyDecorator =>
  graphql.Field(thunk(type), { description, nullable });

export const Computed = (type: TypeRef, description: string) => graphql.FieldResolver(thunk(type), { description });

export const ComputedOrNull = (type: TypeRef, description: string) =>
  graphql.FieldResolver(thunk(type), { description, nullable: true });

export const Operations = graphql.Resolver;

export const Query = (type: TypeRef, description: string) => graphql.Query(thunk(type), { description });

export const QueryOrNull = (type: TypeRef, description: string) =>
  graphql.Query(thunk(type), { description, nullable: true });

export const Mutation = (type: TypeRef, description: string) => graphql.Mutation(thunk(type), { description });

function argument(name: string, type: TypeRef, options: graphql.ArgOptions, convert: (value: unknown) => unknown) {
  return graphql.createParameterDecorator(({ args }) => convert(args[name]), {
    arg: { name, typeFunc: thunk(type), options },
  });
}

/**
 * Once the schema is built, an argument's declaration has done its work. Left in place, it would make type-graphql copy
 * each value into class instances behind a promise, and then throw the copy away.
 */
export function forgetArgumentDeclarations(): void {
  for (const param of graphql.getMetadataStorage().params) if (param.kind === 'custom') param.options.arg = undefined;
}

/** Nulls inside the value arrive as absent fields. */
export const Param = (name: string, type: TypeRef, description: string, defaultValue?: unknown) =>
  argument(name, type, { description, defaultValue }, withoutNulls);

export const OptionalParam = (name: string, type: TypeRef, description: string) =>
  argument(name, type, { description, nullable: true }, withoutNulls);

/** Nulls inside the value are kept, since in a patch they clear a field. */
export const PatchParam = (name: string, type: TypeRef, description: string, nullable = false) =>
  argument(name, type, { description, nullable }, (value) => value ?? undefined);

/** An `ArgsType`'s values, with nulls as absent fields. */
export function given<T extends object>(args: T): T {
  return withoutNulls(args) as T;
}

/** An enum whose values are their own names. Naming `Value` makes the compiler check that none is missed. */
export function enumOf<Value extends string>(name: string, description: string, values: Record<Value, string>): object {
  const entries = Object.entries<string>(values);
  const type = Object.fromEntries(entries.map(([value]) => [value, value]));
  const valuesConfig = Object.fromEntries(entries.map(([value, meaning]) => [value, { description: meaning }]));
  graphql.registerEnumType(type, { name, description, valuesConfig });
  return type;
}
