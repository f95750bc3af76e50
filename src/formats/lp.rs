//! The CPLEX LP format, which HiGHS, CPLEX, Gurobi, SCIP and CBC read.
//!
//! Names are made of numbers. Users' text appears only in comments, in ASCII and on one line.

use crate::network::{InputError, Request, Scenario};
use crate::plan::Objective;
use crate::solver::Options;
use crate::solver::ilp::{Form, LayerKey, Program, Relation, WholeProgram, whole_program};
use std::fmt::{self, Write};

/// Readers limit the length of a line.
const TERMS_A_LINE: usize = 6;

const NAMES: &str = "\
\\ Row c12_n belongs to equation (12), and so on. For layer k, node v, fibre f and destination d:
\\ r_k_v root, x_k_f arc, d_k_d drop, yr_k_v_d and y_k_f_d flow, mc_k_v split, p_k_v_d split passed,
\\ z_v sender, t and yt turns. Link i of the scenario has the fibres 2i (a to b) and 2i+1.
";

/// The program for `request` on the busy slots of `scenario`.
pub fn write(scenario: &Scenario, request: &Request, options: &Options, form: Form) -> Result<String, InputError> {
    let whole = whole_program(scenario, request, options, form)?;
    let mut text = String::new();
    // Writing to a string cannot fail.
    let _ = heading(&mut text, scenario, request, options);
    let _ = form_note(&mut text, form, &whole);
    let _ = legend(&mut text, scenario, request, &whole);
    let _ = body(&mut text, &whole.program);
    Ok(text)
}

/// Users' text in quotes, cut short and in ASCII.
fn plain(text: &str) -> String {
    let escaped: String = text.chars().take(20).flat_map(char::escape_default).collect();
    format!("\"{escaped}\"")
}

fn heading(out: &mut String, scenario: &Scenario, request: &Request, options: &Options) -> fmt::Result {
    writeln!(out, "\\ eoncast: {} for request {}", options.model.label(), plain(&request.id))?;
    let figure = match options.objective {
        Objective::Spectrum => {
            let objective = format!(
                "{} * max_slot + slot_count",
                scenario.spectrum.slots.min(options.max_slot.unwrap_or(u32::MAX))
            );
            return writeln!(out, "\\ The objective is (3): {objective}, where w is max_slot and s_i marks slot i.");
        }
        Objective::Cost => "cost",
        Objective::Latency => "longest_km",
        Objective::Energy => "watts",
    };
    writeln!(out, "\\ The objective is {figure} alone. Among its optima, eoncast goes on to the lowest max_slot.")
}

fn form_note(out: &mut String, form: Form, whole: &WholeProgram) -> fmt::Result {
    let top = whole.highest_slot;
    match form {
        Form::Printed => {
            writeln!(out, "\\ Equations (3) to (22) as printed. For hierarchies the optimum is only a lower bound.")
        }
        Form::Exact => {
            writeln!(out, "\\ Exact form. Layers that end above slot {top} are left out.")
        }
    }
}

fn legend(out: &mut String, scenario: &Scenario, request: &Request, whole: &WholeProgram) -> fmt::Result {
    out.push_str(NAMES);
    for (index, node) in scenario.nodes.iter().enumerate() {
        writeln!(out, "\\ node {index} = {}", plain(&node.id))?;
    }
    for (index, id) in request.destinations.iter().enumerate() {
        writeln!(out, "\\ destination {index} = {}", plain(id))?;
    }
    for (index, &LayerKey { modulation, first, last }) in whole.layers.iter().enumerate() {
        let name = plain(&scenario.modulations[modulation].name);
        writeln!(out, "\\ layer {index} = {name} on slots {first} to {last}")?;
    }
    Ok(())
}

fn body(out: &mut String, program: &Program) -> fmt::Result {
    let names: Vec<String> = program.variables.iter().map(|variable| variable.meaning.name()).collect();
    out.push_str("Minimize\n objective:");
    let costs = program.variables.iter().zip(&names).map(|(variable, name)| (name.as_str(), variable.cost));
    sum(out, costs.filter(|&(_, cost)| cost != 0.0))?;
    out.push_str("\nSubject To\n");
    for (index, row) in program.constraints.iter().enumerate() {
        write!(out, " {}_{index}:", row.family.describe().prefix)?;
        sum(out, row.terms.iter().map(|term| (names[term.var.index()].as_str(), term.factor)))?;
        let relation = match row.relation {
            Relation::AtMost => "<=",
            Relation::Equal => "=",
            Relation::AtLeast => ">=",
        };
        writeln!(out, " {relation} {}", row.bound)?;
    }
    out.push_str("Bounds\n");
    for (variable, name) in program.variables.iter().zip(&names) {
        writeln!(out, " 0 <= {name} <= {}", variable.upper)?;
    }
    out.push_str("General\n");
    for (variable, name) in program.variables.iter().zip(&names) {
        if variable.integer {
            writeln!(out, " {name}")?;
        }
    }
    writeln!(out, "End")
}

/// An empty sum, as for a destination that no layer reaches, is written as `0 w`.
fn sum<'a>(out: &mut String, terms: impl Iterator<Item = (&'a str, f64)>) -> fmt::Result {
    let mut count = 0;
    for (name, factor) in terms {
        out.push_str(if count > 0 && count % TERMS_A_LINE == 0 { "\n  " } else { " " });
        out.push_str(if factor < 0.0 { "- " } else { "+ " });
        match factor.abs() {
            1.0 => out.push_str(name),
            size if size < 1e-6 => write!(out, "{size:e} {name}")?,
            size => write!(out, "{size} {name}")?,
        }
        count += 1;
    }
    if count == 0 {
        out.push_str(" 0 w");
    }
    Ok(())
}
