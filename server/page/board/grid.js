// A table of fields in a dialog, whose rows can be added and removed.

import { button, html } from "../dom.js";

/**
 * @template Item
 * @typedef {object} GridRow
 * @property {HTMLElement[]} cells a field, or a group of them, for each column
 * @property {() => Item} read
 */

/**
 * @template Given, Item
 * @param {object} grid
 * @param {string} grid.caption
 * @param {string} grid.noun what a row is
 * @param {string[]} grid.headings
 * @param {Given[]} grid.items
 * @param {(item?: Given) => GridRow<Item>} grid.makeRow without an item, for a new row
 */
export function editableGrid({ caption, noun, headings, items, makeRow }) {
  const body = html("tbody");
  /** @type {Set<GridRow<Item>>} */
  const rows = new Set();

  /** @param {Given} [item] */
  function add(item) {
    const row = makeRow(item);
    const line = html("tr");
    const name = `${noun} ${rows.size + 1}`;
    const remove = () => {
      rows.delete(row);
      line.remove();
      adder.focus();
    };
    row.cells.forEach((cell, column) => {
      cell.ariaLabel = `${headings[column]} of ${name}`;
      line.append(html("td", {}, cell));
    });
    line.append(html("td", {}, button("×", remove, { "aria-label": `Remove ${name}` })));
    rows.add(row);
    body.append(line);
    return row;
  }

  const adder = button(`Add a ${noun}`, () => add().cells[0].focus());
  const head = html("tr", {}, ...headings.map((text) => html("th", { scope: "col" }, text)));
  head.append(html("td"));
  const table = html("table", {}, html("caption", {}, caption), html("thead", {}, head), body);
  for (const item of items) add(item);
  return {
    node: html("div", { class: "grid" }, table, adder),
    read: () => [...rows].map((row) => row.read()),
  };
}
