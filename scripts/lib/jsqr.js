// jsQR as a long-lived process, with the protocol that quirc/main.rs describes.

const fs = require("fs");
const jsQR = require("jsqr").default;

/** @param {number} length */
function read(length) {
  const bytes = Buffer.alloc(length);
  for (let done = 0; done < length; ) {
    const count = fs.readSync(0, bytes, done, length - done, null);
    if (count === 0) process.exit(0);
    done += count;
  }
  return bytes;
}

for (;;) {
  const header = read(8);
  const [width, height] = [header.readUInt32LE(0), header.readUInt32LE(4)];
  const grey = read(width * height);
  const rgba = new Uint8ClampedArray(4 * grey.length);
  for (let at = 0; at < rgba.length; at++) rgba[at] = grey[at >> 2];
  const found = jsQR(rgba, width, height, { inversionAttempts: "dontInvert" });
  fs.writeSync(1, Buffer.from(found ? found.binaryData : []).toString("hex") + "\n");
}
