// Uses a report as a reader would, then replaces the page by what it saw.
const find = (selector) => [...document.querySelectorAll(selector)];
const visible = (column) =>
  find(`#runs td:nth-child(${column})`).filter((cell) => cell.offsetParent).map((cell) => cell.textContent).join(" ");
const click = (name) => find("#runs button").find((button) => button.textContent === name).click();
const enter = (selector, value) => {
  find(selector)[0].value = value;
  find(selector)[0].dispatchEvent(new Event("input", { bubbles: true }));
};

const seen = [`elements that load or run something: ${find("script, link, [src]").length}`];
seen.push(`curves: ${find("svg polyline[stroke-width='2']").length}`);
seen.push(`grid: ${[...find(".grid tbody")[0].rows].map((row) => parseInt(row.cells[0].textContent)).join(" ")}`);
enter("select[name=Property]", "CR");
seen.push(`by file: ${visible(1).match(/\d+/g).join(" ")}`);
click("Seconds");
seen.push(`by time: ${visible(5)}`);
click("Seconds");
seen.push(`reversed: ${visible(5)}`);
enter("input", "OTHER ground");
seen.push(`filtered: ${visible(4)}, ${find("output")[0].value}`);
document.body.textContent = seen.join("\n") + "\n";
