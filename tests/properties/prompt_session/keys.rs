//! Random keys in the editor, going back, and the line that replays a run.

use argloom::testing::{Keystroke, Parsed, Runner};
use argloom::{Command, Context, ErrorKind, Source, question};

use super::check_seeds;
use super::plan::{Plan, Value};
use support::invariants::keys;
use support::random::Random;

/// Keys that give the same answer whatever the question held before: a row of a menu, or text.
#[derive(Clone, Copy, Debug)]
struct Answer {
    row: usize,
    text: &'static str,
}

impl Answer {
    fn random(random: &mut Random) -> Answer {
        Answer { row: random.below(3), text: random.pick(&["", "", "a", "b", "y", "n"]) }
    }

    fn send_to(self, runner: Runner) -> Runner {
        use Keystroke::*;
        let cleared = runner.press([End, Ctrl('u'), Home]);
        cleared.press(vec![Down; self.row]).typing(self.text).press([Enter])
    }
}

fn run(plan: &Plan, runner: &Runner) -> Parsed<Context> {
    runner.parse(plan.command().0)
}

fn is_prompting(parsed: &Parsed<Context>) -> bool {
    parsed.error().is_some_and(|error| error.kind() == ErrorKind::Aborted)
}

/// A random answer that the next question takes, and whether another question follows.
fn find_accepted_answer(
    plan: &Plan,
    runner: &Runner,
    random: &mut Random,
) -> Option<(Answer, bool)> {
    let finished = |parsed: &Parsed<Context>| {
        parsed.stderr().lines().filter(|row| row.starts_with('*')).count()
    };
    let before = finished(&run(plan, runner));
    (0..20).map(|_| Answer::random(random)).find_map(|answer| {
        let parsed = run(plan, &answer.send_to(runner.clone()));
        (finished(&parsed) > before).then(|| (answer, is_prompting(&parsed)))
    })
}

fn parse_values(plan: &Plan, runner: &Runner) -> Option<Vec<(Value, Source)>> {
    let (cli, handles) = plan.command();
    let parsed = runner.parse(cli);
    let args = parsed.value()?;
    Some(handles.iter().map(|handle| (handle.value(args), handle.source(args))).collect())
}

/// A runner that answers every question, and one that also answers wrongly and goes back.
fn build_runner_pair(plan: &Plan, random: &mut Random) -> Option<(Runner, Runner, usize)> {
    let mut direct = plan.runner(&plan.typed()).press([]);
    let (mut backtracking, mut steps_back) = (direct.clone(), 0);
    while is_prompting(&run(plan, &direct)) {
        let mut extra_steps = 0;
        while extra_steps < 3 {
            let Some((answer, true)) = find_accepted_answer(plan, &backtracking, random) else {
                break;
            };
            backtracking = answer.send_to(backtracking);
            extra_steps += 1;
        }
        // Partial or rejected input at the last prompt is discarded too.
        backtracking = backtracking
            .typing(if extra_steps > 0 { "zz" } else { "" })
            .press(vec![Keystroke::Escape; extra_steps]);
        steps_back += extra_steps;
        let (answer, _) = find_accepted_answer(plan, &direct, random)?;
        (direct, backtracking) = (answer.send_to(direct), answer.send_to(backtracking));
    }
    Some((direct, backtracking, steps_back))
}

#[test]
fn going_back_and_answering_again_gives_what_a_direct_run_gives() {
    check_seeds(600, 31, |plan, random| {
        let Some((direct, backtracking, steps_back)) = build_runner_pair(plan, random) else {
            return Ok(false);
        };
        let [direct, backtracking] = [direct, backtracking]
            .map(|runner| (parse_values(plan, &runner), run(plan, &runner).stderr().to_owned()));
        if direct == backtracking {
            Ok(steps_back > 0 && direct.0.is_some())
        } else {
            Err(format!("{direct:?}\n{backtracking:?}"))
        }
    });
}

#[test]
fn replay_gives_the_same_values_and_asks_nothing() {
    check_seeds(1500, 51, |plan, random| {
        let mut runner = plan.runner(&plan.typed()).press([]);
        while is_prompting(&run(plan, &runner)) {
            let Some((answer, _)) = find_accepted_answer(plan, &runner, random) else {
                return Ok(false);
            };
            runner = answer.send_to(runner);
        }
        let replay = run(plan, &runner).value().and_then(Context::replay);
        let Some(replay) = replay.filter(|replay| replay.omitted().len() == 0) else {
            return Ok(false);
        };
        let again = Runner::new().args(replay.args()).press([]);
        let [first, second] = [&runner, &again].map(|runner| {
            parse_values(plan, runner)
                .map(|values| values.into_iter().map(|value| value.0).collect::<Vec<_>>())
        });
        if first == second {
            Ok(true)
        } else {
            Err(format!("{replay}\n{}\n{first:?}\n{second:?}", run(plan, &runner).stderr()))
        }
    });
}

#[test]
fn any_keys_on_a_random_command_fail_cleanly_or_give_values() {
    check_seeds(1500, 18, |plan, random| {
        let columns = random.pick(&[0, 1, 7, 20, 80]);
        let runner = plan.runner(&plan.typed()).columns(columns).press([]);
        let parsed = run(
            plan,
            &keys::generate_bursts(&mut |bound| random.below(bound))
                .into_iter()
                .fold(runner, Runner::typing),
        );
        keys::check_screens(&parsed, columns);
        Ok(parsed.value().is_some() && !parsed.screens().is_empty())
    });
}

