//! The JavaScript API, run natively. Each line of input is a call's name, a space and a JSON array
//! of arguments. Each line of output is the JSON of the answer or of the error.
//!
//! ```sh
//! echo 'topology ["y^2 = x^3 - x^2"]' | cargo run --example json
//! ```

fn main() -> std::io::Result<()> {
    let engine = truecurve::Engine::new();
    for line in std::io::stdin().lines() {
        let line = line?;
        let (name, arguments) = line.split_once(' ').unwrap_or((&line, "[]"));
        match engine.call_json(name, arguments, None) {
            Ok(answer) => println!("{answer}"),
            Err(error) => println!("{}", serde_json::to_string(&error)?),
        }
    }
    Ok(())
}
