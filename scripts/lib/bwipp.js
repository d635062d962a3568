// Reads GS1 data or a Digital Link from each line, and prints BWIPP's objection to it, or an empty line if it has none.

const fs = require("fs");
const bwip = require("bwip-js");

// With a size that does not exist, BWIPP stops after it has checked the data, which saves drawing a symbol.
// `lintreqs` would refuse an identifier whose partner is missing, though that may be in another barcode.
const OPTIONS = "version=1x1 lintreqs=false";

/** @param {string} data */
function objection(data) {
  try {
    bwip.raw(data.startsWith("(") ? "gs1datamatrix" : "gs1dldatamatrix", data, OPTIONS);
  } catch (error) {
    if (!String(error).includes("bwipp.")) throw error;
    if (!String(error).includes("bwipp.datamatrix")) return String(error);
  }
  return "";
}

console.log(fs.readFileSync(0, "utf8").split("\n").map(objection).join("\n"));
