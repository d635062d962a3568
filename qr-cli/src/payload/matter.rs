//! `--matter`: the code that adds a device to a smart home.

use const_qr::payload::{self, Discovery, Flow};

use super::{Content, Fields, Key, Payload, Requirement, choose, requirement_of};
use crate::builder::WithOption;
use crate::diagnostic::Error;

const VENDOR: Key = Key::required("vendor").alias("vendor_id");
const PRODUCT: Key = Key::required("product").alias("product_id");
const DISCRIMINATOR: Key = Key::required("discriminator");
const PASSCODE: Key = Key::secret("passcode");
const FLOW: Key = Key::optional("flow");
const DISCOVERY: Key = Key::optional("discovery");

pub const KEYS: &[Key] = &[VENDOR, PRODUCT, DISCRIMINATOR, PASSCODE, FLOW, DISCOVERY];

const FLOWS: &[(&str, Flow)] =
    &[("standard", Flow::Standard), ("user-intent", Flow::UserIntent), ("custom", Flow::Custom)];
const DISCOVERY_METHODS: &[(&str, Discovery)] = &[
    ("ble", Discovery::Ble),
    ("on-network", Discovery::OnNetwork),
    ("wifi-paf", Discovery::WifiPaf),
    ("nfc", Discovery::Nfc),
    ("thread", Discovery::Thread),
    ("soft-ap", Discovery::SoftAp),
];

pub struct Matter;

impl Payload for Matter {
    fn requirement(&self) -> Option<Requirement> {
        Some(requirement_of::<payload::Matter>())
    }

    fn has_manual_code(&self) -> bool {
        true
    }

    fn build(&self, fields: &Fields) -> Result<Content, Error> {
        let flow = fields.get(FLOW).map(|name| choose(FLOW, name, FLOWS)).transpose()?;
        let discovery: Option<Vec<_>> = (fields.get(DISCOVERY))
            .map(|list| list.split(',').map(|name| choose(DISCOVERY, name, DISCOVERY_METHODS)).collect())
            .transpose()?;
        // These four keys are required, so they are present.
        let device = payload::Matter::new(
            fields.number(VENDOR, u16::MAX)?.unwrap_or_default(),
            fields.number(PRODUCT, u16::MAX)?.unwrap_or_default(),
            fields.number(DISCRIMINATOR, 4095)?.unwrap_or_default(),
            fields.number(PASSCODE, 99_999_998)?.unwrap_or_default(),
        );
        let device = device.with(flow, payload::Matter::flow).with(discovery.as_deref(), payload::Matter::discovery);
        let mut content = Content::text(device.text().map_err(Error::usage)?.to_string());
        content.remark = Some(format!("Manual pairing code: {}", device.manual_code()?));
        content.manual_code = Some(device.grouped_manual_code()?.to_string());
        Ok(content)
    }
}
