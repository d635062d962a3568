// Runs ZXing for JavaScript, with its default options, as a long-lived process that decodes images for readers.py.

const zxing = require("@zxing/library");
const { serve } = require("./reader_protocol.js");

serve((grey, width, height) => {
  const source = new zxing.RGBLuminanceSource(new Uint8ClampedArray(grey), width, height);
  try {
    return Buffer.from(new zxing.QRCodeReader().decode(new zxing.BinaryBitmap(new zxing.HybridBinarizer(source))).getText());
  } catch (error) {
    if (error instanceof zxing.Exception) return Buffer.alloc(0);
    throw error;
  }
});
