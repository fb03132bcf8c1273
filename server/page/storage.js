// Keeps the work in the browser's IndexedDB, which holds workbooks and large plans. Each state is
// written once, under its id; one more record lists them.

/** @import { Form, State } from "./types.js" */

/**
 * @typedef {object} Work
 * @property {State[]} states oldest first
 * @property {number} position of the one on view
 * @property {Form | null} draft the form, while it has no plan of its own
 */

const STORE = "work";
const LIST = "list";

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/** @param {IDBTransactionMode} mode */
async function openStore(mode) {
  if (!database) {
    const request = indexedDB.open(`openshop ${new URL(".", document.baseURI).pathname}`);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    database = resultOf(request);
  }
  return (await database).transaction(STORE, mode).objectStore(STORE);
}

/** @returns {Promise<Work | undefined>} */
export async function loadWork() {
  const store = await openStore("readonly");
  /** @type {Omit<Work, "states"> & {ids: number[]} | undefined} */
  const list = await resultOf(store.get(LIST));
  const states = await Promise.all(list?.ids.map((id) => resultOf(store.get(id))) ?? []);
  return list && { states, position: list.position, draft: list.draft };
}

/** @param {Work | null} work null leaves nothing behind */
export async function saveWork(work) {
  const store = await openStore("readwrite");
  const stored = new Set(await resultOf(store.getAllKeys()));
  for (const state of work?.states ?? []) {
    if (!stored.delete(state.id)) store.put(state, state.id);
  }
  for (const key of stored) store.delete(key);
  if (work) {
    const { states, position, draft } = work;
    store.put({ ids: states.map(({ id }) => id), position, draft }, LIST);
  }
  await new Promise((resolve, reject) => {
    store.transaction.oncomplete = resolve;
    store.transaction.onabort = () => reject(store.transaction.error);
  });
}
