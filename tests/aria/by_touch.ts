import { times } from "../replay/screen_reader/scenes.ts";
import type { Walk } from "./walk.ts";

const next = (count = 1) => times(count, "ts:flickright");
const back = (count = 1) => times(count, "ts:flickleft");
const PRESS = "ts:double_tap";

/** By page. Each walk starts on the link "Before". */
export const BY_TOUCH: Record<string, Walk[]> = {
  accordion: [`
    ${next()} => Rider, heading, level 3, button, expanded
    ${PRESS} => collapsed
    ${next(2)} => Bicycle, heading, level 3, button, collapsed
    ${next()} ${PRESS} => expanded
    ${next(3)} => Bicycle, region, Frame size, edit
    ${next()} ${back()} => Bicycle, region, Frame size, edit`],
  alert: [`
    ${next()} => Ring the bell, button
    ${PRESS} => Ding dong
    ${next(3)} => alert, Lamp, button, not pressed
    ${PRESS} => pressed`],
  checkbox: [`
    ${next(3)} => Camping kit, group, Everything, check box, half checked
    ${next(2)} => list, Stove, check box, not checked
    ${PRESS} => checked
    ${next(2)} => out of group, After, link
    ${back()} => Camping kit, group, Lantern, check box, checked
    ${PRESS} => not checked`],
  combobox: [`
    ${next(2)} => Port, combo box, Any port, collapsed
    ${PRESS} => expanded, list box, Any port, selected, 1 of 4
    ${next()} => Bergen, option, 2 of 4
    ${PRESS} => Port, combo box, Bergen, collapsed`],
  dialog: [`
    ${next()} ${PRESS} => New mooring, dialog, Boat, edit
    ${back(5)} => New mooring, heading, level 2, no previous, !Book a mooring
    ${next(7)} => Cancel, button, no next, !After
    ts:tap@20,25 => !Before
    ${back()} ${PRESS} => Booked, dialog, The berth is yours until noon., Good, button
    ${PRESS} => New mooring, dialog, Confirm, button
    ${next()} ${PRESS} => Book a mooring, button`],
  disclosure: [`
    ${next(3)} => Museum, navigation, list, Visit, button, collapsed
    ${PRESS} => expanded
    ${next(2)} => list, Hours, link, current page, 1 of 2
    ${next()} => Prices, link, 2 of 2
    ${PRESS} => Story, region`],
  grid: [`
    ${next(3)} => Sailings, grid, 3 rows, 3 columns, Day, column header, row 1, column 1
    ${next(4)} => Puffin, link, row 2, Vessel, column 2
    ${next(7)} => out of grid, After
    ${back()} => Sailings, grid, £19, row 3, Fare, column 3`],
  link: [`
    ${next(2)} => banner, Tide tables, link
    ${next(2)} => main, Harbour map, link
    ${next()} => Weather, link`],
  menu: [`
    ${next()} => Edit, button, collapsed, has pop-up
    ${PRESS} => Edit, menu, Cut it out, menu item, 1 of 3
    ${next()} => Paste it in, menu item, 2 of 3
    ${PRESS} => Edit, button, collapsed
    ${next()} ${PRESS} => Share, menu, By post, menu item, 1 of 2`],
  menubar: [`
    ${next(2)} => Format, menu bar, Align, menu item, has pop-up, 1 of 2
    ${next(4)} => Years, list box, 1991, option, 42 of 90
    ${next(2)} => Files, tree, Letters, tree item, expanded`],
  radio: [`
    ${next(3)} => Bread, radio group, Rye, radio button, not checked, 1 of 3
    ${PRESS} => checked
    ${next(5)} => Soup, radio group, Pea, radio button, not checked, 2 of 2
    ${PRESS} => checked
    ${next(4)} => out of radio group, After, link
    ${back()} => Score, radio group, Fine, radio button, 2 of 2`],
  slider: [`
    ${next(2)} => Volume, slider, 40, minimum 0, maximum 90
    ${next()} => Oven, slider, 180 degrees, vertical
    ${next()} => Guests, spin button, 6
    ${next()} => Battery, meter, 72`],
  switch: [`
    ${next()} => Heater, switch, not checked
    ${PRESS} => checked
    ${next(3)} => Cabin, group, Fan, switch, checked
    ${PRESS} => not checked`],
  tabs: [`
    ${next(2)} => Seasons, tab list, Spring, tab, selected, 1 of 3
    ${next()} => Summer, tab, 2 of 3, !selected
    ${PRESS} => selected
    ${next(4)} => out of tab list, Summer, tab panel, Water daily., After
    ${back()} => Summer, tab panel, Water daily.`],
};
