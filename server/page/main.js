// The planner: whatever the editor holds is converted to a JSON shop, the edits on the board and
// the controls are applied to that, and it is solved. This file joins the parts, and opens the page
// on the work that was left there, or on an example.

import { watchBoard } from "./board/board.js";
import { watchColumns } from "./columns.js";
import { setOperators, watchControls } from "./controls.js";
import { byId, onClick } from "./dom.js";
import { watchEditor } from "./editor.js";
import {
  firstExample,
  loadExamples,
  showChoice,
  wantedExample,
  watchExamples,
} from "./examples.js";
import { watchExports } from "./exports.js";
import { watchFrontier } from "./frontier.js";
import { clearHistory, lastState, loadHistory } from "./history.js";
import { watchKinds } from "./kinds.js";
import { cancel, open, outdate, restore, resume, solve } from "./session.js";
import { watchSettings } from "./settings.js";

async function start() {
  const loading = loadExamples();
  const [draft] = await Promise.all([loadHistory(), loading.catch(() => {})]);
  const form = draft ?? lastState()?.form;
  const wanted = wantedExample();
  if (!form || (wanted && wanted.example !== form.source.example)) {
    await open(loading.then(() => wanted ?? firstExample()));
  } else {
    await (draft ? resume(draft) : restore(lastState()));
  }
}

const solveAgain = () => solve();

watchEditor({
  onOpen: open,
  onPrevious: solveAgain,
  onEdit() {
    showChoice(null);
    outdate();
  },
});
watchExamples(open);
watchControls(solveAgain);
watchSettings(solveAgain);
watchColumns(solveAgain);
watchKinds(solveAgain);
watchExports(() => (byId("result").hidden ? undefined : lastState()?.plan));
watchFrontier((operators) => {
  setOperators(operators);
  solve();
});
watchBoard();
onClick("cancel", cancel);
onClick("clear", async () => {
  await clearHistory();
  await open(firstExample());
});
byId("shop").addEventListener("submit", (event) => {
  event.preventDefault();
  solve();
});
byId("shop").addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  solve();
});
start();
