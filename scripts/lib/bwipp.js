// Reads GS1 data or a Digital Link from each line, and prints BWIPP's error for it, or an empty line if it is valid.

const fs = require("fs");
const bwip = require("bwip-js");

// The symbol size 1x1 does not exist, so BWIPP stops after it has checked the data, which saves drawing a symbol.
// `lintreqs` would refuse an identifier that requires a missing one, although that one may be in another barcode.
const OPTIONS = "version=1x1 lintreqs=false";

/** @param {string} data */
function validationError(data) {
  try {
    bwip.raw(data.startsWith("(") ? "gs1datamatrix" : "gs1dldatamatrix", data, OPTIONS);
  } catch (error) {
    if (!String(error).includes("bwipp.")) throw error;
    if (!String(error).includes("bwipp.datamatrix")) return String(error);
  }
  return "";
}

console.log(fs.readFileSync(0, "utf8").split("\n").map(validationError).join("\n"));
