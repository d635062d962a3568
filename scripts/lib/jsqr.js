// Runs jsQR as a long-lived process that decodes images for readers.py.

const jsQR = require("jsqr").default;
const { serve } = require("./reader_protocol.js");

serve((grey, width, height) => {
  const rgba = new Uint8ClampedArray(4 * grey.length);
  for (let at = 0; at < rgba.length; at++) rgba[at] = grey[at >> 2];
  const found = jsQR(rgba, width, height, { inversionAttempts: "dontInvert" });
  return Buffer.from(found ? found.binaryData : []);
});
