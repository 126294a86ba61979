const filter = document.getElementById("filter");
const sections = [...document.querySelectorAll("section")];

function applyFilter() {
  const wanted = filter.value.trim().toLowerCase();
  for (const section of sections) {
    section.hidden = !section.dataset.rule.toLowerCase().includes(wanted);
  }
  const shown = sections.filter((section) => !section.hidden).length;
  document.getElementById("shown").textContent = `${shown} of ${sections.length} rules`;
}

filter.addEventListener("input", applyFilter);
filter.form.addEventListener("submit", (event) => event.preventDefault());

// A link to a rule that the filter hides clears the filter.
document.addEventListener("click", (event) => {
  const target = event.target.closest("a")?.getAttribute("href");
  if (target && document.getElementById(target.slice(1))?.hidden) {
    filter.value = "";
    applyFilter();
  }
});

applyFilter();
