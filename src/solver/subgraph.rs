//! The graph in which constraints and dependent values connect the parameters of a stack.
//!
//! A value can affect only its own connected component. So a prompt session recomputes and solves
//! one component for each answer, and its cost does not grow with the rest of the command.

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use crate::constraint::{Bound, Predicate};
use crate::key::index::{ParamIndex, PerParam};
use crate::model::{CommandStack, list_prerequisites};

/// Parameters and constraints that read no parameter outside it.
#[derive(Default)]
pub(crate) struct Subgraph<'a> {
    /// Every declaration, in ascending order.
    indices: Rc<Vec<ParamIndex>>,
    /// The primary declarations, in dependency order.
    pub order: Vec<ParamIndex>,
    /// Each constraint, with the depth of its command.
    pub constraints: Vec<(usize, &'a Bound)>,
}

impl<'a> Subgraph<'a> {
    /// The whole of `stack`, whose dependency order is `order`.
    pub(crate) fn from_stack(stack: &'a CommandStack, order: Vec<ParamIndex>) -> Self {
        let mut constraints = Vec::new();
        for (depth, command) in stack.commands().enumerate() {
            constraints.extend(command.constraints().iter().map(|bound| (depth, bound)));
        }
        Subgraph { indices: Rc::new(stack.indices().collect()), order, constraints }
    }

    /// The whole of `stack`, except each free parameter that can take any value or none, whatever
    /// the others are.
    #[cfg(feature = "completion")]
    pub(crate) fn from_constrained(
        stack: &'a CommandStack,
        order: Vec<ParamIndex>,
        get_domain: &dyn Fn(ParamIndex) -> super::Domain,
    ) -> Self {
        let mut subgraph = Subgraph::from_stack(stack, order);
        let mut is_constrained = stack.new_table(|| false);
        for index in stack.indices() {
            is_constrained[index] |=
                get_domain(index) != super::Domain::Free || restricts_own_input(stack.param(index));
            visit_neighbors(stack, index, &mut |other| {
                (is_constrained[index], is_constrained[other]) = (true, true);
            });
        }
        for (_, bound) in &subgraph.constraints {
            bound.list_inputs().iter().for_each(|&id| is_constrained[stack.index_of(id)] = true);
        }
        for indices in [Rc::make_mut(&mut subgraph.indices), &mut subgraph.order] {
            indices.retain(|&index| is_constrained[index]);
        }
        subgraph
    }

    pub(crate) fn indices(&self) -> impl Iterator<Item = ParamIndex> {
        self.indices.iter().copied()
    }

    pub(crate) fn contains(&self, index: ParamIndex) -> bool {
        self.indices.binary_search(&index).is_ok()
    }

    /// A table with an item from `fill` for each parameter.
    pub(crate) fn new_table<T>(&self, fill: impl FnMut() -> T) -> SubgraphTable<T> {
        let items = PerParam::new(ParamIndex::FIRST.at_offset(self.indices.len()), fill);
        SubgraphTable { indices: Rc::clone(&self.indices), items }
    }

