import { ComObject, guidOf, longIn } from "../com/object.ts";
import { SYSTEM_STATES } from "./constants.ts";
import { COM, INTERFACES, oleacc, oleaut32, VARIANT } from "../com/declarations.ts";

const { IUnknown, IServiceProvider, IAccessible, IAccessible2, IAccessibleTableCell } = INTERFACES;

type AccessibleObject = ComObject<keyof typeof IAccessible.slots>;

/** What an object says through IAccessible2. */
export interface Ia2Facts {
  role?: number;
  states: number;
  attributes: string;
  uniqueId?: number;
  window?: bigint;
  /** Counted from 0. */
  cell?: { row?: number; column?: number; rowSpan?: number; columnSpan?: number };
}

/** What an object says about itself. Whatever it does not answer is absent. */
export interface AccessibleFacts {
  /** A `ROLE_SYSTEM_*`, or a word of the server's own. */
  role?: number | string;
  states: number;
  name?: string;
  /** Never asked of a password field. */
  value?: string;
  description?: string;
  shortcut?: string;
  /** Left, top, width and height, in screen pixels. */
  location?: [number, number, number, number];
  ia2?: Ia2Facts;
}

/** An MSAA object, or a simple element that its parent's object answers for. */
export class Accessible implements Disposable {
  /** `CHILDID_SELF`, unless it is a simple element. */
  readonly childId: number;
  readonly #object: AccessibleObject;

  private constructor(object: AccessibleObject, childId: number = COM.CHILDID_SELF) {
    this.#object = object;
    this.childId = childId;
  }

  /** The object for a part of a window, such as `OBJID_CLIENT`. */
  static ofWindow(window: bigint, objectId: number): Accessible | undefined {
    const object = ComObject.from(
      IAccessible,
      (out) =>
        oleacc.AccessibleObjectFromWindow(window, objectId, guidOf(IAccessible.iid), out) >= 0,
    );
    return object && new Accessible(object);
  }

  /** The address of its `IUnknown`, which is the same for as long as this is held. */
  identity(): bigint | undefined {
    if (this.childId !== COM.CHILDID_SELF) return undefined;
    using unknown = this.#object.query(IUnknown);
    return unknown?.address;
  }

  /** The window that it is in, or is. */
  window(): bigint | undefined {
    const out = new BigUint64Array(1);
    return (oleacc.WindowFromAccessibleObject(this.#object.address, out) >= 0 && out[0]) ||
      undefined;
  }

  read(): AccessibleFacts {
    const object = this.#object;
    const self = (): Uint8Array<ArrayBuffer> => childVariant(this.childId);
    const states = object.variant("get_accState", self());
    // A field that will not say whether it is a password may be one.
    const open = typeof states === "number" && !(states & SYSTEM_STATES.PROTECTED);
    const edges = [0, 1, 2, 3].map(() => new Int32Array(1));
    return {
      role: object.variant("get_accRole", self()),
      states: typeof states === "number" ? states : 0,
      name: object.text("get_accName", self()),
      value: open ? object.text("get_accValue", self()) : undefined,
      description: object.text("get_accDescription", self()),
      shortcut: object.text("get_accKeyboardShortcut", self()),
      location: object.call("accLocation", ...edges, self())
        ? edges.map(([edge]) => edge) as AccessibleFacts["location"]
        : undefined,
      ia2: this.childId === COM.CHILDID_SELF ? this.#readIa2() : undefined,
    };
  }

  /** Its first `limit` children, which `holder` releases. They must not outlive this object. */
  children(limit: number, holder: DisposableStack): Accessible[] {
    if (this.childId !== COM.CHILDID_SELF) return [];
    const count = Math.min(this.#object.number("get_accChildCount") ?? 0, limit);
    if (count <= 0) return [];
    const [variants, obtained] = [VARIANT.allocate(count), new Int32Array(1)];
    if (oleacc.AccessibleChildren(this.#object.address, 0, count, variants, obtained) < 0) {
      return [];
    }
    return VARIANT.decodeAll(variants, Math.min(obtained[0], count)).flatMap((variant) => {
      const child = this.#childFrom(variant);
      oleaut32.VariantClear(VARIANT.encode(variant));
      return child ? [holder.use(child)] : [];
    });
  }

  [Symbol.dispose](): void {
    if (this.childId === COM.CHILDID_SELF) this.#object[Symbol.dispose]();
  }

  #childFrom({ vt, llVal }: { vt: number; llVal: bigint }): Accessible | undefined {
    if (vt === COM.VT_DISPATCH && llVal) return Accessible.#of(new ComObject(llVal, IUnknown));
    const childId = longIn(llVal);
    if (vt !== COM.VT_I4 || childId === COM.CHILDID_SELF) return undefined;
    // An enumerator may give only the id of a child that has an object of its own.
    using own = ComObject.from(
      IUnknown,
      (out) => this.#object.call("get_accChild", childVariant(childId), out),
    );
    return own && own.address !== this.#object.address
      ? Accessible.#of(own)
      : new Accessible(this.#object, childId);
  }

  static #of(unknown: ComObject<keyof typeof IUnknown.slots>): Accessible | undefined {
    const object = unknown.query(IAccessible);
    return object && new Accessible(object);
  }

  #readIa2(): Ia2Facts | undefined {
    // Windows may wrap a server's object, so IAccessible2 has to be asked for as a service.
    using provider = this.#object.query(IServiceProvider);
    using ia2 = provider && ComObject.from(
      IAccessible2,
      (out) =>
        provider.call("QueryService", guidOf(IAccessible.iid), guidOf(IAccessible2.iid), out),
    );
    if (!ia2) return undefined;
    using cell = ia2.query(IAccessibleTableCell);
    const window = new BigUint64Array(1);
    return {
      role: ia2.number("role"),
      states: ia2.number("get_states") ?? 0,
      attributes: ia2.text("get_attributes") ?? "",
      uniqueId: ia2.number("get_uniqueID"),
      window: ia2.call("get_windowHandle", window) ? window[0] : undefined,
      cell: cell && {
        row: cell.number("get_rowIndex"),
        column: cell.number("get_columnIndex"),
        rowSpan: cell.number("get_rowExtent"),
        columnSpan: cell.number("get_columnExtent"),
      },
    };
  }
}

/** A new one for each call, since the callee may write to it. */
function childVariant(childId: number): Uint8Array<ArrayBuffer> {
  return VARIANT.encode({ vt: COM.VT_I4, llVal: BigInt(childId >>> 0) });
}
