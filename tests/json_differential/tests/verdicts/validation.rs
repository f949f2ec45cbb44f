//! Runs the validator and the parser.

use argloom::Command;
use argloom::testing::Runner;
use jsonschema::Validator;
use serde_json::Value;

pub struct Schema {
    pub text: String,
    description: String,
    validator: Validator,
}

impl Schema {
    /// Panics unless `text` is valid against its meta-schema.
    pub fn compile(text: String) -> Self {
        let json: Value = serde_json::from_str(&text).unwrap();
        let validator =
            jsonschema::validator_for(&json).unwrap_or_else(|it| panic!("{it}:\n{text}"));
        Schema {
            text,
            description: json["description"].as_str().unwrap_or_default().into(),
            validator,
        }
    }

    pub fn accepts(&self, object: &Value) -> bool {
        self.validator.is_valid(object)
    }

    /// Whether the description names nothing that the schema leaves to the program, except files
    /// that `object` does not name.
    pub fn claims_exactness(&self, object: &Value) -> bool {
        let is_unnamed_file = |line: &str| {
            let key = line.strip_circumfix("  '", "' must have a valid value");
            key.is_some_and(|key| {
                (key == "config" || key.ends_with("-file")) && object[key].is_null()
            })
        };
        let mut lines =
            self.description.lines().skip_while(|it| !it.contains("cannot fully express"));
        lines.next().is_none() || lines.all(is_unnamed_file)
    }
}

/// `runner`, with the arguments and stdin that pass `object`.
pub fn add_input(runner: Runner, object: &Value) -> Runner {
    runner.args(["--json-input", "-"]).stdin(object.to_string())
}

/// Whether `cli`, which has the JSON interface, accepts `object`.
pub fn is_accepted(cli: Command, object: &Value) -> bool {
    let parsed = add_input(Runner::new(), object).parse(cli);
    assert!(matches!(parsed.exit_code(), 0 | 2), "{object}: {}", parsed.stderr());
    parsed.exit_code() == 0
}
