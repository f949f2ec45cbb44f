//! Makes a failing case smaller, one part at a time.

use super::Case;
use super::plan::{Condition, ConstraintSpec, Item, Plan, SubcommandKind};

impl Case {
    /// A case that still `fails`, and would not without any one of its parts.
    pub fn shrink(mut self, fails: impl Fn(&Case) -> bool) -> Case {
        let (mut next, mut has_shrunk) = (0, false);
        loop {
            let (mut smaller, mut shrinker) = (self.clone(), Shrinker { skip: Some(next) });
            shrinker.shrink_case(&mut smaller);
            match shrinker.skip {
                None if fails(&smaller) => (self, has_shrunk) = (smaller, true),
                None => next += 1,
                Some(_) if has_shrunk => (next, has_shrunk) = (0, false),
                Some(_) => return self,
            }
        }
    }
}

/// Visits a case and removes one part, after skipping `skip` others.
struct Shrinker {
    skip: Option<usize>,
}

impl Shrinker {
    fn should_remove(&mut self) -> bool {
        let is_selected = self.skip == Some(0);
        self.skip = self.skip.and_then(|skip| skip.checked_sub(1));
        is_selected
    }

    fn shrink_list<T>(&mut self, list: &mut Vec<T>) {
        list.retain(|_| !self.should_remove());
    }

    fn shrink_case(&mut self, case: &mut Case) {
        self.shrink_plan(&mut case.plan);
        let process = &mut case.process;
        self.shrink_list(&mut process.args);
        self.shrink_list(&mut process.env_vars);
        self.shrink_list(&mut process.entries);
        self.shrink_list(&mut process.answers);
        for group in &mut process.args {
            group.in_file = group.in_file && !self.should_remove();
        }
    }

    fn shrink_plan(&mut self, plan: &mut Plan) {
        self.shrink_list(&mut plan.subcommands);
        self.shrink_items(&mut plan.items);
        self.shrink_list(&mut plan.settings);
        if plan.kind != SubcommandKind::Named && self.should_remove() {
            plan.kind = SubcommandKind::Named;
        }
        plan.subcommands.iter_mut().for_each(|subcommand| self.shrink_plan(subcommand));
    }

    fn shrink_items(&mut self, items: &mut Vec<Item>) {
        self.shrink_list(items);
        for item in items {
            match item {
                Item::Parameter(parameter) => {
                    self.shrink_list(&mut parameter.traits);
                    if !matches!(parameter.condition, Condition::Never) && self.should_remove() {
                        parameter.condition = Condition::Never;
                    }
                    if parameter.related != parameter.id && self.should_remove() {
                        parameter.related = parameter.id;
                    }
                    if parameter.input != parameter.id && self.should_remove() {
                        parameter.input = parameter.id;
                    }
                }
                Item::Constraint(constraint, terms) => {
                    self.shrink_list(terms);
                    if !matches!(constraint, ConstraintSpec::Exclusive) && self.should_remove() {
                        *constraint = ConstraintSpec::Exclusive;
                    }
                }
                Item::Optional(members) | Item::Conditional(_, members) => {
                    self.shrink_items(members)
                }
                Item::Tagged(_, all) => {
                    all.iter_mut().for_each(|members| self.shrink_items(members))
                }
                Item::Alternatives(all) => {
                    all.iter_mut().for_each(|members| self.shrink_items(members))
                }
            }
        }
    }
}
