import { dictOf } from "./builtins.ts";
import { Class, Instance, Module, type Reader } from "./objects.ts";
import {
  type Arguments,
  External,
  itemAt,
  itemsOf,
  type Native,
  Thing,
  UNKNOWN,
  type Value,
} from "./values.ts";

/** Far more than a row of any table of gestures has. */
const MAX_FIELDS = 100;

/** What a call of Python's library gives, for the parts that make records and functions. */
export function callLibrary({ name }: External, given: Arguments, reader: Reader): Value {
  const { list: [first = UNKNOWN, ...rest], named } = given;
  switch (name) {
    case "collections.namedtuple":
    case "typing.NamedTuple":
      return tupleClass(given, reader);
    case "types.SimpleNamespace":
      return new Thing("namespace", new Map(named));
    case "dataclasses.astuple":
      return first instanceof Instance ? first.fields.map(([, value]) => value) : UNKNOWN;
    case "dataclasses.asdict":
      return first instanceof Instance ? dictOf(first.fields) : UNKNOWN;
    case "dataclasses.replace":
      return first instanceof Instance ? replacing(first)(given) : UNKNOWN;
    case "functools.partial":
      return (more) => {
        reader.step();
        return reader.call(first, {
          list: [...rest, ...more.list],
          named: new Map([...named, ...more.named]),
        });
      };
    default:
      return UNKNOWN;
  }
}

/** What every named tuple, or its class, has beside its fields. */
export function tupleMember(owner: Value, name: string, reader: Reader): Value | undefined {
  const type = owner instanceof Instance ? owner.type : owner;
  if (!(type instanceof Class)) return undefined;
  if (name === "_fields") return type.allFields;
  if (name === "_make") {
    return ({ list: [row = UNKNOWN], named }) => reader.call(type, { list: itemsOf(row), named });
  }
  if (!(owner instanceof Instance && owner.items)) return undefined;
  if (name === "_asdict") return () => dictOf(owner.fields);
  return name === "_replace" ? replacing(owner) : undefined;
}

function replacing(record: Instance): Native {
  return ({ named }) => {
    const copy = new Instance(record.type);
    for (const [name, value] of [...record.attributes, ...named]) copy.attributes.set(name, value);
    return copy;
  };
}

function tupleClass({ list, named }: Arguments, { block }: Reader): Value {
  const [name = named.get("typename"), given = named.get("field_names") ?? UNKNOWN] = list;
  const fields = typeof given === "string"
    ? given.split(/[\s,]+/).filter(Boolean)
    // `typing` pairs each name with a type.
    : itemsOf(given).map((each) => Array.isArray(each) ? itemAt(each, 0) : each);
  if (typeof name !== "string" || !fields.every((each) => typeof each === "string")) return UNKNOWN;
  if (fields.length > MAX_FIELDS) return UNKNOWN;
  const home = { module: new Module("collections", false), block };
  const made = new Class(name, home, [new External("typing.NamedTuple")]);
  for (const field of fields) made.fields.push(field);
  itemsOf(named.get("defaults") ?? []).forEach((value, at, { length }) =>
    made.attributes.set(fields[fields.length - length + at], value)
  );
  return made;
}
