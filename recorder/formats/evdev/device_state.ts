/** All that the kernel says of a device at one moment. */
export interface DeviceState {
  /** By code, from `EVIOCGABS`. `ABS_MT_SLOT` is the slot that the next event is about. */
  axes: ReadonlyMap<number, number>;
  /** Each multi-touch code's value in every slot, from `EVIOCGMTSLOTS`. */
  slots: ReadonlyMap<number, ArrayLike<number>>;
  /** The codes of the keys that are down, from `EVIOCGKEY`. */
  keys: ReadonlySet<number>;
}
