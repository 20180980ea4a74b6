import { QWORD, struct, unused, WORD } from "../../struct.ts";
import { library } from "../library.ts";

export const ole32 = library("ole32.dll", {
  CoInitializeEx: ["i32", "u64", "u32"],
  CoUninitialize: ["void"],
});

export const oleaut32 = library("oleaut32.dll", {
  SysStringLen: ["u32", "u64"],
  SysFreeString: ["void", "u64"],
  VariantClear: ["i32", "buffer"],
});

export const oleacc = library("oleacc.dll", {
  AccessibleObjectFromWindow: ["i32", "u64", "i32", "buffer", "buffer"],
  AccessibleChildren: ["i32", "u64", "i32", "i32", "buffer", "buffer"],
  WindowFromAccessibleObject: ["i32", "u64", "buffer"],
});

/** `llVal` stands for the whole union: a number in its low half, or a pointer. */
export const VARIANT = struct("VARIANT", {
  vt: WORD,
  _reserved: unused(WORD, 3),
  llVal: QWORD,
  _record: unused(QWORD),
});

export const COM = {
  COINIT_APARTMENTTHREADED: 2,
  VT_I4: 3,
  VT_BSTR: 8,
  VT_DISPATCH: 9,
  VT_BOOL: 11,
  CHILDID_SELF: 0,
  OBJID_WINDOW: 0,
  OBJID_MENU: -3,
  OBJID_CLIENT: -4,
} as const;

/** A COM interface: its id, and the place in its vtable of each method that is used. */
export interface Interface<Method extends string = string> {
  readonly iid: string;
  readonly slots: Readonly<Record<Method, number>>;
}

export const INTERFACES = {
  IUnknown: {
    iid: "00000000-0000-0000-c000-000000000046",
    slots: { QueryInterface: 0, Release: 2 },
  },
  IServiceProvider: { iid: "6d5140c1-7436-11ce-8034-00aa006009fa", slots: { QueryService: 3 } },
  IPropertyStore: { iid: "886d8eeb-8cf2-4446-8d02-cdba1dbdcf99", slots: { SetValue: 6 } },
  IAccessible: {
    iid: "618736e0-3c3d-11cf-810c-00aa00389b71",
    slots: {
      get_accChildCount: 8,
      get_accChild: 9,
      get_accName: 10,
      get_accValue: 11,
      get_accDescription: 12,
      get_accRole: 13,
      get_accState: 14,
      get_accKeyboardShortcut: 17,
      accLocation: 22,
    },
  },
  // These two are not in the Windows headers, but in the Linux Foundation's IAccessible2 IDL.
  IAccessible2: {
    iid: "e89f726e-c4f4-4c19-bb19-b647d7fa8478",
    slots: {
      role: 31,
      get_states: 35,
      get_uniqueID: 41,
      get_windowHandle: 42,
      get_attributes: 45,
    },
  },
  IAccessibleTableCell: {
    iid: "594116b1-c99f-4847-ad06-0a7a86ece645",
    slots: { get_columnExtent: 3, get_columnIndex: 5, get_rowExtent: 6, get_rowIndex: 8 },
  },
} as const satisfies Record<string, Interface>;
