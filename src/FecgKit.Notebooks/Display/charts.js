// Draws the queued charts one at a time, so that a long page stays responsive.
window.fecgDraw = function () {
  if (window.fecgDrawing) return;
  window.fecgDrawing = true;
  setTimeout(async function () {
    const queue = window.fecgCharts || [];
    while (queue.length) {
      const [id, figure, tries = 0] = queue.shift();
      const div = document.getElementById(id);
      if (!div) {
        // Some front ends run an output's script before they attach the output.
        if (tries < 50) setTimeout(() => { queue.push([id, figure, tries + 1]); window.fecgDraw(); }, 200);
        continue;
      }
      div.textContent = "";
      const config = { responsive: true, displaylogo: false, toImageButtonOptions: { format: "svg" } };
      try {
        await window.Plotly.newPlot(div, { data: figure.data, layout: figure.layout, frames: figure.frames, config });
        div.dataset.drawn = "true";
      } catch (error) {
        div.textContent = "This chart could not be drawn: " + error;
        console.error(error);
      }
      await new Promise(resolve => setTimeout(resolve));
    }
    window.fecgDrawing = false;
  });
};
window.fecgDraw();

// A chart in a folded part was drawn without a width, so it is fitted when the part opens.
document.addEventListener("toggle", function (event) {
  if (event.target.open) event.target.querySelectorAll(".fk-chart[data-drawn]").forEach(div => window.Plotly.Plots.resize(div));
}, true);
