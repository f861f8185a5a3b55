document.addEventListener("submit", (event) => {
  const question = event.target.dataset.confirm;
  if (question && !window.confirm(question)) event.preventDefault();
});

// A poll that fails, as when the server restarts, is tried again.
for (const failure of ["htmx:sendError", "htmx:responseError"]) {
  document.addEventListener(failure, ({ target, detail }) => {
    target.querySelector("[data-unanswered]")?.removeAttribute("hidden");
    if ("retry" in target.dataset && detail.xhr.status !== 404) {
      setTimeout(() => htmx.trigger(target, "retry"), 2000);
    }
  });
}

// Signing in comes back here. The address is read late, as a calculation changes it.
document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-returns]") && !location.pathname.startsWith("/accounts/")) {
    target.search = new URLSearchParams({ next: location.pathname + location.search });
  }
});

document.getElementById("language").addEventListener("submit", ({ target }) => {
  target.elements.next.value = location.pathname + location.search;
});

// The header has two lines in some languages and widths, and what sticks below it must know.
new ResizeObserver(([{ target }]) => {
  document.documentElement.style.setProperty("--header", `${target.offsetHeight}px`);
}).observe(document.querySelector("header.site"));

// A formula that is too wide scrolls, so the keyboard must reach it; the rest stay out of its way.
async function reachWideFormulas() {
  await document.fonts.ready;
  for (const formula of document.querySelectorAll(".equation, .math.block, .statement")) {
    if (formula.scrollWidth > formula.clientWidth) formula.tabIndex = 0;
  }
}
for (const change of ["load", "resize", "htmx:afterSettle"]) window.addEventListener(change, reachWideFormulas);
document.fonts.addEventListener("loadingdone", reachWideFormulas);
