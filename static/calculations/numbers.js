// Writes out the numbers of a figure as a table, for whoever cannot see it or wants them exactly.
(() => {
  const MOST_ROWS = 5000;
  const format = new Intl.NumberFormat(document.documentElement.lang, { maximumSignificantDigits: 5, useGrouping: false });
  const plain = (label = "") => new DOMParser().parseFromString(label, "text/html").body.textContent;

  function written(value) {
    if (typeof value !== "number") return plain(value ?? "");
    const isTiny = value !== 0 && Math.abs(value) < 1e-4;
    return isTiny ? value.toExponential(4).replace(".", format.format(0.5)[1]) : format.format(value);
  }

  // A heatmap's x and y are the edges of its cells, and a surface's may be grids.
  function* pointsOf({ x, y, z }) {
    if (!Array.isArray(z?.[0])) {
      for (const [i, across] of x.entries()) if (y[i] !== null) yield z ? [across, y[i], z[i]] : [across, y[i]];
      return;
    }
    const at = (axis, i, j, k, count) => {
      if (Array.isArray(axis[0])) return axis[i][j];
      return axis.length > count ? (axis[k] + axis[k + 1]) / 2 : axis[k];
    };
    for (const [i, row] of z.entries()) {
      for (const [j, value] of row.entries()) {
        if (value !== null) yield [at(x, i, j, j, row.length), at(y, i, j, i, z.length), value];
      }
    }
  }

  function headingsOf(trace, layout) {
    if (trace.meta) return trace.meta.map((title) => plain(title));
    const axes = layout.scene
      ? ["x", "y", "z"].map((name) => layout.scene[`${name}axis`])
      : [layout.xaxis, layout[(trace.yaxis ?? "y").replace("y", "yaxis")], trace.colorbar];
    const titled = Object.entries(layout).find(([name, axis]) => name.startsWith("xaxis") && axis.title?.text);
    if (titled && !layout.scene) axes[0] = titled[1];
    return axes.filter(Boolean).map((axis) => plain(axis.title?.text));
  }

  function addRow(section, texts, tag) {
    const row = section.insertRow();
    for (const text of texts) row.appendChild(document.createElement(tag)).textContent = text;
    return row;
  }

  function tableOf({ data, layout }) {
    const table = document.createElement("table");
    for (const trace of data.filter(({ x, name, z }) => x && (name || z))) {
      const section = table.createTBody();
      addRow(section, [plain(trace.name), ...headingsOf(trace, layout)], "th").className = "heading";
      for (const point of [...pointsOf(trace)].slice(0, MOST_ROWS)) addRow(section, ["", ...point.map(written)], "td");
    }
    return table;
  }

  document.addEventListener("toggle", async ({ target }) => {
    if (!target.matches(".numbers[open]")) return;
    const spec = await specOf(target.closest("figure"));
    target.querySelector("div").replaceChildren(tableOf(spec));
  }, true);
})();
