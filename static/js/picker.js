// What htmx leaves to do: say when a request failed, and keep fields in step with their messages.
(() => {
  const byId = (id) => document.getElementById(id);

  function markFields() {
    for (const message of document.querySelectorAll("#live [id$=_message]")) {
      const id = message.id.replace(/_message$/, "");
      const field = byId(id);
      const bad = message.childElementCount > 0;
      const notes = [`${id}_helptext`, `${id}_error`].filter(byId).join(" ");
      if (notes) field.setAttribute("aria-describedby", notes);
      else field.removeAttribute("aria-describedby");
      if (!field.matches("fieldset")) field.setAttribute("aria-invalid", bad);
      if (bad) field.closest("details")?.setAttribute("open", "");
    }
  }

  function announce() {
    const headline = byId("results").querySelector("[data-status]");
    byId("status").textContent = headline ? headline.dataset.status || headline.textContent : "";
  }

  document.addEventListener("htmx:afterSettle", ({ detail }) => {
    if (detail.target?.id !== "results" || !byId("live")) return;
    markFields();
    announce();
    // Typing leaves the focus alone; pressing the button asks to be taken to the answer.
    if (detail.requestConfig?.triggeringEvent?.type === "submit") reveal(byId("results"));
  });

  function reveal(results) {
    if (byId("live").querySelector(".errorlist")) return;
    const { top } = results.getBoundingClientRect();
    if (top >= 0 && top < innerHeight / 2) return;
    results.focus({ preventScroll: true });
    results.scrollIntoView();
  }

  // A typical profile rewrites the form too, so it is left to the browser and loads a page.
  const byBrowser = (event) => event.submitter?.name === "typical" && event.stopPropagation();
  document.addEventListener("submit", byBrowser, { capture: true });

  function fail({ detail: { target } }) {
    if (target.id === "results" && byId("failure")) {
      target.replaceChildren(byId("failure").content.cloneNode(true));
      for (const id of ["peek", "status"]) byId(id)?.replaceChildren();
    } else if (target.matches(".detail, #matches")) {
      const notice = Object.assign(document.createElement("p"), {
        className: "notice bad",
        role: "alert",
        textContent: "We could not load this. Check your connection and try again.",
      });
      // A plan keeps its link, which is the way to try again.
      if (target.id === "matches") target.replaceChildren(notice);
      else target.prepend(notice);
    }
  }
  for (const name of ["responseError", "sendError", "timeout"]) {
    document.addEventListener(`htmx:${name}`, fail);
  }
})();
