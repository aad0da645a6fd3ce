// A copy for Colab or VS Code installs sirlab from this site. If the site was built without
// knowing its address, the address is filled in here, where it is known.
document.addEventListener("DOMContentLoaded", async () => {
  const link = document.querySelector(".ways-to-run a.copy");
  if (!link || location.protocol === "file:") return;
  const site = new URL(document.documentElement.dataset.content_root, location.href);
  const response = await fetch(link.href);
  if (!response.ok) return;
  const copy = (await response.text()).replaceAll("ADDRESS_OF_THE_SITE/", () => site.href);
  link.download = link.pathname.split("/").pop();
  link.href = URL.createObjectURL(new Blob([copy], { type: "application/x-ipynb+json" }));
});

// A search result quotes its page as plain text. Leave TeX and solutions out of the quotation.
document.addEventListener("DOMContentLoaded", () => {
  if (typeof Search === "undefined") return;
  const asText = Search.htmlToText;
  Search.htmlToText = (html, anchor) => {
    const page = new DOMParser().parseFromString(html, "text/html");
    page.querySelectorAll("article details, .ways-to-run, .onlyprint").forEach((x) => x.remove());
    for (const formula of page.querySelectorAll(".math")) {
      const tex = formula.textContent.trim().slice(2, -2);
      formula.textContent = /[\\{]/.test(tex) ? " … " : tex;
    }
    return asText(page.documentElement.outerHTML, anchor);
  };
});
