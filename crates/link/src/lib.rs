//! Links that hold a whole example in their fragment:
//! `#v=1&code=<base64url of the raw DEFLATE of the text>[&more=1&name=value…&end=1]`.

use base64::Engine as _;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use miniz_oxide::inflate::TINFLStatus;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use source::limits::FILE_BYTES;

const VERSION: &str = "1";
/// These stand around the parameters, so that a link which is cut among them shows it. A link that
/// is written by hand needs neither.
const OPENING: &str = "more=1";
const CLOSING: &str = "end=1";
const BEST_COMPRESSION: u8 = 9;
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.').remove(b',').remove(b'/');

/// Writes no padding, but reads it: site generators often leave it in.
const BASE64: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::URL_SAFE,
    GeneralPurposeConfig::new()
        .with_encode_padding(false)
        .with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

/// The content of a fragment. Parameters that a reader does not know are kept.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Link {
    pub code: Option<String>,
    /// All but `v`, `code`, `more` and `end`, in order and unescaped.
    pub parameters: Vec<(String, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LinkError {
    #[error("this link is cut short or damaged, so its text cannot be read")]
    Damaged,
    #[error("this link holds more than the limit of {} MiB of text", FILE_BYTES >> 20)]
    TooLarge,
    #[error("this link has a format that this version of anyorder does not know")]
    UnknownVersion,
}

impl Link {
    pub fn new(code: impl Into<String>) -> Link {
        Link { code: Some(code.into()), parameters: Vec::new() }
    }

    pub fn with(mut self, name: &str, value: impl Into<String>) -> Link {
        self.parameters.push((name.to_owned(), value.into()));
        self
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        let parameter = self.parameters.iter().find(|(key, _)| key == name);
        parameter.map(|(_, value)| value.as_str())
    }

    pub fn flag(&self, name: &str) -> bool {
        self.get(name).and_then(switch) == Some(true)
    }

    /// Inference is on unless the link turns it off.
    pub fn infers(&self) -> bool {
        self.get("infer").and_then(switch) != Some(false)
    }

    pub fn inferring(self, infers: bool) -> Link {
        if infers { self } else { self.with("infer", "0") }
    }

    /// Reads a fragment, with or without its `#`.
    pub fn parse(fragment: &str) -> Result<Link, LinkError> {
        let mut link = Link::default();
        let (mut version, mut packed) = (None, None);
        let fragment = fragment.trim().trim_start_matches('#');
        let pairs = Vec::from_iter(fragment.split('&').filter(|pair| !pair.is_empty()));
        if is_cut(&pairs) {
            return Err(LinkError::Damaged);
        }
        for pair in pairs {
            let (name, value) = pair.split_once('=').unwrap_or((pair, ""));
            let (name, value) = (unescape(name)?, unescape(value)?);
            match name.as_str() {
                "v" => version = Some(value),
                "code" => packed = Some(value),
                "more" | "end" => {}
                _ => link.parameters.push((name, value)),
            }
        }
        match version.as_deref() {
            None | Some(VERSION) => {}
            Some("") => return Err(LinkError::Damaged),
            Some(_) => return Err(LinkError::UnknownVersion),
        }
        // A version with nothing after it is the start of a longer link.
        let is_stub = |(name, _): &(String, String)| "code".starts_with(name.as_str());
        if version.is_some() && packed.is_none() && link.parameters.iter().all(is_stub) {
            return Err(LinkError::Damaged);
        }
        link.code = packed.as_deref().map(unpack).transpose()?;
        Ok(link)
    }

    /// The fragment, from its `#`.
    pub fn fragment(&self) -> String {
        let mut fragment = format!("#v={VERSION}");
        if let Some(code) = &self.code {
            fragment += &format!("&code={}", pack(code));
        }
        let is_enclosed = self.code.is_some() && !self.parameters.is_empty();
        if is_enclosed {
            fragment += &format!("&{OPENING}");
        }
        for (name, value) in &self.parameters {
            let [name, value] = [name, value].map(|text| utf8_percent_encode(text, ESCAPED));
            fragment += &format!("&{name}={value}");
        }
        if is_enclosed {
            fragment += &format!("&{CLOSING}");
        }
        fragment
    }
}

fn is_cut(pairs: &[&str]) -> bool {
    let ends_in_opening =
        matches!(pairs, [.., code, last] if code.starts_with("code=") && OPENING.starts_with(last));
    ends_in_opening || pairs.contains(&OPENING) && !pairs.contains(&CLOSING)
}

/// Whether the value of a parameter says on or off, if it says either.
pub fn switch(value: &str) -> Option<bool> {
    match value.trim().to_ascii_lowercase().as_str() {
        "1" | "true" | "on" | "yes" => Some(true),
        "0" | "false" | "off" | "no" => Some(false),
        _ => None,
    }
}

fn unescape(text: &str) -> Result<String, LinkError> {
    percent_decode_str(text).decode_utf8().map(String::from).map_err(|_| LinkError::Damaged)
}

/// Packs text as `code` is packed, for other long parameters.
pub fn pack(text: &str) -> String {
    BASE64.encode(miniz_oxide::deflate::compress_to_vec(text.as_bytes(), BEST_COMPRESSION))
}

pub fn unpack(packed: &str) -> Result<String, LinkError> {
    let deflated = BASE64.decode(packed).map_err(|_| LinkError::Damaged)?;
    match miniz_oxide::inflate::decompress_to_vec_with_limit(&deflated, FILE_BYTES) {
        Ok(bytes) => String::from_utf8(bytes).map_err(|_| LinkError::Damaged),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(LinkError::TooLarge),
        Err(_) => Err(LinkError::Damaged),
    }
}
