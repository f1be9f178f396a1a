// Spreadsheet habits for the editor. The server does all the reading and arithmetic.
(() => {
  const form = document.querySelector("form.editor");
  const place = (input) => input.name?.match(/^(t(\d+))-cell-(\d+)-(\d+)$/);
  let leaving = false;

  form.addEventListener("input", () => (form.dataset.unsaved = ""));
  form.addEventListener("submit", () => (leaving = true));
  addEventListener("pageshow", () => (leaving = false));
  addEventListener("beforeunload", (event) => {
    if (!leaving && "unsaved" in form.dataset) event.preventDefault();
  });

  form.addEventListener("paste", (event) => {
    const [, table, number, line, column] = place(event.target) ?? [];
    const text = event.clipboardData.getData("text/plain");
    const box = form.elements[`${table}-tool-paste`];
    if (!box || !/[\t\n]/.test(text.replace(/\r?\n$/, ""))) return;
    event.preventDefault();
    box.value = text;
    form.elements[`${table}-tool-at`].value = `${line}-${column}`;
    form.requestSubmit(form.querySelector(`button[value="paste ${number}"]`));
  });

  form.addEventListener("keydown", (event) => {
    const { target, key } = event;
    const tool = target.name?.match(/^t(\d+)-tool-percent$/);
    if (tool && key === "Enter") {
      event.preventDefault();
      form.requestSubmit(form.querySelector(`button[value="percent ${tool[1]}"]`));
    }
    const [, table, , line, column] = place(target) ?? [];
    const step = { ArrowDown: 1, Enter: 1, ArrowUp: -1 }[key];
    const next = table && step && form.elements[`${table}-cell-${Number(line) + step}-${column}`];
    if (next) {
      event.preventDefault();
      next.focus();
      next.select();
    }
  });
})();
