// Draws each [data-plot] from the JSON beside it. The library is large, so it is fetched only
// when a page has a chart, and nothing else waits for it.
(() => {
  const source = document.currentScript.dataset.plotly;
  const drawn = new WeakSet();
  let loading;
  document.documentElement.classList.add("scripted");

  const library = () =>
    (loading ??= new Promise((resolve, reject) => {
      const script = Object.assign(document.createElement("script"), { src: source });
      script.onload = resolve;
      script.onerror = () => {
        loading = undefined;
        reject();
      };
      document.head.append(script);
    }));

  async function draw(plot) {
    if (drawn.has(plot)) return;
    drawn.add(plot);
    try {
      await library();
    } catch {
      const chart = plot.parentElement;
      for (const part of chart.querySelectorAll(".plot, .legend")) part.hidden = true;
      chart.querySelector("details").open = true;
      return;
    }
    if (!plot.isConnected) return;
    const { data, layout } = JSON.parse(plot.nextElementSibling.textContent);
    await Plotly.newPlot(plot, data, layout, { displayModeBar: false, responsive: true });
    plot.dataset.drawn = "";
  }

  const drawAll = () => document.querySelectorAll("[data-plot]").forEach(draw);
  document.addEventListener("htmx:afterSettle", drawAll);
  document.addEventListener("htmx:beforeCleanupElement", ({ target }) => {
    if (drawn.has(target)) window.Plotly?.purge(target);
  });
  drawAll();
})();
