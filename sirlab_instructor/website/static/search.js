// Changes to Sphinx's search.
document.addEventListener("DOMContentLoaded", () => {
  if (typeof Search === "undefined") return;

  // A result quotes its page as plain text. Leave the menus, TeX and solutions out of it.
  Search.htmlToText = (html, anchor) => {
    const page = new DOMParser().parseFromString(html, "text/html");
    const article = page.querySelector(".bd-article");
    const quoted = (anchor && page.getElementById(anchor.slice(1))) || article;
    const unwanted = "details, .ways-to-run, .headerlink, script, style";
    article.querySelectorAll(unwanted).forEach((part) => part.remove());
    for (const formula of article.querySelectorAll(".math")) {
      const tex = formula.textContent.trim().slice(2, -2);
      formula.textContent = /[\\{]/.test(tex) ? " … " : tex;
    }
    return quoted.textContent;
  };

  // Headings that hold the whole query come first, and a page's title before those within pages.
  // Sphinx ignores numbers such as 2.1, and any heading that is twice as long as the query.
  const words = (text) => ` ${text.toLowerCase().match(/\w+\.\d+|[\p{L}\d]+/gu)?.join(" ")} `;
  const plainSearch = Search._performSearch;
  Search._performSearch = (query, ...terms) => {
    const { alltitles, docnames, titles } = Search._index;
    const [pages, sections] = [[], []];
    for (const [heading, places] of Object.entries(alltitles)) {
      if (!words(heading).includes(words(query))) continue;
      for (const [page, id] of places) {
        if (heading === titles[page]) pages.push([docnames[page], heading, ""]);
        else if (id) sections.push([docnames[page], `${titles[page]} > ${heading}`, `#${id}`]);
      }
    }
    const first = [...pages, ...sections];
    const isNew = ([page, , anchor]) => !first.some((x) => x[0] === page && x[2] === anchor);
    return [...plainSearch(query, ...terms).filter(isNew), ...first.reverse()]; // the best is last
  };
});
