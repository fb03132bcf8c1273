// The bearer token: asked for when the server wants one, and kept for as long as the page is open.

import { byId, find, onClick } from "./dom.js";

const dialog = find("token-dialog", HTMLDialogElement);
const input = find("token", HTMLInputElement);

let token = "";

/** @type {Promise<boolean> | null} */
let question = null;

export function currentToken() {
  return token;
}

/**
 * Requests that are refused together share one question.
 * @param {string} refused the token that the request carried
 * @returns {Promise<boolean>} whether there is another to try
 */
export async function askForToken(refused) {
  if (token !== refused) return true;
  question ??= new Promise((resolve) => {
    byId("token-note").textContent = refused
      ? "The server did not accept that token."
      : "Whoever runs the server has it. This page forgets it when you leave.";
    input.value = "";
    dialog.returnValue = "";
    dialog.addEventListener(
      "close",
      () => {
        const given = dialog.returnValue === "given";
        if (given) token = input.value.trim();
        question = null;
        resolve(given);
      },
      { once: true },
    );
    dialog.showModal();
  });
  return question;
}

byId("token-form").addEventListener("submit", (event) => {
  event.preventDefault();
  dialog.close("given");
});
onClick("token-cancel", () => dialog.close());
