// Places the PNG file on standard input on a square page with pdfkit, and writes the PDF to standard output.
// This is an ES module, because `require("pdfkit")` fails in Debian 12's Node 18.

import { readFileSync } from "node:fs";
import PDFDocument from "pdfkit";

const SIDE = 300;
const pdf = new PDFDocument({ size: [SIDE, SIDE], margin: 0 });
pdf.pipe(process.stdout);
pdf.image(readFileSync(0), 0, 0, { width: SIDE });
pdf.end();
