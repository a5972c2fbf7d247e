//! Which free names are variables, and whether the others may be parameters.

use std::collections::{HashMap, HashSet};

use crate::algebra::MAX_VARIABLES;
use crate::algebra::multivariate::is_name;
use crate::error::Error;
use crate::expression::error::{ErrorKind, ExpressionError, Outcome, Place};
use crate::expression::names;
use crate::expression::setting::{BoundNames, Point, Setting};
use crate::expression::tree::{Expression, Id, Syntax, Tree};

/// A name that nothing defines.
struct Free<'a> {
    name: String,
    spelling: &'a str,
    at: (&'a Tree, Id),
    /// Where it is spelt otherwise.
    variant: Option<(&'a Tree, Id)>,
}

/// The free names, in the order in which they appear.
struct FreeNames<'a> {
    setting: &'a Setting,
    bound: &'a BoundNames,
    found: Vec<Free<'a>>,
    positions: HashMap<String, usize>,
    used_definitions: HashSet<usize>,
}

impl<'a> FreeNames<'a> {
    fn new(setting: &'a Setting, bound: &'a BoundNames) -> Self {
        Self {
            setting,
            bound,
            found: Vec::new(),
            positions: HashMap::new(),
            used_definitions: HashSet::new(),
        }
    }

    fn add(&mut self, expression: &'a Expression) {
        let unknowns: Vec<String> =
            expression.0.equations.iter().map(|own| own.unknown.to_lowercase()).collect();
        let definitions = &self.setting.definitions;
        let mut waiting: Vec<(&'a Tree, HashSet<&String>, usize)> =
            vec![(&expression.0, unknowns.iter().collect(), definitions.len())];
        while let Some((tree, own_names, visible)) = waiting.pop() {
            for (id, node) in tree.nodes.iter().enumerate() {
                let (Syntax::Name(spelling) | Syntax::Call(spelling, _)) = &node.syntax else { continue };
                let name: String = spelling.to_lowercase();
                match definitions[..visible].iter().rposition(|own| own.name == name) {
                    _ if own_names.contains(&name) => {}
                    Some(index) if self.used_definitions.insert(index) => waiting.push((
                        &definitions[index].body.0,
                        definitions[index].parameters.iter().collect(),
                        index,
                    )),
                    None if matches!(node.syntax, Syntax::Name(_)) => self.note(name, spelling, (tree, id)),
                    _ => {}
                }
            }
        }
    }

    fn note(&mut self, name: String, spelling: &'a str, at: (&'a Tree, Id)) {
        if names::constant(&name).is_some()
            || [&self.bound.series, &self.bound.functions].iter().any(|all| all.contains(&name))
        {
            return;
        }
        let position: usize = *self.positions.entry(name.clone()).or_insert(self.found.len());
        match self.found.get_mut(position) {
            Some(first) => first.variant = first.variant.or((first.spelling != spelling).then_some(at)),
            None => self.found.push(Free { name, spelling, at, variant: None }),
        }
    }
}

fn place((tree, id): (&Tree, Id)) -> Option<Place> {
    Some(tree.place(id))
}

impl Free<'_> {
    fn require_no_sequence(&self) -> Outcome<()> {
        if names::is_sequence(&self.name) {
            let reason: &str = "this is the number of a sequence, and sequences cannot be looked up";
            return Err(ExpressionError::invalid(ErrorKind::Name, reason, place(self.at)));
        }
        Ok(())
    }

    fn require_parameter(&self) -> Outcome<()> {
        self.require_no_sequence()?;
        let (reason, at): (String, (&Tree, Id)) = match self.variant {
            _ if !names::suits_parameter(&self.name) => {
                let rule: &str = "a parameter is one letter or a Greek name, with digits after it or none";
                (format!("unknown name: it is not the variable, and {rule}"), self.at)
            }
            Some(at) => {
                (format!("a second spelling of the parameter {}: names ignore case", self.spelling), at)
            }
            None => return Ok(()),
        };
        Err(ExpressionError::invalid(ErrorKind::Name, reason, place(at)))
    }
}

impl Setting {
    /// The variables, as they were named or are first spelt. If none was named, it is the one that an equation
    /// declares, as in `A(t) = …`; else x, if that is free or no name is; else the only free name outside the point.
    ///
    /// # Errors
    /// [`ErrorKind::Variable`] where that leaves a doubt, and [`ErrorKind::Name`] for another free name that cannot
    /// be a parameter.
    pub fn variables_of(&self, expressions: &[&Expression]) -> Result<Vec<String>, ExpressionError> {
        self.variables_beside(expressions, &BoundNames::default())
    }

