// Places the PNG file on standard input on a square page with pdfkit, and writes the PDF to standard output.

const fs = require("fs");
const PDFDocument = require("pdfkit");

const SIDE = 300;
const pdf = new PDFDocument({ size: [SIDE, SIDE], margin: 0 });
pdf.pipe(process.stdout);
pdf.image(fs.readFileSync(0), 0, 0, { width: SIDE });
pdf.end();
