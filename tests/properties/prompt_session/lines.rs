//! Every way to answer a command's questions line by line, against trying every command line.

use argloom::ErrorKind;

use super::check_seeds;
use super::plan::{Form, Plan};

/// What the program does after some answers.
enum SessionState {
    Succeeds,
    Fails,
    RejectsLast,
    /// The parameter, and the whole question.
    Prompts(usize, String),
}

fn run_with_answers(plan: &Plan, answers: &[&str]) -> SessionState {
    let input: String = answers.iter().map(|answer| format!("{answer}\n")).collect();
    let parsed = plan.runner(&plan.typed()).terminal(true).stdin(input).parse(plan.command().0);
    match parsed.error().map(argloom::Error::kind) {
        None => SessionState::Succeeds,
        Some(ErrorKind::Aborted) if parsed.stderr().matches("error:").count() > 1 => {
            SessionState::RejectsLast
        }
        Some(ErrorKind::Aborted) => {
            let question = parsed.stderr().lines().rfind(|line| line.starts_with('Q')).unwrap();
            SessionState::Prompts(question[1..2].parse().unwrap(), question.to_owned())
        }
        Some(_) => SessionState::Fails,
    }
}

/// What every sequence of accepted answers leads to.
#[derive(Default)]
struct Exploration {
    succeeded: bool,
    /// Answers after which a prompt rejects every input.
    dead_end: Option<Vec<&'static str>>,
    /// A prompt that lists a choice that it rejects, or hides one that it accepts.
    misleading: Option<String>,
}

impl Exploration {
    fn new(plan: &Plan) -> Exploration {
        let mut exploration = Exploration::default();
        exploration.visit(plan, &[]);
        exploration
    }

    /// Returns whether the last of `answers` was accepted.
    fn visit(&mut self, plan: &Plan, answers: &[&'static str]) -> bool {
        let (param, question) = match run_with_answers(plan, answers) {
            SessionState::RejectsLast => return false,
            SessionState::Fails => return true,
            SessionState::Succeeds => {
                self.succeeded = true;
                return true;
            }
            SessionState::Prompts(param, question) => (&plan.params[param], question),
        };
        assert!(answers.len() < plan.params.len(), "a question is asked twice: {plan:#?}");
        let [first, second] = param.form.values();
        let accepted =
            ["", first, second].map(|next| self.visit(plan, &[answers, &[next]].concat()));
        if accepted == [false; 3] {
            self.dead_end = Some(answers.to_vec());
        }
        if param.form == Form::Choice && !plan.has_closure() {
            let listed = question.split(['(', ')']).nth(1).unwrap_or_default();
            if [listed.contains('a'), listed.contains('b')] != accepted[1..] {
                self.misleading = Some(question);
            }
        }
        true
    }
}

/// The solver assumes that a closure whose inputs are still to be answered may give anything, or
/// nothing. So it cannot foresee a dead end that only such a closure causes.
fn is_predictable(plan: &Plan, answerable: bool) -> bool {
    !plan.has_closure() || (answerable && !plan.has_closure_before_need())
}

/// One exploration serves all three checks, since it is slow.
#[test]
fn answerable_session_succeeds_with_valid_choices_and_no_dead_end() {
    check_seeds(2500, 75, |plan, _| match (plan.is_answerable(), Exploration::new(plan)) {
        (true, Exploration { succeeded: false, .. }) => Err("no answers are accepted".into()),
        (false, Exploration { succeeded: true, .. }) => {
            Err("answers are accepted that options would not be".into())
        }
        (answerable, Exploration { dead_end: Some(answers), .. })
            if is_predictable(plan, answerable) =>
        {
            Err(format!("nothing can follow {answers:?}"))
        }
        (_, Exploration { misleading: Some(question), .. }) => {
            Err(format!("the offer is not true: {question}"))
        }
        (answerable, _) => Ok(answerable),
    });
}
