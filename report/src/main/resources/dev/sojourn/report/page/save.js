// Saving as SVG and CSV.

function saveButton(format, title, content) {
  const save = () => {
    const name = title.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "").slice(0, 80).toLowerCase();
    const type = format === "SVG" ? "image/svg+xml" : "text/csv";
    const href = URL.createObjectURL(new Blob([content()], { type: type + ";charset=utf-8" }));
    html("a", { href, download: "sojourn-" + name + "." + format.toLowerCase() }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  return fill(button(format, save, "Save as " + format), { class: "save" }, []);
}

/** XML has no way to write most control characters. */
function svgText(drawing) {
  return new XMLSerializer().serializeToString(drawing).replace(/[\0-\x08\x0b\x0c\x0e-\x1f]/g, "\ufffd");
}

/** A spreadsheet would run text that begins like a formula, so an apostrophe goes before it. */
function csvCell(value) {
  if (typeof value !== "string") return value ?? "";
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? "'" + value : value;
  return /[",;\t\r\n]/.test(text) ? '"' + text.replaceAll('"', '""') + '"' : text;
}

function csvText(rows) {
  return rows.map((row) => row.map(csvCell).join(",") + "\r\n").join("");
}
