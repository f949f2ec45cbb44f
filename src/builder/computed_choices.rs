//! Choices that depend on the values of other parameters.

use super::{Param, hooks};
use crate::model::ComputedChoices;
use crate::value::{Choice, Inputs, Shape, ShowValue, Values, format_items};

impl<T: 'static, V: Shape<T>> Param<T, V> {
    /// Accepts only the choices that `compute` returns for the values of `keys`, which are
    /// resolved, and prompted for, first. A value must match exactly, whatever its source.
    ///
    /// A prompt shows the choices as a menu. Help does not call `compute`. Shell completion calls it
    /// only to filter the candidates for this parameter and for `keys`; to supply candidates, add
    /// [`complete_with`](Self::complete_with).
    ///
    /// ```
    /// use argloom::{Command, option, testing::Runner};
    ///
    /// let mut cli = Command::new("trip");
    /// let land = cli.add(option::<String>("--land").choices(["fr", "de"]).required());
    /// cli.add(option::<String>("--city").prompt("City").choices_from(land, |land| {
    ///     if land == "fr" { vec!["paris", "lyon"] } else { vec!["bonn", "kiel"] }
    /// }));
    ///
    /// let output = Runner::new().args(["--land", "de"]).terminal(true).stdin("kiel\n").run(cli);
    /// assert_eq!(output.stderr(), "City (bonn, kiel): kiel\n");
    /// ```
    pub fn choices_from<K: Inputs, C: IntoIterator<Item: Into<Choice>>, How>(
        mut self,
        keys: K,
        compute: impl Fn(K::Refs<'_>) -> C + 'static,
    ) -> Self
    where
        T: ShowValue<How>,
    {
        let compute = std::rc::Rc::new(move |values: &Values| {
            Some(compute(keys.read(values)?).into_iter().map(Into::into).collect())
        });
        self.spec.installers.push(hooks::constraints);
        self.spec.sources.dependencies.get_or_insert_default().choices =
            Some(ComputedChoices { inputs: keys.ids().0, compute, show: format_items::<T, How> });
        self
    }
}
