// The editor shows only the boxes of the chosen way to vary an input.
function showWay(select) {
  for (const part of select.parentElement.querySelectorAll("[data-how]")) {
    part.hidden = part.dataset.how !== select.value;
  }
}

for (const select of document.querySelectorAll('select[name$=":how"]')) {
  showWay(select);
  select.addEventListener("change", () => showWay(select));
}

let statement = document.querySelector("[data-statement]");
document.addEventListener("focusin", ({ target }) => {
  if (target.matches("[data-statement]")) statement = target;
});
document.addEventListener("click", ({ target }) => {
  if (!target.dataset.quote) return;
  const { selectionStart, selectionEnd } = statement;
  statement.closest("details").open = true;
  statement.setRangeText(`[[${target.dataset.quote}]]`, selectionStart, selectionEnd, "end");
  statement.focus();
});

const zones = document.querySelector('[data-guess-zone] [name="time_zone"]');
const ownZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
if (zones && [...zones.options].some(({ value }) => value === ownZone)) zones.value = ownZone;
