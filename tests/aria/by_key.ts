import type { Walk } from "./walk.ts";

/** By page. Each walk starts on the link "Before", in browse mode. */
export const BY_KEY: Record<string, Walk[]> = {
  accordion: [`
    kb:h => Rider, heading, level 3, button, expanded
    kb:e => Rider, region, Surname, edit, required
    kb:3 => out of region, Bicycle, heading, level 3, button, collapsed
    kb:space => expanded
    kb:NVDA+tab => Bicycle, button, expanded, heading, level 3
    kb:NVDA+upArrow => Bicycle, button, expanded, heading
    kb:downArrow => Bicycle, region, Frame size, edit
    kb:shift+b => Bicycle, button, expanded, heading, level 3
    kb:enter => collapsed, !expanded
    kb:shift+h => Rider, heading, button, expanded
    kb:b kb:tab => region, Surname, edit, required, focus mode
    kb:tab => Bicycle, button, collapsed, browse mode
    kb:NVDA+space => focus mode
    kb:space => expanded
    kb:enter => collapsed`],
  alert: [`
    kb:b => Ring the bell, button
    kb:space => Ding dong
    kb:f => Lamp, button, not pressed
    kb:enter => pressed
    kb:NVDA+tab => Lamp, button, pressed
    kb:NVDA+space kb:space => not pressed
    kb:NVDA+upArrow => Lamp, button, not pressed
    kb:shift+tab => Ring the bell, button, !browse mode
    kb:enter => Ding dong`],
  checkbox: [`
    kb:x => Camping kit, group, Everything, check box, half checked
    kb:space => checked
    kb:f => list, Stove, check box, not checked
    kb:space => checked
    kb:NVDA+tab => Camping kit, group, Stove, check box, checked
    kb:tab => Lantern, check box, checked
    kb:space => not checked
    kb:downArrow => out of list, out of group, After, link
    kb:upArrow => Camping kit, group, list, Lantern, check box, not checked
    kb:shift+u => out of group, Before, link
    kb:NVDA+space kb:tab => Camping kit, group, Everything, check box, checked
    kb:space => not checked`],
  combobox: [`
    kb:e kb:shift+c => Ship, editable, Port, combo box, Any port, collapsed
    kb:alt+downArrow => expanded, Port, list box, Any port, selected, 1 of 4
    kb:downArrow => Bergen, not selected, 2 of 4
    kb:NVDA+tab => Port, combo box, Any port, expanded, list box, Bergen, 2 of 4
    kb:NVDA+upArrow => combo box, expanded, Bergen, 2 of 4
    kb:end => Dover, 4 of 4
    kb:c => Cork, 3 of 4
    kb:enter => Port, combo box, Cork, collapsed
    kb:home => expanded, list box, Any port, 1 of 4
    kb:escape => Port, combo box, Cork, collapsed
    kb:NVDA+tab => Port, combo box, Cork, collapsed
    kb:tab => Ship, combo box, collapsed, editable, has auto complete
    kb:downArrow => expanded, Ships, list box, Skua, 1 of 2
    kb:enter => Ship, combo box, Skua, collapsed
    kb:control+a kb:s => Swan, wan selected`],
  dialog: [`
    kb:b kb:enter => New mooring, dialog, Boat, edit, focus mode
    kb:shift+tab => Cancel, button, browse mode
    kb:control+home => New mooring, heading, level 2
    kb:upArrow kb:upArrow kb:NVDA+upArrow => New mooring, heading, !Book a mooring
    kb:control+end => Cancel, button
    kb:downArrow kb:downArrow kb:NVDA+upArrow => Cancel, button, !After
    kb:k => no next link
    kb:shift+b => Confirm, button
    kb:space => Booked, dialog, The berth is yours until noon., Good, button
    kb:control+home kb:upArrow => The berth is yours until noon., noon, link, !Cancel
    kb:escape => New mooring, dialog, Confirm, button, !main
    kb:tab kb:tab => Boat, edit
    kb:escape => Book a mooring, button, !main
    kb:downArrow => After, link`],
  disclosure: [`
    kb:downArrow => Museum, navigation, list, Visit, button, collapsed
    kb:enter => expanded
    kb:u => list, Hours, link, current page
    kb:k => Prices, link
    kb:b => out of list, Is there a cloakroom in which I may leave a wet coat and a large rucksack?
    kb:space => expanded
    kb:NVDA+upArrow => Is there a cloakroom in which I may leave a wet coat and a large rucksack?
    kb:downArrow => There is one beside the stairs, and it is free to all who hold a ticket for that day.
    kb:shift+k kb:shift+tab => Hours, link, current page
    kb:escape => Visit, button, collapsed, !navigation
    kb:space kb:tab kb:enter => Story, region
    kb:k kb:shift+b => Museum, navigation, list, button, expanded`],
  grid: [`
    kb:t => Sailings, grid, 3 rows, 3 columns, Day, column header, row 1, column 1
    kb:control+alt+downArrow => Monday, row 2, Day, column 1
    kb:control+alt+rightArrow => Puffin, link, row 2, Vessel, column 2
    kb:control+end kb:upArrow => Sailings, grid, £19, row 3, Fare, column 3
    kb:downArrow => out of grid, After
    kb:shift+tab => Sailings, grid, Monday, row 2, Day, column 1, focus mode
    kb:rightArrow => Puffin, link, Vessel, column 2
    kb:NVDA+tab => Puffin, link, row 2, Vessel, column 2
    kb:downArrow => Gannet, link, row 3
    kb:end => £19, Fare, column 3
    kb:NVDA+upArrow => £19, row 3, Fare, column 3
    kb:control+home => Monday, row 2, Day, column 1
    kb:tab => out of grid, After, link, browse mode`],
  link: [`
    kb:k => banner, Tide tables, link
    kb:u => out of banner, main, Harbour map, link
    kb:tab => Weather, link
    kb:NVDA+upArrow => Weather, link
    kb:e => Booking, form, From, group, Town, edit
    kb:e => To, group, Town, edit, !From
    kb:d => out of form, out of main, Notices, complementary, No dogs
    kb:d => content info
    kb:k kb:k => Ferries, link, current page, 2 of 2`],
  menu: [`
    kb:b => Edit, button, collapsed, has pop-up
    kb:enter => Edit, menu, Cut it out, menu item, 1 of 3, focus mode
    kb:NVDA+upArrow => Edit, menu, Cut it out, menu item, 1 of 3
    kb:end => Wrap long lines, check menu item, checked, 3 of 3
    kb:p => Paste it in, menu item, 2 of 3
    kb:escape => Edit, button, collapsed, has pop-up, browse mode
    kb:tab kb:NVDA+space kb:upArrow => Share, menu, Wire it, menu item, 2 of 2
    kb:downArrow => By post, menu item, 1 of 2
    kb:NVDA+tab => Share, menu, By post, menu item, 1 of 2
    kb:escape => Share, button, collapsed`],
  menubar: [`
    kb:tab => Format, menu bar, Align, menu item, collapsed, has pop-up, 1 of 2, focus mode
    kb:downArrow => Align, menu, Left, radio menu item, checked, 1 of 2
    kb:downArrow => Right, radio menu item, not checked, 2 of 2
    kb:escape => Align, menu item, collapsed, !menu bar
    kb:NVDA+space kb:enter => browse mode, focus mode
    kb:rightArrow => Shrink, menu item, unavailable, 2 of 2
    kb:tab => Years, list box, 1990, selected, 41 of 90
    kb:downArrow => 1991, 42 of 90
    kb:tab => Files, tree, Letters, tree item, level 1, expanded, 1 of 1
    kb:downArrow kb:downArrow => Council, tree item, level 2, 2 of 2`],
  radio: [
    `
    kb:r => Bread, radio group, Rye, radio button, not checked, 1 of 3
    kb:f => Spelt, radio button, not checked, 2 of 3
    kb:space => checked
    kb:NVDA+tab => Bread, radio group, Spelt, radio button, checked, 2 of 3
    kb:NVDA+space kb:downArrow => Wheat, radio button, checked, 3 of 3
    kb:rightArrow => Rye, radio button, checked, 1 of 3
    kb:tab => out of radio group, Soup, radio group, Leek, radio button, not checked, 1 of 2
    kb:space => checked
    kb:upArrow => Pea, radio button, checked, 2 of 2
    kb:NVDA+tab => Soup, radio group, Pea, checked, 2 of 2
    kb:NVDA+space kb:k => out of radio group, After, link
    kb:shift+r => Score, radio group, Fine, radio button, not checked, 2 of 2
    kb:enter => checked`,
    `
    kb:tab => Bread, radio group, Rye, radio button, 1 of 3, focus mode
    kb:shift+tab => out of radio group, Before, link, browse mode`,
  ],
  slider: [`
    kb:downArrow kb:downArrow => Volume, slider, 40, horizontal, minimum 0, maximum 90
    kb:enter => focus mode
    kb:rightArrow => 41
    kb:pageDown => 31
    kb:end => 90
    kb:NVDA+upArrow => Volume, slider, 90
    kb:tab => Oven, slider, 180 degrees, vertical, !minimum 50, !maximum 250
    kb:upArrow => 181 degrees
    kb:tab => Guests, spin button, 6, minimum 1, maximum 6, !Six at the most
    kb:upArrow => 7, invalid entry, Six at the most
    kb:NVDA+tab => Guests, spin button, 7, invalid entry, Six at the most
    kb:escape => browse mode
    kb:downArrow kb:downArrow => Battery, meter, 72, minimum 0, maximum 100
    kb:shift+e => Guests, spin button, editable
    kb:shift+f => Oven, slider, 181 degrees`],
  switch: [`
    kb:f => Heater, switch, not checked
    kb:space => checked
    kb:x => Cabin, group, Fan, switch, checked
    kb:enter => not checked
    kb:tab => Radio, switch, not checked
    kb:NVDA+space kb:space => checked
    kb:NVDA+tab => Cabin, group, Radio, switch, checked`],
  tabs: [
    `
    kb:f => Seasons, tab list, Spring, tab, selected, 1 of 3
    kb:f => Summer, tab, 2 of 3, !selected
    kb:k kb:upArrow => Spring, tab panel, Mend the fence.
    kb:shift+f => out of tab panel, Seasons, tab list, Winter, tab, 3 of 3
    kb:enter => selected
    kb:downArrow => out of tab list, Winter, tab panel, Prune the pears.`,
    `
    kb:tab => Seasons, tab list, Spring, tab, selected, 1 of 3, focus mode
    kb:rightArrow => Summer, tab, 2 of 3, !selected
    kb:space => selected
    kb:NVDA+tab => Seasons, tab list, Summer, tab, selected, 2 of 3
    kb:end => Winter, tab, selected, 3 of 3
    kb:tab => Winter, tab panel, Prune the pears., browse mode`,
  ],
};
