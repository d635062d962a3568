// ZXing for JavaScript as a reader process, with its default options.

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