    /// The conditions of every constraint, conditional parameter, conditional default and implied
    /// value.
    pub(crate) fn list_conditions(&self, stack: &'a CommandStack) -> Vec<&'a Predicate> {
        let mut conditions = Vec::new();
        self.constraints.iter().for_each(|(_, bound)| bound.collect_conditions(&mut conditions));
        for dependencies in self.indices().filter_map(|index| stack.param(index).dependencies()) {
            conditions
                .extend(dependencies.conditions().map(|case| &case.0).chain(&dependencies.enabled));
        }
        conditions
    }

    /// The connected components, in the dependency order of their first parameters. A constraint
    /// that reads no parameter is in none of them.
    pub(crate) fn split_components(&self, stack: &'a CommandStack) -> Vec<Rc<Subgraph<'a>>> {
        let mut sets = DisjointSets(stack.indices().collect());
        for index in self.indices() {
            visit_neighbors(stack, index, &mut |other| sets.unite(index, other));
        }
        let mut attached = Vec::new();
        for &(depth, bound) in &self.constraints {
            let inputs: Vec<_> = bound.list_inputs().iter().map(|&id| stack.index_of(id)).collect();
            if let Some(&first) = inputs.first() {
                inputs.iter().for_each(|&other| sets.unite(first, other));
                attached.push((first, (depth, bound)));
            }
        }

        let (mut components, mut numbers) = (Vec::<Subgraph>::new(), stack.new_table(|| None));
        let mut find_number = |index, components: &mut Vec<Subgraph>| {
            *numbers[sets.find_root(index)].get_or_insert_with(|| {
                components.push(Subgraph::default());
                components.len() - 1
            })
        };
        for &index in &self.order {
            let number = find_number(index, &mut components);
            components[number].order.push(index);
        }
        for index in self.indices() {
            let number = find_number(index, &mut components);
            Rc::make_mut(&mut components[number].indices).push(index);
        }
        for (index, constraint) in attached {
            let number = find_number(index, &mut components);
            components[number].constraints.push(constraint);
        }
        components.into_iter().map(Rc::new).collect()
    }
}

/// Visits the other parameters that the declaration at `index` reads, or shares its value with.
fn visit_neighbors(stack: &CommandStack, index: ParamIndex, visit: &mut dyn FnMut(ParamIndex)) {
    let mut guard_inputs = Vec::new();
    stack.param(index).guard().inspect(|guard| guard.collect_inputs(&mut guard_inputs));
    let mut visit_other = |other: ParamIndex| {
        if other != index {
            visit(other);
        }
    };
    list_prerequisites(stack, index).into_iter().for_each(&mut visit_other);
    guard_inputs.iter().for_each(|&id| visit_other(stack.index_of(id)));
    visit_other(stack.primary_index(index));
    visit_other(stack.recipient(index));
    visit_other(stack.first_namesake(index));
}

/// Whether the definition of `param` may rule out that it is set, turned off or omitted.
#[cfg(feature = "completion")]
fn restricts_own_input(param: &crate::model::ParamSpec) -> bool {
    let reader = &param.value.reader;
    param.needs_value()
        || param.dependencies().is_some()
        || param.negated_name().is_some()
        || reader.has_empty_choices
        || reader.bounds.is_some()
}

/// A union-find forest: the parent of each parameter.
struct DisjointSets(PerParam<ParamIndex>);

impl DisjointSets {
    fn find_root(&mut self, mut index: ParamIndex) -> ParamIndex {
        while self.0[index] != index {
            self.0[index] = self.0[self.0[index]];
            index = self.0[index];
        }
        index
    }

    fn unite(&mut self, index: ParamIndex, other: ParamIndex) {
        let (root, other_root) = (self.find_root(index), self.find_root(other));
        self.0[other_root] = root;
    }
}

/// One `T` for each parameter of a [`Subgraph`].
pub(crate) struct SubgraphTable<T> {
    indices: Rc<Vec<ParamIndex>>,
    /// Indexed by position in `indices`.
    items: PerParam<T>,
}

#[inline(never)]
fn find_position(indices: &[ParamIndex], index: ParamIndex) -> Option<ParamIndex> {
    // In a table of the whole stack, each index is its own position.
    if indices.get(index.as_usize()) == Some(&index) {
        return Some(index);
    }
    indices.binary_search(&index).ok().map(|position| ParamIndex::FIRST.at_offset(position))
}

const OUTSIDE_SUBGRAPH: &str = "a subgraph reads only its own parameters";

impl<T> SubgraphTable<T> {
    /// `None` if the parameter at `index` is not in the subgraph.
    pub(crate) fn get(&self, index: ParamIndex) -> Option<&T> {
        Some(&self.items[find_position(&self.indices, index)?])
    }
}

impl<T> Index<ParamIndex> for SubgraphTable<T> {
    type Output = T;

    fn index(&self, index: ParamIndex) -> &T {
        self.get(index).expect(OUTSIDE_SUBGRAPH)
    }
}

impl<T> IndexMut<ParamIndex> for SubgraphTable<T> {
    fn index_mut(&mut self, index: ParamIndex) -> &mut T {
        &mut self.items[find_position(&self.indices, index).expect(OUTSIDE_SUBGRAPH)]
    }
}
