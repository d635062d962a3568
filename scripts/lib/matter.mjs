// Reads a Matter device as JSON from each line, and prints the QR text and the manual pairing code from matter.js.

import { readFileSync } from "node:fs";
import { CommissioningFlowType, ManualPairingCodeCodec, QrPairingCodeCodec } from "@matter/types";

for (const line of readFileSync(0, "utf8").split("\n")) {
  /** @type {import("@matter/types").QrCodeData & {vendorId: import("@matter/types").VendorId}} */
  const device = JSON.parse(line);
  const { discriminator, passcode, flowType } = device;
  // The specification puts the vendor and the product in the manual code unless the flow is the standard one.
  const manual = flowType === CommissioningFlowType.Standard ? { discriminator, passcode } : device;
  try {
    console.log(QrPairingCodeCodec.encode([device]), ManualPairingCodeCodec.encode(manual));
  } catch (error) {
    console.log(`error: ${error}`);
  }
}
