// A box that searches materials, test series or load histories as one types.
function setUpPicker(picker) {
  picker.dataset.ready = "yes";
  const input = picker.querySelector("input");
  const list = picker.querySelector("ul");
  const chosen = picker.parentElement.querySelector("[data-chosen]");
  let latest = 0;

  const options = () => [...list.querySelectorAll("[data-name]")];
  const describe = (option) => chosen.replaceChildren(option?.lastElementChild.cloneNode(true) ?? "");

  function show(open) {
    list.hidden = !open;
    input.setAttribute("aria-expanded", open);
    if (!open) input.removeAttribute("aria-activedescendant");
  }

  function highlight(option) {
    for (const other of options()) other.setAttribute("aria-selected", other === option);
    if (!option) return;
    input.setAttribute("aria-activedescendant", option.id);
    list.scrollTop = option.offsetTop - list.clientHeight / 2;
  }

  async function search(words, open) {
    const ticket = ++latest;
    const response = await fetch(`${picker.dataset.search}&q=${encodeURIComponent(words)}`);
    const markup = await response.text();
    if (ticket !== latest || !response.ok) return;
    list.innerHTML = markup;
    const exact = options().find((o) => o.dataset.name === input.value || "exact" in o.dataset);
    describe(exact);
    show(open && document.activeElement === input);
    if (open) highlight(exact ?? (words ? options()[0] : undefined));
  }

  function choose(option) {
    latest++;
    input.value = option.dataset.name;
    describe(option);
    show(false);
    input.form.dispatchEvent(new Event("input"));
  }

  input.addEventListener("click", () => {
    if (!list.hidden) return;
    input.select();
    search("", true);
  });
  input.addEventListener("input", () => search(input.value, true));
  input.addEventListener("blur", () => show(false));
  input.addEventListener("keydown", (event) => {
    const current = list.hidden ? null : list.querySelector("[aria-selected=true]");
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && list.hidden) search("", true);
    else if (step) highlight(options().at((options().indexOf(current) + step) % options().length));
    else if (event.key === "Enter" && current) choose(current);
    else if (event.key === "Tab" && current) return choose(current);
    else if (event.key === "Escape") show(false);
    else return;
    event.preventDefault();
  });
  list.addEventListener("mousedown", (event) => {
    event.preventDefault(); // keeps the focus in the box
    const option = event.target.closest("[data-name]");
    if (option) choose(option);
  });
  if (input.value) search(input.value, false);
}

// Rows that are added later bring pickers of their own.
const setUpPickers = () => document.querySelectorAll(".picker:not([data-ready])").forEach(setUpPicker);
document.addEventListener("focusin", setUpPickers);
setUpPickers();
