//! `moconform name` builds or reads an ANDSF server name.

use moconform_reference::ident::Plmn;
use moconform_reference::server_name::{self, ServerName};
use moconform_reference::{Finding, Spec};
use serde_json::json;

use super::diagnostics::Source;
use super::output::{self, Format, wants_colour};
use super::{Status, Stop, input};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("source").required(true))]
pub(super) struct Args {
    /// A name to parse
    #[arg(group = "source")]
    name: Option<String>,
    /// Parse a label encoding, given as hex digits
    #[arg(long, group = "source", value_name = "HEX")]
    wire: Option<String>,
    /// Build the name of this PLMN: MCC and MNC as 5 or 6 digits
    #[arg(long, group = "source")]
    plmn: Option<String>,
    /// Build the name of this country code and --mnc
    #[arg(long, group = "source", requires = "mnc")]
    mcc: Option<String>,
    /// The network code that goes with --mcc
    #[arg(long, conflicts_with_all = ["name", "wire", "plmn", "imsi"])]
    mnc: Option<String>,
    /// Build the name of this IMSI's home network
    #[arg(long, group = "source", requires = "mnc_digits")]
    imsi: Option<String>,
    /// The length of the MNC in --imsi
    #[arg(long, value_name = "2|3", value_parser = 2..=3)]
    #[arg(conflicts_with_all = ["name", "wire", "plmn", "mcc"])]
    mnc_digits: Option<i64>,
    /// The functional identifier to build with, which only the draft has
    #[arg(long, conflicts_with_all = ["name", "wire"])]
    function: Option<String>,
    /// The spec to go by [default: the published one, or the draft for a functional identifier]
    #[arg(long, value_parser = input::one_of(server_name::SPECS, Spec::as_str))]
    spec: Option<Spec>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Args {
    fn resolve(&self, spec: Spec) -> Result<ServerName, Vec<Finding>> {
        let plmn = match self {
            Self {
                name: Some(name), ..
            } => return ServerName::parse(spec, name),
            Self {
                wire: Some(hex), ..
            } => return ServerName::from_hex(spec, &hex.replace([' ', ':'], "")),
            Self {
                imsi: Some(imsi),
                mnc_digits: Some(digits),
                ..
            } => server_name::home_plmn(imsi, *digits),
            Self {
                mcc: Some(mcc),
                mnc: Some(mnc),
                ..
            } => Plmn::new(mcc, mnc),
            Self { plmn, .. } => plmn.as_deref().unwrap_or_default().parse(),
        };
        ServerName::build(
            spec,
            plmn.map_err(|finding| vec![finding])?,
            self.function.as_deref(),
        )
    }

    /// Why `spec` refuses the input, if it does.
    fn causes(&self, spec: Spec) -> Vec<String> {
        let findings = self.resolve(spec).err().unwrap_or_default();
        findings
            .into_iter()
            .map(|finding| finding.message)
            .collect()
    }

    /// The draft, if it sees the input otherwise than the published text: only a functional
    /// identifier does that.
    fn likely_spec(&self) -> Spec {
        if self.causes(Spec::AndsfSnR18) == self.causes(Spec::AndsfSnDraft) {
            Spec::AndsfSnR18
        } else {
            Spec::AndsfSnDraft
        }
    }
}

pub(super) fn run(args: Args) -> Result<Status, Stop> {
    let spec = args.spec.unwrap_or_else(|| args.likely_spec());
    let outcome = args.resolve(spec);
    let source = Source::new(
        "<argument>",
        args.name
            .as_deref()
            .or(args.function.as_deref())
            .unwrap_or_default(),
    );
    let text = match (&outcome, args.format) {
        (Ok(name), Format::Text) => describe(name, spec),
        (Err(findings), Format::Text) => {
            let colour = wants_colour(&std::io::stdout());
            let shown: String = findings
                .iter()
                .map(|finding| source.render(finding, colour))
                .collect();
            format!("{shown}refused as {spec}")
        }
        (_, Format::Json) => {
            let (name, findings) = (
                outcome.as_ref().ok(),
                outcome.as_ref().err().into_iter().flatten(),
            );
            json!({
                "spec": spec.as_str(),
                "valid": name.is_some(),
                "name": name.map(ServerName::to_string),
                "wire": name.map(ServerName::to_hex),
                "mcc": name.map(|name| name.plmn().mcc().to_owned()),
                "mnc": name.map(|name| name.plmn().mnc().to_owned()),
                "function": name.and_then(ServerName::function),
                "findings": findings.map(|finding| source.to_json(finding)).collect::<Vec<_>>(),
            })
            .to_string()
        }
    };
    output::print(text + "\n")?;
    Ok(Status::faulty_if(outcome.is_err()))
}

fn describe(name: &ServerName, spec: Spec) -> String {
    let plmn = name.plmn();
    let function = name
        .function()
        .map(|function| format!("\n  function  {function}"))
        .unwrap_or_default();
    format!(
        "{name}\n  spec      {spec}\n  mcc       {}\n  mnc       {}{function}\n  \
         wire      {} ({} octets)",
        plmn.mcc(),
        plmn.mnc(),
        name.to_hex(),
        name.to_wire().len()
    )
}