    pub(super) fn variables_beside(
        &self,
        expressions: &[&Expression],
        bound: &BoundNames,
    ) -> Outcome<Vec<String>> {
        let (mut free, mut of_points) = (FreeNames::new(self, bound), FreeNames::new(self, bound));
        expressions.iter().for_each(|expression| free.add(expression));
        self.finite_points().for_each(|point| of_points.add(point));
        let variables: Vec<String> = match &self.variables[..] {
            [] => vec![lone_variable(expressions, &free.found, &of_points)?],
            named => checked(named, expressions)?,
        };
        let is_variable =
            |own: &&Free<'_>| variables.iter().any(|name: &String| name.to_lowercase() == own.name);
        if let Some(own) = of_points.found.iter().find(is_variable) {
            let reason: &str = "the point must be a constant or a parameter, and this is the variable";
            return Err(ExpressionError::invalid(ErrorKind::Variable, reason, place(own.at)));
        }
        self.finite_points().for_each(|point| free.add(point));
        free.found.iter().filter(|own| !is_variable(own)).try_for_each(Free::require_parameter)?;
        // Two functions of different variables are more often a slip than a constant and a function.
        let lone_name = |expression: &&Expression| {
            let mut own: FreeNames<'_> = FreeNames::new(self, bound);
            own.add(expression);
            own.found.pop().filter(|_| own.found.is_empty()).map(|only: Free<'_>| only.name)
        };
        if let ([], [left, right]) = (&self.variables[..], expressions)
            && let (Some(left), Some(right)) = (lone_name(left), lone_name(right))
            && left != right
            && of_points.found.is_empty()
        {
            let reason: String = format!("the two sides must have one variable, not {left} and {right}");
            return Err(ExpressionError::invalid(ErrorKind::Variable, reason, None));
        }
        Ok(variables)
    }

    /// Checks that every free name may be a parameter, and gives the place of the first.
    pub(super) fn first_parameter(&self, expression: &Expression) -> (Option<Place>, Outcome<()>) {
        let bound: BoundNames = BoundNames::default();
        let mut free: FreeNames<'_> = FreeNames::new(self, &bound);
        free.add(expression);
        (
            free.found.first().and_then(|own| place(own.at)),
            free.found.iter().try_for_each(Free::require_parameter),
        )
    }

    fn finite_points(&self) -> impl Iterator<Item = &Expression> {
        self.points.iter().filter_map(|point: &Point| match point {
            Point::Finite(point) => Some(point),
            _ => None,
        })
    }
}

impl Expression {
    /// Whether it is a formula whose only names are those of functions and constants.
    pub fn is_constant(&self) -> bool {
        !self.is_equation() && Setting::new().first_parameter(self).0.is_none()
    }
}

fn lone_variable(
    expressions: &[&Expression],
    free: &[Free<'_>],
    of_points: &FreeNames<'_>,
) -> Outcome<String> {
    let candidates: Vec<&Free<'_>> =
        free.iter().filter(|own| !of_points.positions.contains_key(&own.name)).collect();
    candidates.iter().try_for_each(|own| own.require_no_sequence())?;
    let equations = || expressions.iter().flat_map(|expression| &expression.0.equations);
    let declared = equations().filter_map(|equation| Some(equation.variable.as_ref()?.to_lowercase()));
    let is_free = |name: String| free.iter().find(|own: &&Free<'_>| own.name == name);
    let reason: String = match (declared.chain(["x".to_owned()]).find_map(is_free), &candidates[..]) {
        (Some(chosen), _) | (None, &[chosen]) => return Ok(chosen.spelling.to_owned()),
        (None, []) if free.is_empty() => {
            let is_taken: bool = equations().any(|equation| equation.unknown.eq_ignore_ascii_case("x"));
            return Ok(if is_taken { "t" } else { "x" }.to_owned());
        }
        (None, []) => "every name is in the point, so none is the variable".to_owned(),
        (None, [first, second, ..]) => {
            format!("the variable could be {} or {}", first.spelling, second.spelling)
        }
    };
    Err(ExpressionError::invalid(
        ErrorKind::Variable,
        reason,
        candidates.get(1).and_then(|own| place(own.at)),
    ))
}

fn checked(named: &[String], expressions: &[&Expression]) -> Outcome<Vec<String>> {
    if named.len() > MAX_VARIABLES {
        let limit: Error = Error::limit_exceeded("the number of variables", MAX_VARIABLES as u64);
        return Err(ExpressionError::new(ErrorKind::Variable, limit, None));
    }
    let equations = expressions.iter().flat_map(|expression| &expression.0.equations);
    let mut taken: HashSet<String> = equations.map(|equation| equation.unknown.to_lowercase()).collect();
    match named.iter().find(|name: &&String| {
        !is_name(name)
            || names::constant(&name.to_lowercase()).is_some()
            || !taken.insert(name.to_lowercase())
    }) {
        None => Ok(named.to_vec()),
        Some(name) => {
            let reason: String = format!(
                "{name:?} cannot be a variable: it is no name, or a constant, an unknown or given twice"
            );
            Err(ExpressionError::invalid(ErrorKind::Variable, reason, None))
        }
    }
}
