//! Tests of the calls as a whole, through their JSON.

mod arrangement;
mod constants;
mod data;
mod keys;
mod labels;
mod reading;
mod schema;

use serde_json::Value;

use crate::{Engine, ErrorCode, Result};

fn call(name: &str, arguments: &Value) -> Result<Value> {
    let answer = Engine::new().call_json(name, &arguments.to_string(), None)?;
    Ok(serde_json::from_str(&answer).unwrap())
}

fn answer(name: &str, arguments: &Value) -> Value {
    call(name, arguments).unwrap_or_else(|error| panic!("{name} {arguments}: {error}"))
}

fn refusal(name: &str, arguments: &Value) -> ErrorCode {
    call(name, arguments).expect_err(&format!("{name} {arguments}")).code()
}

/// The points of the solutions that a call gives.
fn points(name: &str, arguments: &Value) -> Vec<Vec<f64>> {
    let point = |solution: &Value| serde_json::from_value(solution["point"].clone()).unwrap();
    answer(name, arguments).as_array().unwrap().iter().map(point).collect()
}
