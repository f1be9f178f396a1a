// For a [data-live] form that swaps #results: says what changed to screen readers, keeps the
// fields' error marks current, and owns up when the results on show are stale.
(() => {
  const form = document.querySelector("form[data-live]");
  const results = document.getElementById("results");
  const status = document.getElementById("live-status");
  const stale = document.getElementById("live-stale");

  results.addEventListener("htmx:afterSwap", () => {
    stale.hidden = true;
    status.textContent = results.querySelector("[data-announce]")?.textContent ?? "";
    const wrong = [...results.querySelectorAll("[data-error-for]")].map((one) => one.dataset.errorFor);
    for (const field of form.elements) {
      if (wrong.includes(field.name)) field.setAttribute("aria-invalid", "true");
      else field.removeAttribute("aria-invalid");
    }
    form.querySelectorAll(".errorlist").forEach((list) => list.remove());
  });
  for (const failure of ["htmx:sendError", "htmx:responseError"]) {
    form.addEventListener(failure, () => (stale.hidden = false));
  }
})();
