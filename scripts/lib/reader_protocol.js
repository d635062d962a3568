// The loop of a reader that runs as a long-lived process, with the protocol that quirc/main.rs describes.

const fs = require("fs");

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

/** @param {(grey: Buffer, width: number, height: number) => Buffer} decode Returns no bytes if it finds no code. */
exports.serve = (decode) => {
  for (;;) {
    const header = read(8);
    const [width, height] = [header.readUInt32LE(0), header.readUInt32LE(4)];
    fs.writeSync(1, decode(read(width * height), width, height).toString("hex") + "\n");
  }
};
