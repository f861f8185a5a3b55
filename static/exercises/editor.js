// The steps are sent in the order of their rows. Rows are moved whole, so what is typed stays.
const list = document.querySelector(".ordered");
const moved = document.querySelector("[data-moved]");
const ticks = [...document.querySelectorAll("[data-asks]")];
const rowOf = new Map([...list.children].map((row) => [row.dataset.key, row]));
const shownRows = () => [...list.children].filter((row) => !row.hidden);

// Not `disabled`, which would drop the focus from a button that has just reached an end.
function markEnds() {
  shownRows().forEach((row, place, rows) => {
    for (const button of row.querySelectorAll("[data-move]")) {
      button.setAttribute("aria-disabled", !rows[place + Number(button.dataset.move)]);
    }
  });
}

function showIfAsked(tick) {
  const row = rowOf.get(tick.dataset.asks);
  row.hidden = !tick.checked;
  if (tick.checked) row.querySelector("fieldset").disabled = false;
}

for (const tick of ticks) {
  showIfAsked(tick);
  tick.addEventListener("change", () => {
    showIfAsked(tick);
    markEnds();
  });
}
markEnds();

list.addEventListener("click", ({ target }) => {
  if (!target.dataset.move) return;
  const [row, rows, by] = [target.closest("li"), shownRows(), Number(target.dataset.move)];
  const place = rows.indexOf(row) + by;
  if (!rows[place]) return;
  rows[place].insertAdjacentElement(by < 0 ? "beforebegin" : "afterend", row);
  target.focus();
  markEnds();
  moved.textContent = moved.dataset.moved.replace("{place}", place + 1).replace("{count}", rows.length);
});

document.querySelector("[data-working-order]").addEventListener("click", () => {
  list.append(...ticks.map((tick) => rowOf.get(tick.dataset.asks)));
  moved.textContent = "";
  markEnds();
});
