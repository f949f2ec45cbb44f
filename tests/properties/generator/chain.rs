//! Turns a case into one whose subcommands form a chain.

use super::Case;
use super::features::{Setting, Trait};
use super::plan::{Item, Parameter, Plan, Shadow, SubcommandKind};
use super::process::{Process, TokenGroup};
use support::random::Random;

/// A command line that is split into the parent's arguments and each link's.
pub struct ChainCase {
    /// Has the environment, files and answers of every link, and the parent's arguments.
    pub parent: Case,
    pub links: Vec<Vec<TokenGroup>>,
}

impl ChainCase {
    /// `types_globals` is whether links may set the parent's global options.
    pub fn new(case: &Case, types_globals: bool) -> Self {
        let random = &mut Random::new(!case.seed);
        let plan = to_chain(case.plan.clone());
        let mut typed_plan = plan.clone();
        if !types_globals {
            remove_trait(&mut typed_plan, Trait::Global);
        }
        let (mut process, mut links) = (Process::default(), Vec::new());
        for _ in 0..2 + random.below(4) {
            let mut own = Process::random(random, &typed_plan);
            let is_name = |group: &TokenGroup| {
                let mut names = plan.subcommands.iter().flat_map(|it| [it.name.into(), it.alias()]);
                names.any(|name: String| group.tokens == [name.into()])
            };
            let Some(start) = own.args.iter().position(is_name) else { continue };
            links.push(own.args.split_off(start));
            match links.len() {
                1 => process = own,
                _ => process.answers.append(&mut own.answers),
            }
        }
        ChainCase { parent: Case { plan, process, seed: case.seed }, links }
    }

    /// The case whose command line has `links`.
    pub fn with_links(&self, links: &[Vec<TokenGroup>]) -> Case {
        self.parent.with(|process| process.args.extend(links.concat()))
    }

    pub fn join_links(&self) -> Case {
        self.with_links(&self.links)
    }
}

/// Removes what a chain may not declare.
fn to_chain(mut plan: Plan) -> Plan {
    plan.disable(Setting::External);
    plan.is_chain = true;
    for link in &mut plan.subcommands {
        link.subcommands.clear();
        link.enable(Setting::NamesEndLists);
        if link.kind == SubcommandKind::Default {
            link.kind = SubcommandKind::Named;
        }
        visit_parameters(&mut link.items, &mut |parameter| {
            if let Some(Shadow::SharedGlobal(id)) = parameter.shadow {
                parameter.shadow = Some(Shadow::Long(id));
            }
        });
    }
    plan
}

/// Removes `removed` from the parameters of `plan`, but not from those of its subcommands.
pub fn remove_trait(plan: &mut Plan, removed: Trait) {
    visit_parameters(&mut plan.items, &mut |it| it.traits.retain(|&it| it != removed));
}

fn visit_parameters(items: &mut [Item], visit: &mut dyn FnMut(&mut Parameter)) {
    for item in items {
        match item {
            Item::Parameter(parameter) => visit(parameter),
            Item::Optional(members) => visit_parameters(members, visit),
            Item::Alternatives(all) => all.iter_mut().for_each(|it| visit_parameters(it, visit)),
            _ => {}
        }
    }
}