#[test]
fn any_keys_at_every_kind_of_prompt_leave_a_clean_screen() {
    check_seeds(500, 78, |_, random| {
        let bursts = keys::generate_bursts(&mut |bound| random.below(bound));
        let bursts: Vec<&[u8]> = bursts.iter().map(Vec::as_slice).collect();
        keys::check(random.pick(&[0, 3, 12, 40, 80]), random.below(7), &bursts);
        Ok(bursts.len() > 10)
    });
}

/// The questions that are finished on the last screen.
fn count_finished_rows(parsed: &Parsed<Context>) -> usize {
    parsed
        .screens()
        .last()
        .map_or(0, |last| last.lines().filter(|row| row.starts_with("* ")).count())
}

#[test]
fn going_back_and_forward_with_no_edit_changes_no_value() {
    check_seeds(300, 26, |plan, random| {
        let first = random.percent(50).then(|| random.below(7));
        let parse = |runner: &Runner| match first {
            Some(first) => runner.parse(keys::build_all_prompts(first)),
            None => run(plan, runner),
        };
        let start = if first.is_some() { Runner::new() } else { plan.runner(&plan.typed()) };
        let keys = keys::generate_keys(&mut |bound| random.below(bound));
        let unfinished = [keys.len(), keys.len() / 3].into_iter().find_map(|count| {
            let runner =
                keys[..count].iter().cloned().fold(start.clone().press([]), Runner::typing);
            let parsed = parse(&runner);
            // A repetition is the one text that is not kept.
            (is_prompting(&parsed) && !parsed.stderr().contains("? Repeat"))
                .then_some((runner, parsed))
        });
        let Some((direct, current)) = unfinished else { return Ok(false) };
        let escapes = vec![Keystroke::Escape; 1 + random.below(4)];
        let back = direct.clone().press(escapes);
        let steps = count_finished_rows(&current) - count_finished_rows(&parse(&back));
        let returned = back.press(vec![Keystroke::Enter; steps]);

        let rest: Vec<Answer> = (0..6).map(|_| Answer::random(random)).collect();
        let [direct, returned] = [direct, returned].map(|runner| {
            let runner = runner.press([Keystroke::End, Keystroke::Enter]);
            let parsed = parse(&rest.iter().fold(runner, |runner, answer| answer.send_to(runner)));
            let replay = parsed.value().and_then(Context::replay).map(|line| line.to_string());
            (parsed.stderr().to_owned(), replay)
        });
        if direct == returned { Ok(steps > 0) } else { Err(format!("{direct:?}\n{returned:?}")) }
    });
}

/// Keys and replies that add nothing to a secret, with `^` for Esc.
const IGNORED_SEQUENCES: [&str; 14] = [
    "^[D",
    "^[1;5D",
    "^[A",
    "^[Z",
    "^[[A",
    "^[3$",
    "^[12;1R",
    "^[?1;2c",
    "^^[D",
    "^OD",
    "^b",
    "^\t",
    "^]11;rgb:0/0/0^\\",
    "^P>|x^\\",
];

#[test]
fn no_character_of_a_secret_reaches_the_screen_wherever_its_keys_are_split() {
    check_seeds(500, 55, |_, random| {
        let mut cli = Command::new("tool");
        cli.add(question::<String>("Kind").choices(["a", "b"]).required());
        let user = cli.add(question::<String>("User").required());
        let secret = question::<String>("Password").secret().required();
        let secret = cli.add(if random.percent(30) { secret.mask('*') } else { secret });
        cli.add(question::<String>("Note"));

        let mut runner = Runner::new().typing("b\rann\r");
        let (mut typed, mut is_exact) = (String::new(), true);
        for _ in 0..1 + random.below(8) {
            let letter = random.pick(&["ξ", "ψ", "ж"]);
            let (keys, text) = match random.below(4) {
                0 => (letter.to_owned(), letter.to_owned()),
                1 => {
                    (format!("^[200~{letter}\r\t{letter}\r^[201~"), format!("{letter}\n\t{letter}"))
                }
                _ => (random.pick(&IGNORED_SEQUENCES).to_owned(), String::new()),
            };
            let bytes = keys.replace('^', "\x1b").into_bytes();
            let mut chunks = keys::split(&bytes, 2, &mut |bound| random.below(bound));
            // A long pause after Esc and then a letter are two keys, and so are Esc and a whole arrow.
            // The first does go back, while there is nothing in the field.
            if chunks[0] == b"\x1b" && !keys.starts_with("^[") {
                if typed.is_empty() {
                    chunks = vec![bytes];
                } else {
                    is_exact = false;
                }
            }
            runner = chunks.into_iter().fold(runner, Runner::typing);
            typed += &text;
        }
        let steps = random.below(4);
        let runner = runner.typing("ξ\r").press(vec![Keystroke::Escape; steps]);
        let parsed = runner.press(vec![Keystroke::Enter; steps + 1]).parse(cli);
        let shown = parsed.screens().concat() + parsed.stderr();
        let is_expected = |args: &Context| {
            args[user] == "ann" && (!is_exact || args[secret] == format!("{typed}ξ"))
        };
        if shown.contains(['ξ', 'ψ', 'ж']) || !parsed.value().is_some_and(is_expected) {
            return Err(shown);
        }
        Ok(is_exact && !typed.is_empty())
    });
}
