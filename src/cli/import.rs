//! `eoncast import`.

use super::io;
use crate::formats::{export, import::import};
use crate::network::words::{count, thousands};
use clap::{Args, ValueEnum};
use std::path::PathBuf;
use std::process::ExitCode;

/// Turn a network file from another tool into a scenario, GraphML or node-link JSON
///
/// The format is told by content: GML, GraphML, SNDlib (native and XML), NetworkX node-link JSON,
/// GNPy JSON, Net2Plan, Flex Net Sim JSON, an edge list, a distance matrix or a scenario.
///
/// Every merge, drop and guess is reported on standard error.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Import {
    /// The network file, or - for standard input
    file: PathBuf,
    /// What to print
    #[arg(long, value_enum, ignore_case = true, value_name = "FORMAT", default_value = "scenario")]
    to: OutputFormat,
}

const EXAMPLES: &str = "\
Examples:
  eoncast import backbone.gml > backbone.json
  eoncast import backbone.json --to graphml > backbone.graphml";

#[derive(Clone, Copy, ValueEnum)]
enum OutputFormat {
    /// A scenario file, ready for data centres and requests
    Scenario,
    /// The network as GraphML
    Graphml,
    /// The network as NetworkX node-link JSON
    NodeLink,
}

impl Import {
    pub fn run(self) -> Result<ExitCode, String> {
        let bytes = io::read_bytes(&self.file)?;
        let imported = import(&bytes).map_err(|error| io::in_file(&self.file, &error))?;
        let scenario = &imported.scenario;
        let nodes = count(scenario.nodes.len(), "node");
        let links = count(scenario.links.len(), "link");
        let km = thousands(scenario.links.iter().map(|link| link.km).sum());
        io::note(&format!("{}: {nodes}, {links}, {km} km", imported.format));
        for line in &imported.notes {
            io::note(&format!("note: {line}"));
        }
        let text = match self.to {
            OutputFormat::Scenario => scenario.to_json(),
            OutputFormat::Graphml => export::graphml(scenario),
            OutputFormat::NodeLink => export::node_link(scenario),
        };
        io::print(&text)?;
        Ok(ExitCode::SUCCESS)
    }
}
