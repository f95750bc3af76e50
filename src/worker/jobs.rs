//! What the page can ask for. Unless it says otherwise, a job is about its scenario's first request.

use super::{Context, Job, Order, Reply, reading::Read};
use crate::editor::{Document, advice};
use crate::experiment::{self, Design, Study};
use crate::formats::{lp, scenario::Embedded};
use crate::lesson::{Exercise, Instance, Marker, Row};
use crate::network::{InputError, Model, Position};
use crate::plan::Plan;
use crate::solver::ilp::Form;
use crate::solver::inspect::{Inspector, LayerRow, ProgramSize, program_size};
use crate::solver::{self, Options};
use serde::{Deserialize, Serialize};

pub(super) fn dispatch(order: &Order, reply: &dyn Fn(Reply)) -> bool {
    order.run_as::<Solve>(reply)
        || order.run_as::<Read>(reply)
        || order.run_as::<ServeAll>(reply)
        || order.run_as::<Advise>(reply)
        || order.run_as::<Inspect>(reply)
        || order.run_as::<WriteLp>(reply)
        || order.run_as::<Pose>(reply)
        || order.run_as::<MarkClass>(reply)
        || order.run_as::<RunJob>(reply)
        || order.run_as::<Replay>(reply)
}

/// Sends each better plan and bound as it comes.
#[derive(Serialize, Deserialize)]
pub struct Solve(pub Embedded, pub Options);

impl Job for Solve {
    const NAME: &'static str = "solve";
    type Output = Plan;

    fn run(self, context: Context<'_, Plan>) -> Result<Plan, InputError> {
        Ok(solver::solve_request(&self.0.0, self.0.0.first_request()?, &self.1, Some(context.progress)))
    }
}

/// Serves every request in order.
#[derive(Serialize, Deserialize)]
pub struct ServeAll(pub Embedded, pub Options);

impl Job for ServeAll {
    const NAME: &'static str = "serve-all";
    type Output = Vec<Plan>;

    fn run(self, _: Context<'_, Vec<Plan>>) -> Result<Vec<Plan>, InputError> {
        solver::solve(&self.0.0, &self.1)
    }
}

/// Looks for changes that unblock the request at `request`.
#[derive(Serialize, Deserialize)]
pub struct Advise {
    pub scenario: Embedded,
    pub positions: Vec<Position>,
    pub request: usize,
    pub plan: Plan,
}

impl Job for Advise {
    const NAME: &'static str = "advise";
    type Output = Vec<advice::Advice>;

    fn run(self, _: Context<'_, Self::Output>) -> Result<Self::Output, InputError> {
        self.scenario.0.check_solvable(self.scenario.0.requests.get(self.request))?;
        Ok(advice::advise(&Document::laid_out(self.scenario.0, self.positions), self.request, &self.plan))
    }
}

/// Surveys the layers, which it sends first, and then the ILP.
#[derive(Serialize, Deserialize)]
pub struct Inspect {
    pub scenario: Embedded,
    pub model: Model,
    pub sender: Option<String>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Survey {
    pub rows: Vec<LayerRow>,
    /// As printed and in exact form, each `None` if too large; `None` while they are being counted.
    pub programs: Option<[Option<ProgramSize>; 2]>,
}

impl Job for Inspect {
    const NAME: &'static str = "inspect";
    type Output = Survey;

    fn run(self, context: Context<'_, Survey>) -> Result<Survey, InputError> {
        let (scenario, request) = (&self.scenario.0, self.scenario.0.first_request()?);
        let rows = Inspector::new(scenario, request, self.model, self.sender.as_deref()).rows();
        (context.progress)(Survey { rows: rows.clone(), programs: None });
        Ok(Survey {
            rows,
            programs: Some([Form::Printed, Form::Exact].map(|form| program_size(scenario, request, self.model, form))),
        })
    }
}

#[derive(Serialize, Deserialize)]
pub struct WriteLp(pub Embedded, pub Model, pub Form);

impl Job for WriteLp {
    const NAME: &'static str = "write-lp";
    type Output = String;

    fn run(self, _: Context<'_, String>) -> Result<String, InputError> {
        lp::write(&self.0.0, self.0.0.first_request()?, self.1, self.2)
    }
}

/// Makes the instance of an exercise for a student's number.
#[derive(Serialize, Deserialize)]
pub struct Pose(pub Exercise, pub String);

impl Job for Pose {
    const NAME: &'static str = "pose";
    type Output = Instance;

    fn run(self, _: Context<'_, Instance>) -> Result<Instance, InputError> {
        self.0.instance(&self.1)
    }
}

/// The name of a file, and its text or why it could not be read.
pub type HandIn = (String, Result<String, String>);

#[derive(Serialize, Deserialize)]
pub struct MarkClass(pub Exercise, pub Vec<HandIn>);

impl Job for MarkClass {
    const NAME: &'static str = "mark-class";
    type Output = Vec<Row>;

    fn run(self, _: Context<'_, Vec<Row>>) -> Result<Vec<Row>, InputError> {
        let mut marker = Marker::new(&self.0);
        Ok(self.1.into_iter().map(|(name, text)| marker.mark(&name, text)).collect())
    }
}

/// Runs the job of a study that has this number.
#[derive(Serialize, Deserialize)]
pub struct RunJob(pub Study, pub usize);

impl Job for RunJob {
    const NAME: &'static str = "run-job";
    type Output = Vec<experiment::Row>;

    fn run(self, _: Context<'_, Self::Output>) -> Result<Self::Output, InputError> {
        Ok(Design::new(self.0)?.run_job(self.1))
    }
}

/// Rebuilds the instance behind a row of a study.
#[derive(Serialize, Deserialize)]
pub struct Replay(pub Study, pub experiment::Row);

impl Job for Replay {
    const NAME: &'static str = "replay";
    type Output = Embedded;

    fn run(self, _: Context<'_, Embedded>) -> Result<Embedded, InputError> {
        Design::new(self.0)?.instance(&self.1).map(Embedded)
    }
}
