//! The verdicts that Cloup gave on random constraints. `ARGLOOM_RULES` names another file of cases.

use argloom::testing::Runner;
use serde_json::{Map, Value};

use crate::command::{as_list, build};
use crate::validation::{Schema, is_accepted};

/// The object that is equivalent to `argv`, whose options are long and take at most one value.
fn convert_arguments(spec: &Value, argv: &[Value]) -> Value {
    let (mut object, mut arguments) = (Map::new(), argv.iter());
    while let Some(name) = arguments.next() {
        let mut params = as_list(&spec["params"]).iter();
        let param = params.find(|param| as_list(&param["names"]).contains(name)).unwrap();
        let value =
            if param["kind"] == "flag" { true.into() } else { arguments.next().unwrap().clone() };
        let repeated = object.insert(name.as_str().unwrap().trim_prefix("--").into(), value);
        assert_eq!(repeated, None);
    }
    object.into()
}

#[test]
fn schema_and_input_give_the_recorded_verdicts() {
    let fixture = support::get_repository_root().join("tests/fixtures/rules.jsonl");
    let file = std::env::var_os("ARGLOOM_RULES").map_or(fixture, Into::into);
    let (mut counts, mut failures) = ([0; 2], Vec::new());
    for line in std::fs::read_to_string(file).unwrap().lines() {
        let mut case: Value = serde_json::from_str(line).unwrap();
        case["spec"]["settings"]["json_interface"] = true.into();
        let build_cli = || build(case["spec"].clone()).0;
        let schema =
            Schema::compile(Runner::new().args(["--json-schema"]).run(build_cli()).stdout().into());
        assert!(schema.claims_exactness(&Value::Null), "{}", schema.text);
        for run in as_list(&case["runs"]) {
            let object = convert_arguments(&case["spec"], as_list(&run["argv"]));
            let expected = run["expect"]["exit"] == 0;
            counts[usize::from(expected)] += 1;
            let verdicts = [schema.accepts(&object), is_accepted(build_cli(), &object)];
            if verdicts != [expected; 2] {
                failures
                    .push(format!("{} {object}: schema and input give {verdicts:?}", case["name"]));
            }
        }
    }
    println!("{} runs are recorded as rejected, and {} as accepted", counts[0], counts[1]);
    assert!(counts[0] > 0 && counts[1] > 0);
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
