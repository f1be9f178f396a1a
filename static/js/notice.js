// Warns of short notice while the dates are chosen. The server warns again once it is filed.
(() => {
  const warning = document.querySelector("[data-notice]");
  const { issued, effective } = warning.closest("form").elements;
  const check = () => {
    const days = (effective.valueAsNumber - issued.valueAsNumber) / 86_400_000;
    warning.hidden = !(days >= 0 && days < Number(warning.dataset.notice));
    warning.textContent = `Short notice: these dates give ${days} of the ${warning.dataset.notice} days. You can still file.`;
  };
  issued.form.addEventListener("input", check);
  check();
})();
