//! The jobs that the page hands to web workers, and the workers' side of the exchange.

#[cfg(feature = "worker")]
mod host;
pub mod jobs;
pub mod reading;

#[cfg(feature = "worker")]
pub use host::{Host, run_starter, run_worker};

use crate::network::InputError;
use serde::{Deserialize, Serialize, de::DeserializeOwned};

/// What a running job has to hand.
pub struct Context<'a, Output> {
    /// The bytes of a file, for the jobs that read one.
    pub attachment: &'a [u8],
    /// Sends an interim result.
    pub progress: &'a mut dyn FnMut(Output),
}

/// Work that must not run on the page's thread.
pub trait Job: Serialize + DeserializeOwned {
    const NAME: &'static str;
    type Output: Serialize + DeserializeOwned;

    fn run(self, context: Context<'_, Self::Output>) -> Result<Self::Output, InputError>;
}

/// A job on its way to a worker.
#[derive(Clone, Serialize, Deserialize)]
pub struct Order {
    name: String,
    json: String,
    attachment: Vec<u8>,
}

/// The outputs are JSON.
#[derive(Serialize, Deserialize)]
pub enum Reply {
    Progress(String),
    Done(String),
    Refused(String),
}

impl Order {
    pub fn new<J: Job>(job: &J, attachment: Vec<u8>) -> Self {
        Self { name: J::NAME.to_owned(), json: serde_json::to_string(job).unwrap_or_default(), attachment }
    }

    pub fn is<J: Job>(&self) -> bool {
        self.name == J::NAME
    }

    /// Runs the job if it is a `J`, and says whether it was.
    fn run_as<J: Job>(&self, reply: &dyn Fn(Reply)) -> bool {
        if !self.is::<J>() {
            return false;
        }
        let json = |output: J::Output| serde_json::to_string(&output).unwrap_or_default();
        let context =
            Context { attachment: &self.attachment, progress: &mut |output| reply(Reply::Progress(json(output))) };
        let job = serde_json::from_str::<J>(&self.json).map_err(|error| InputError::new(error.to_string()));
        reply(
            job.and_then(|job| job.run(context))
                .map_or_else(|error| Reply::Refused(error.to_string()), |output| Reply::Done(json(output))),
        );
        true
    }
}
