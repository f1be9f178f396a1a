// Progress while a file is sent and read, and the roles above the preview's columns.
(() => {
  let polling;

  function show(form, text, percent) {
    const box = form.querySelector(".progress");
    box.hidden = false;
    box.querySelector("[role=status]").textContent = text;
    if (percent == null) box.querySelector("progress").removeAttribute("value");
    else box.querySelector("progress").value = percent;
  }

  function trouble(form, text) {
    form.querySelector(".progress").hidden = true;
    Object.assign(form.querySelector("[data-trouble]"), { hidden: !text, textContent: text });
  }

  async function poll(form) {
    const answer = await fetch(form.dataset.progress).then((one) => one.json()).catch(() => ({}));
    if (!form.matches(".htmx-request")) return;
    if (answer.percent != null) show(form, "Reading your calls…", answer.percent);
    polling = setTimeout(poll, 700, form);
  }

  function on(name, act) {
    document.addEventListener(`htmx:${name}`, (event) => {
      const form = event.detail.requestConfig?.elt ?? event.target;
      if (form.matches?.("form[data-progress]")) act(form, event);
    });
  }

  on("beforeRequest", (form, event) => {
    const input = form.querySelector("[data-most-bytes]");
    if (input?.files[0]?.size > Number(input?.dataset.mostBytes)) {
      const most = input.dataset.mostBytes / 2 ** 20;
      trouble(form, `That file is larger than ${most} MB. Export a shorter period.`);
      return event.preventDefault();
    }
    trouble(form, "");
    show(form, input ? "Sending your file…" : "Reading your calls…");
    event.detail.xhr.upload.addEventListener("progress", ({ loaded, total }) => {
      if (loaded < total) show(form, "Sending your file…", (100 * loaded) / total);
      else show(form, "Reading your calls…");
    });
    clearTimeout(polling);
    polling = setTimeout(poll, 700, form);
  });
  // A refusal is a page that says why.
  on("beforeSwap", (form, { detail }) => {
    if (detail.xhr.status >= 400 && detail.xhr.status < 500 && /id="main"/.test(detail.serverResponse)) {
      Object.assign(detail, { shouldSwap: true, isError: false });
    }
  });
  for (const name of ["sendError", "responseError"]) {
    on(name, (form) => trouble(form, "That did not go through. Check your connection and try again."));
  }

  function labelColumns() {
    const selects = [...document.querySelectorAll("#mapping select")];
    for (const tag of document.querySelectorAll("[data-column]")) {
      const select = selects.find((one) => one.value === tag.dataset.column);
      Object.assign(tag, { hidden: !select, textContent: select?.labels[0].textContent ?? "" });
    }
  }

  document.addEventListener("change", labelColumns);
  document.addEventListener("htmx:afterSettle", ({ target }) => {
    labelColumns();
    if (target.id === "main") target.querySelector("[aria-invalid=true]")?.focus();
  });
  // The Back button restores a page as it was left, bar and all.
  addEventListener("pageshow", () => {
    document.querySelectorAll("form[data-progress]").forEach((form) => trouble(form, ""));
  });
  labelColumns();
})();
