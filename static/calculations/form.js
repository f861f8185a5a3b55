// The calculator's form: alternatives, rows, and messages placed by their fields.
(() => {
  const form = document.getElementById("inputs");
  const result = document.getElementById("result");
  const stale = document.getElementById("stale");
  let editedSinceSubmit = false;

  function showWhatApplies() {
    for (const box of form.querySelectorAll("[data-switch]")) {
      const { type, checked, value } = form.elements[box.dataset.switch];
      box.hidden = type === "checkbox" ? !checked : !box.dataset.values.split(" ").includes(value);
    }
    // The unit beside a box does not apply once the user types another.
    for (const input of form.querySelectorAll(".with-unit input")) {
      input.parentElement.classList.toggle("own-unit", /\d.*[a-df-zA-DF-Z°µ"%]/.test(input.value));
    }
  }

  function markStale() {
    stale.hidden = !(editedSinceSubmit && result.querySelector(".report"));
    result.classList.toggle("outdated", !stale.hidden);
  }

  form.addEventListener("input", () => {
    editedSinceSubmit = true;
    showWhatApplies();
    markStale();
  });

  // A cycle keeps its numbers when its way of being given changes.
  function carryCycleOver(either) {
    const box = (name) => either.querySelector(`:scope > .fields > .when > [data-path$=".${name}"] input`);
    const [amplitude, mean, min, max] = ["amplitude", "mean", "min", "max"].map(box);
    if (!amplitude || !min) return;
    const toExtremes = !min.closest("[hidden]");
    const [from, to] = toExtremes ? [[amplitude, mean], [min, max]] : [[min, max], [amplitude, mean]];
    const parts = from.map(({ value }) => (value.trim() || "0").match(/^(-?\d*(?:\.\d+|,\d\d?)?)\s*([A-Za-z].*)?$/));
    if (from.every(({ value }) => !value.trim()) || parts.includes(null)) return;
    const [a, b] = parts.map((part) => Number(part[1].replace(",", ".")));
    const units = new Set(parts.filter((part, i) => [a, b][i] !== 0).map((part) => part[2] ?? ""));
    if (units.size > 1 || /^e-?\d/i.test([...units][0] ?? "") || Number.isNaN(a + b)) return;
    const values = toExtremes ? [b - a, b + a] : [(b - a) / 2, (a + b) / 2];
    to.forEach((input, i) => (input.value = `${Number(values[i].toPrecision(12))} ${[...units][0] ?? ""}`.trim()));
    for (const input of from) input.value = "";
  }

  form.addEventListener("change", ({ target }) => {
    if (target.closest(".ways")) carryCycleOver(target.closest(".either"));
    showWhatApplies();
  });

  window.addEventListener("beforeunload", (event) => editedSinceSubmit && event.preventDefault());

  function renumber(rows) {
    [...rows.querySelector(".row-list").children].forEach((row, index) => {
      const name = `${rows.dataset.rows}.${index}`;
      const [oldName, oldPath] = [row.dataset.row, row.dataset.path];
      if (name === oldName) return;
      for (const element of [row, ...row.querySelectorAll("*")]) {
        for (const key of ["name", "id", "for", "aria-describedby", "aria-controls", "data-switch", "data-row"]) {
          const value = element.getAttribute(key);
          if (value) element.setAttribute(key, value.replace(oldName, name));
        }
        const path = element.dataset.path;
        if (path) element.dataset.path = path.replace(oldPath, `${rows.dataset.path}.${index}`);
      }
    });
    form.dispatchEvent(new Event("input"));
  }

  form.addEventListener("click", ({ target }) => {
    const rows = target.closest("[data-rows]");
    if (target.matches("[data-add-row]")) {
      const list = rows.querySelector(".row-list");
      list.append(rows.querySelector("template").content.cloneNode(true));
      renumber(rows);
      list.lastElementChild.querySelector("input, select").focus();
    } else if (target.matches("[data-remove-row]")) {
      target.closest("[data-row]").remove();
      renumber(rows);
      rows.querySelector("[data-add-row]").focus();
    }
  });

  function placeFor(path, orNearest) {
    const places = [...form.querySelectorAll("[data-path]")].filter((p) => !p.closest("[hidden]"));
    for (let at = path; at; at = orNearest ? at.split(".").slice(0, -1).join(".") : "") {
      const place = places.findLast((candidate) => candidate.dataset.path === at);
      if (place) return place;
    }
  }

  function placeMessages() {
    for (const old of form.querySelectorAll(".placed")) old.remove();
    for (const input of form.querySelectorAll("[aria-invalid]")) {
      input.removeAttribute("aria-invalid");
      input.removeAttribute("aria-errormessage");
    }
    let firstFault;
    result.querySelectorAll("[data-about]").forEach((item, index) => {
      const isError = item.dataset.kind === "error";
      const place = placeFor(item.dataset.about, isError);
      if (!place) return;
      const message = document.createElement("p");
      message.className = `${item.dataset.kind} placed`;
      message.id = `message-${index}`;
      message.append(item.lastElementChild.cloneNode(true));
      place.append(message);
      if (!isError) return;
      place.closest("details")?.setAttribute("open", "");
      const inputs = [...place.querySelectorAll("input:not([type=radio]), select, textarea")];
      const input = inputs.find((candidate) => !candidate.closest("[hidden]"));
      if (place.matches(".field")) {
        input.setAttribute("aria-invalid", "true");
        input.setAttribute("aria-errormessage", message.id);
      }
      firstFault ??= { input, message };
    });
    return firstFault;
  }

  form.addEventListener("htmx:beforeRequest", ({ target }) => {
    if (target === form) editedSinceSubmit = false;
  });

  document.addEventListener("htmx:afterSettle", ({ target }) => {
    if (!result.contains(target) || target.closest(".report")?.dataset.seen) return;
    markStale();
    if (result.querySelector(".pending .late")) return;
    result.querySelector(".report")?.setAttribute("data-seen", "true");
    const fault = placeMessages();
    if (fault) {
      fault.input?.focus({ preventScroll: true });
      fault.message.scrollIntoView({ block: "center" });
    } else if (!result.querySelector(".pending") || target === result) {
      result.parentElement.scrollIntoView({ block: "start" });
    }
  });

  for (const failure of ["htmx:sendError", "htmx:responseError"]) {
    form.addEventListener(failure, ({ target }) => {
      if (target !== form) return;
      const message = Object.assign(document.createElement("p"), { className: "notice", role: "alert" });
      message.textContent = form.dataset.offline;
      result.replaceChildren(message);
      markStale();
      message.scrollIntoView({ block: "center" });
    });
  }

  // Changing units sends the form, so that what is typed comes back converted.
  document.getElementById("units").addEventListener("submit", (event) => {
    event.preventDefault();
    const isCurrent = !editedSinceSubmit && result.querySelector(".report, .pending");
    const extras = { switch_units: event.submitter.value, ...(isCurrent ? {} : { stale: "yes" }) };
    const added = Object.entries(extras).map(([name, value]) =>
      form.appendChild(Object.assign(document.createElement("input"), { type: "hidden", name, value })));
    editedSinceSubmit = false;
    form.submit();
    for (const input of added) input.remove();
  });

  showWhatApplies();
  placeMessages();
})();
