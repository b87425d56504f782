// Conveniences only: every page works without this script.
/* global CustomEvent, document, window */

const all = (selector, root = document) => [...root.querySelectorAll(selector)];

function setUpMenus() {
  const closeExcept = (target) => {
    for (const menu of all("details.menu[open]")) if (!menu.contains(target)) menu.open = false;
  };
  document.addEventListener("pointerdown", (event) => closeExcept(event.target));
  document.addEventListener("focusin", (event) => closeExcept(event.target));
  document.addEventListener("keydown", (event) => {
    const menu = event.key === "Escape" && !event.defaultPrevented && document.querySelector("details.menu[open]");
    if (!menu) return;
    menu.open = false;
    menu.querySelector("summary").focus();
  });
}

function setUpSelection(form) {
  const page = form.querySelector("[data-select-page]");
  if (!page) return;
  const boxes = all("[name=_selected]", form);
  const across = form.querySelector("[data-across]");
  const update = ({ target } = {}) => {
    if (target === page) for (const box of boxes) box.checked = page.checked;
    const count = boxes.filter((box) => box.checked).length;
    page.checked = count === boxes.length;
    page.indeterminate = count > 0 && !page.checked;
    if (across) {
      across.hidden = !page.checked;
      across.control.checked &&= page.checked;
    }
    const text = across?.control.checked ? "All selected" : `${count} selected`;
    form.querySelector("[data-selected]").textContent = count > 0 ? text : "";
  };
  page.hidden = false;
  form.addEventListener("change", update);
  // Going back restores the ticks, and sends no change event.
  window.addEventListener("pageshow", () => update());
  update();
}

const SPELLINGS = { ß: "ss", æ: "ae", œ: "oe", ø: "o", đ: "d", ð: "d", þ: "th", ł: "l", ħ: "h", ı: "i" };

function slugify(text, input) {
  const letters =
    "unicode" in input.dataset
      ? text
          .normalize("NFKC")
          .toLowerCase()
          .replace(/[^\p{L}\p{N}\p{M}\s_-]|\p{Variation_Selector}/gu, "")
      : text
          .normalize("NFKD")
          .toLowerCase()
          .replace(/[^\w\s-]/gu, (letter) => SPELLINGS[letter] ?? "");
  const joined = [...letters.replace(/[\s-]+/g, "-")].slice(0, input.maxLength > 0 ? input.maxLength : undefined);
  return joined.join("").replace(/^[-_]+|[-_]+$/g, "");
}

/** A slug follows its sources until someone types in it. One that is stored is left alone, since links depend on it. */
function setUpSlug(input) {
  const sources = input.dataset.slugFrom.split(" ").map((id) => document.getElementById(id));
  let follows = input.value === "";
  input.addEventListener("input", () => (follows = input.value === ""));
  for (const source of sources) {
    source?.addEventListener("input", () => {
      if (follows) input.value = slugify(sources.map((each) => each?.value ?? "").join(" "), input);
    });
  }
}

function setUpChecklist(list) {
  const items = all(":scope > div > div", list);
  if (items.length <= 12) return;
  const filter = Object.assign(document.createElement("input"), { type: "search", placeholder: "Filter…" });
  filter.ariaLabel = `Filter ${list.closest("fieldset").querySelector("legend").firstChild.textContent}`;
  filter.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  filter.addEventListener("input", () => {
    const words = filter.value.toLowerCase().split(" ");
    for (const item of items) item.hidden = !words.every((word) => item.textContent.toLowerCase().includes(word));
  });
  list.prepend(filter);
}

function setUpInputs(root) {
  all("[data-slug-from]", root).forEach(setUpSlug);
  all(".checklist", root).forEach(setUpChecklist);
}

function setUpInline(inline) {
  const button = inline.querySelector("[data-add-row]");
  if (!button) return;
  const count = (name) => document.getElementsByName(`${inline.dataset.prefix}-${name}`)[0];
  const [total, most] = [count("TOTAL_FORMS"), Number(count("MAX_NUM_FORMS").value)];
  const rows = inline.querySelector("[data-rows]");
  button.hidden = Number(total.value) >= most;
  button.addEventListener("click", () => {
    const row = inline.querySelector("template").content.firstElementChild.cloneNode(true);
    for (const { attributes } of all("*", row)) {
      for (const attribute of attributes) attribute.value = attribute.value.replaceAll("__prefix__", total.value);
    }
    rows.append(row);
    button.hidden = ++total.value >= most;
    setUpInputs(row);
    row.dispatchEvent(new CustomEvent("admin:row-added", { bubbles: true }));
    row.querySelector("input:not([type=hidden]), select, textarea")?.focus();
  });
}

/** The server validates, but a half-typed date or number would reach it as an empty one. */
function setUpEditor(form) {
  form.addEventListener("submit", (event) => {
    const unreadable = [...form.elements].find((input) => input.validity.badInput);
    if (!unreadable) return;
    event.preventDefault();
    unreadable.closest("details")?.setAttribute("open", "");
    unreadable.reportValidity();
  });
  form.querySelector("[aria-invalid=true]")?.focus();
}

/** The links between an inline's pages sit inside the form, where they look as if they kept what was typed. */
function setUpPaging(form) {
  let unsaved = form.querySelector("[role=alert]") !== null;
  for (const type of ["input", "change"]) form.addEventListener(type, () => (unsaved = true));
  form.addEventListener("click", (event) => {
    const leaves = unsaved && event.target.closest(".pages a");
    if (leaves && !window.confirm("Turn the page, and lose the changes that you have not saved?"))
      event.preventDefault();
  });
}

setUpMenus();
setUpInputs(document);
all("#results").forEach(setUpSelection);
all(".inline").forEach(setUpInline);
all("#editor").forEach(setUpEditor);
all("#editor").forEach(setUpPaging);
