// Draws each figure when it is first seen, and runs the tabs and downloads.
(() => {
  const plotlyAddress = document.currentScript.dataset.plotly;
  const CONFIG = {
    displaylogo: false,
    showSendToCloud: false,
    modeBarButtonsToRemove: ["select2d", "lasso2d", "autoScale2d", "toImage", "zoomIn2d", "zoomOut2d"],
  };
  const PAPER_WIDTH = 660; // pixels that fit between the margins of A4 and Letter
  let loading;
  let lastTab;

  const loadPlotly = () => (loading ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    document.head.append(Object.assign(script, { src: plotlyAddress, onload: resolve, onerror: reject }));
  }));

  // A figure behind a tab is fetched when it is first wanted. numbers.js asks here too.
  window.specOf = async (figure) => {
    const { address } = figure.dataset;
    figure.spec ??= figure.querySelector("script")?.textContent ?? JSON.stringify(await (await fetch(address)).json());
    return JSON.parse(figure.spec);
  };

  function heightFor(layout, width) {
    const { margin, meta } = layout;
    if (meta?.aspect) return Math.round((width - margin.l - margin.r) * meta.aspect) + margin.t + margin.b;
    if (width === PAPER_WIDTH && !meta?.height) return 400;
    return meta?.height ?? Math.round(Math.min(Math.max(0.62 * width, 420), 520));
  }

  async function draw(figure) {
    const [{ data, layout }] = await Promise.all([specOf(figure), loadPlotly()]);
    const plot = figure.querySelector(".plot");
    // Equal scales and crowded labels need room, so on a phone such a figure is shrunk whole.
    const room = plot.parentElement.clientWidth;
    const width = figure.closest(".paper") ? PAPER_WIDTH : Math.max(room, layout.meta?.aspect ? 560 : 300);
    if (!figure.isConnected || figure.hidden || plot.dataset.room === String(room)) return;
    plot.dataset.room = room;
    const [height, scale] = [heightFor(layout, width), Math.min(room / width, 1)];
    Object.assign(plot.style, { width: `${width}px`, transform: `scale(${scale})`, transformOrigin: "0 0" });
    Object.assign(plot.parentElement.style, { height: `${height * scale}px`, overflow: "hidden" });
    await Plotly.newPlot(plot, data, { ...layout, width, height }, CONFIG);
    if (layout.meta?.detail) showDetailOnZoom(plot, layout.meta.detail);
  }

  // A long signal is drawn thinned, and the server thins again whatever stretch is in view.
  function showDetailOnZoom(plot, address) {
    let latest = 0;
    plot.on("plotly_relayout", async () => {
      const ticket = ++latest;
      const { autorange, range } = plot.layout.xaxis;
      const stretch = autorange ? "" : `?from=${Math.floor(range[0])}&to=${Math.ceil(range[1])}`;
      const response = await fetch(address + stretch);
      const { x, y } = response.ok ? await response.json() : {};
      if (x && ticket === latest) Plotly.restyle(plot, { x: [x], y: [y], mode: x.length < 150 ? "lines+markers" : "lines" });
    });
  }

  function select(tab) {
    for (const other of tab.parentElement.children) {
      other.setAttribute("aria-selected", other === tab);
      other.tabIndex = other === tab ? 0 : -1;
      document.getElementById(other.getAttribute("aria-controls")).hidden = other !== tab;
    }
  }

  function drawWhatShows() {
    const tab = document.getElementById(lastTab) ?? document.querySelector("[role=tab]");
    if (tab) select(tab);
    return Promise.all([...document.querySelectorAll(".figures figure:not([hidden])")].map(draw));
  }

  document.addEventListener("click", async ({ target }) => {
    const tab = target.closest("[role=tab]");
    if (tab) {
      lastTab = tab.id;
      drawWhatShows();
    } else if ("print" in target.dataset) {
      await drawWhatShows();
      window.print();
    } else if (target.dataset.download) {
      const figure = target.closest("figure");
      const spec = await specOf(figure);
      const size = { width: 900, height: heightFor(spec.layout, 900) };
      const format = target.dataset.download;
      await loadPlotly();
      Plotly.downloadImage(spec, { ...size, format, scale: format === "png" ? 3 : 1, filename: figure.dataset.key });
    }
  });

  document.addEventListener("keydown", ({ target, key }) => {
    if (!target.matches("[role=tab]")) return;
    const next = { ArrowRight: target.nextElementSibling, ArrowLeft: target.previousElementSibling }[key];
    next?.focus();
    next?.click();
  });

  document.addEventListener("htmx:beforeCleanupElement", ({ target }) => {
    if (target.matches?.(".plot") && window.Plotly) Plotly.purge(target);
  });
  document.addEventListener("htmx:afterSettle", drawWhatShows);
  document.getElementById("inputs")?.addEventListener("focusin", loadPlotly, { once: true });

  let resizing;
  window.addEventListener("resize", () => {
    clearTimeout(resizing);
    resizing = setTimeout(drawWhatShows, 150);
  });
  drawWhatShows();
})();
