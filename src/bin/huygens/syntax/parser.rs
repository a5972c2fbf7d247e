//! The grammar, by recursive descent.
//!
//! ```text
//! input    = measured | name ["(" name ")"] "=" measured {";" …}
//! measured = sum ["±" sum]
//! sum      = product {("+" | "-") product}
//! product  = signed {["*" | "/"] signed}
//! signed   = ("+" | "-" | "√") signed | atom {superscript} ["^" signed]
//! atom     = number | name | name "(" measured {"," measured} ")" | "(" measured ")" | "[" quotients "]"
//! ```

use std::collections::{HashMap, HashSet};

use huygens::number::BigInt;

use super::builder::Builder;
use super::names::{self, Callee};
use super::token::{Token, tokenize};
use super::{Expression, Function, Id, Kind, Operator};
use crate::failure::{Failure, Outcome, Span};
use crate::limits::MAX_NESTING;

pub(super) fn parse(text: String) -> Outcome<Expression> {
    let tokens: Vec<(Token, Span)> = tokenize(&text)?;
    let mut parser: Parser<'_> = Parser {
        tokens: &tokens,
        position: 0,
        depth: 0,
        builder: Builder::new(&text),
        unknowns: HashMap::new(),
        bare_names: HashSet::new(),
        variable: None,
    };
    let roots: Vec<Id> = parser.input()?;
    let is_system: bool = !parser.unknowns.is_empty();
    let variable: Option<String> = parser.variable.map(|(_, span)| text[span].to_owned());
    Ok(Expression { nodes: parser.builder.nodes, roots, is_system, variable, text })
}

struct Parser<'a> {
    tokens: &'a [(Token, Span)],
    position: usize,
    depth: usize,
    builder: Builder<'a>,
    unknowns: HashMap<&'a str, usize>,
    /// The names that somewhere stand without a bracket after them, and so are not functions.
    bare_names: HashSet<&'a str>,
    variable: Option<(&'a str, Span)>,
}

/// The summands that are added strictly from left to right.
const RUN_LENGTH: usize = 16;

/// Some summands in a row, which count with the `sign` of the first.
struct Run {
    id: Id,
    sign: Operator,
    start: usize,
    length: usize,
}

fn closer_of(token: &Token) -> Option<char> {
    match token {
        Token::Sign('(') => Some(')'),
        Token::Sign('[') => Some(']'),
        Token::Sign('{') => Some('}'),
        _ => None,
    }
}

impl<'a> Parser<'a> {
    fn input(&mut self) -> Outcome<Vec<Id>> {
        if *self.peek() == Token::End {
            return Err(Failure::new("the expression is empty"));
        }
        self.collect_names()?;
        let mut roots: Vec<Id> = Vec::new();
        while roots.len() < self.unknowns.len().max(1) {
            if !self.unknowns.is_empty() {
                let length: usize = self
                    .left_side_at(self.position)
                    .ok_or_else(|| self.unexpected("an equation, such as T = x*exp(T)"))?;
                self.position += length;
            }
            roots.push(self.measured()?);
            self.eat(';');
        }
        if *self.peek() == Token::End { Ok(roots) } else { Err(self.unexpected("an operator")) }
    }

    fn collect_names(&mut self) -> Outcome<()> {
        for (position, pair) in self.tokens.windows(2).enumerate() {
            let (Token::Name(name), span) = &pair[0] else { continue };
            if closer_of(&pair[1].0).is_none() {
                self.bare_names.insert(name);
            }
            if self.left_side_at(position).is_some()
                && self.unknowns.insert(name, self.unknowns.len()).is_some()
            {
                return Err(self.fail(span, "this unknown has two equations"));
            }
        }
        Ok(())
    }

    /// The number of tokens in `T =` or `T(x) =`, if that stands at `position`.
    fn left_side_at(&self, position: usize) -> Option<usize> {
        use Token::{Name, Sign};
        match &self.tokens[position..] {
            [(Name(name), _), ..] if name != "o" && names::callee(name).is_some() => None,
            [(Name(_), _), (Sign('='), _), ..] => Some(2),
            [(Name(_), _), (Sign('(' | '['), _), (Name(_), _), (Sign(')' | ']'), _), (Sign('='), _), ..] => {
                Some(5)
            }
            _ => None,
        }
    }

    fn measured(&mut self) -> Outcome<Id> {
        let start: usize = self.position;
        let centre: Id = self.sum()?;
        if !self.eat('±') {
            return Ok(centre);
        }
        let radius: Id = self.sum()?;
        Ok(self.builder.push(Kind::Measured(centre, radius), &self.span_from(start)))
    }

    /// A long sum becomes a balanced tree of runs, since every partial sum of a series stays in memory.
    fn sum(&mut self) -> Outcome<Id> {
        let mut runs: Vec<Run> = Vec::new();
        let mut sign: Operator = Operator::Add;
        loop {
            let start: usize = self.position;
            runs.push(Run { id: self.product()?, sign, start, length: 1 });
            let next: Option<Operator> = match self.peek() {
                Token::Sign('+') => Some(Operator::Add),
                Token::Sign('-') => Some(Operator::Subtract),
                _ => None,
            };
            while let [.., left, right] = &mut runs[..]
                && (next.is_none() || left.length < RUN_LENGTH || left.length == right.length)
            {
                let between: Operator =
                    if left.sign == right.sign { Operator::Add } else { Operator::Subtract };
                left.id = self.builder.binary(between, left.id, right.id, &self.span_from(left.start))?;
                left.length += right.length;
                runs.pop();
            }
            let Some(next) = next else { return Ok(runs[0].id) };
            (sign, self.position) = (next, self.position + 1);
        }
    }

    fn product(&mut self) -> Outcome<Id> {
        let start: usize = self.position;
        let mut left: Id = self.signed()?;
        loop {
            let operator: Operator = match self.peek() {
                _ if self.eat('*') => Operator::Multiply,
                _ if self.eat('/') => Operator::Divide,
                // A new line may start the next equation without a semicolon.
                _ if self.left_side_at(self.position).is_some() => return Ok(left),
                Token::Number(_) | Token::Name(_) | Token::Sign('(' | '[' | '{' | '√') => {
                    Operator::Multiply
                }
                _ => return Ok(left),
            };
            let right: Id = self.signed()?;
            left = self.builder.binary(operator, left, right, &self.span_from(start))?;
        }
    }

    /// Every cycle of the grammar passes here.
    fn signed(&mut self) -> Outcome<Id> {
        let start: usize = self.position;
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(
                self.fail(&self.tokens[start].1, format!("nested too deeply: the limit is {MAX_NESTING}"))
            );
        }
        let id: Id = if self.eat('+') {
            self.signed()?
        } else if self.eat('-') {
            let operand: Id = self.signed()?;
            self.builder.negate(operand, &self.span_from(start))
        } else if self.eat('√') {
            let operand: Id = self.signed()?;
            self.builder.call(Callee::Plain(Function::Sqrt), [operand; 2], &self.span_from(start))
        } else {
            self.power()?
        };
        self.depth -= 1;
        Ok(id)
    }

    fn power(&mut self) -> Outcome<Id> {
        let start: usize = self.position;
        let mut base: Id = self.atom()?;
        while let (Token::Superscript(value), span) = &self.tokens[self.position] {
            self.position += 1;
            let exponent: Id = self.builder.push(Kind::Number(value.clone()), span);
            base = self.builder.binary(Operator::Power, base, exponent, &self.span_from(start))?;
        }
        if !self.eat('^') {
            return Ok(base);
        }
        let exponent: Id = self.signed()?;
        self.builder.binary(Operator::Power, base, exponent, &self.span_from(start))
    }

    fn atom(&mut self) -> Outcome<Id> {
        let start: usize = self.position;
        let (token, span) = &self.tokens[start];
        if let Some(closer) = closer_of(token) {
            self.position += 1;
            if closer == ']' && self.is_at_lone_period() {
                return self.quotients(Vec::new(), start);
            }
            let inside: Id = self.measured()?;
            if closer == ']' && (self.eat(';') || self.eat(',')) {
                let first: BigInt = self.builder.take_integer()?;
                return self.quotients(vec![first], start);
            }
            self.close(closer, start)?;
            return Ok(inside);
        }
        match token {
            Token::Number(value) => {
                self.position += 1;
                Ok(self.builder.push(Kind::Number(value.clone()), span))
            }
            Token::Name(name) => {
                self.position += 1;
                self.named(name, start)
            }
            _ => Err(self.unexpected("a number, a name or a bracket")),
        }
    }

    /// Whether `(a, b)]` comes next: the rest of a purely periodic fraction.
    fn is_at_lone_period(&self) -> bool {
        let mut rest = self.tokens[self.position..].iter().map(|(token, _)| token);
        let is_listed = |token: &&Token| match token {
            Token::Number(value) => value.is_integer(),
            other => **other == Token::Sign(','),
        };
        rest.next() == Some(&Token::Sign('('))
            && rest.skip_while(is_listed).take(2).eq(&[Token::Sign(')'), Token::Sign(']')])
    }

    /// The rest of `[a; b, c]` or `[a; b, (c, d)]`, after the terms in `lead`.
    fn quotients(&mut self, mut lead: Vec<BigInt>, start: usize) -> Outcome<Id> {
        let mut period: Vec<BigInt> = Vec::new();
        let mut period_start: Option<usize> = None;
        while *self.peek() != Token::Sign(']') {
            if period_start.is_none() && self.eat('(') {
                period_start = Some(self.position - 1);
            }
            self.sum()?;
            if period_start.is_some() { &mut period } else { &mut lead }.push(self.builder.take_integer()?);
            if !self.eat(',') {
                break;
            }
        }
        if let Some(opener) = period_start {
            self.close(')', opener)?;
        }
        self.close(']', start)?;
        self.builder.continued_fraction(&lead, &period, &self.span_from(start))
    }

    fn named(&mut self, name: &'a str, start: usize) -> Outcome<Id> {
        let span: &Span = &self.tokens[start].1;
        let has_bracket: bool = closer_of(self.peek()).is_some();
        if let Some(&index) = self.unknowns.get(name) {
            let unknown: Id = self.builder.push(Kind::Unknown(index), span);
            if !has_bracket {
                return Ok(unknown);
            }
            let [argument, _] = self.arguments(1)?;
            return Ok(self.builder.push(Kind::Compose(unknown, argument), &self.span_from(start)));
        }
        if let Some(constant) = names::constant(name) {
            return Ok(self.builder.push(Kind::Constant(constant), span));
        }
        match names::callee(name) {
            Some(callee) if has_bracket => {
                let arguments: [Id; 2] =
                    self.arguments(if matches!(callee, Callee::Compose) { 2 } else { 1 })?;
                Ok(self.builder.call(callee, arguments, &self.span_from(start)))
            }
            Some(_) if name != "o" => {
                Err(self.fail(span, format!("expected brackets after a function, as in {name}(x)")))
            }
            _ => self.variable(name, span),
        }
    }

    fn variable(&mut self, name: &'a str, span: &Span) -> Outcome<Id> {
        let has_rival = || self.bare_names.iter().any(|other: &&str| names::constant(other).is_none());
        if !self.bare_names.contains(name) && (name.chars().count() > 1 || has_rival()) {
            let hint: Option<String> =
                names::nearest_function(name).map(|near: &str| format!(": did you mean {near}?"));
            return Err(self.fail(span, format!("unknown function{}", hint.unwrap_or_default())));
        }
        let first: &str = self.variable.get_or_insert((name, span.clone())).0;
        if first != name {
            return Err(
                self.fail(span, format!("a second variable, after {first}: an expression has one at most"))
            );
        }
        Ok(self.builder.push(Kind::Variable, span))
    }

    /// One or two arguments in brackets. A single one is given twice.
    fn arguments(&mut self, count: usize) -> Outcome<[Id; 2]> {
        let opener: usize = self.position;
        self.position += 1;
        let mut arguments: [Id; 2] = [self.measured()?; 2];
        if count == 2 {
            if !self.eat(',') {
                return Err(self.unexpected("a comma and a second argument"));
            }
            arguments[1] = self.measured()?;
        }
        self.close(closer_of(&self.tokens[opener].0).unwrap_or(')'), opener)?;
        Ok(arguments)
    }

    fn close(&mut self, closer: char, opener: usize) -> Outcome<()> {
        match self.peek() {
            _ if self.eat(closer) => Ok(()),
            Token::End => Err(self.fail(&self.tokens[opener].1, "this bracket is never closed")),
            _ => Err(self.unexpected(&format!("the closing bracket {closer}"))),
        }
    }

    fn peek(&self) -> &'a Token {
        &self.tokens[self.position].0
    }

    fn eat(&mut self, sign: char) -> bool {
        let is_next: bool = *self.peek() == Token::Sign(sign);
        self.position += usize::from(is_next);
        is_next
    }

    fn span_from(&self, start: usize) -> Span {
        self.tokens[start].1.start..self.tokens[self.position - 1].1.end
    }

    fn fail(&self, span: &Span, message: impl std::fmt::Display) -> Failure {
        Failure::at(self.builder.text, span.clone(), message)
    }

    fn unexpected(&self, wanted: &str) -> Failure {
        let (token, span) = &self.tokens[self.position];
        let is_digit = |letter: char| letter.is_ascii_digit();
        let is_in_number: bool = self.builder.text[..span.start].ends_with(is_digit)
            && self.builder.text[span.end..].starts_with(is_digit);
        match token {
            Token::Sign(',') if is_in_number => {
                self.fail(span, "a decimal comma: write a point, as in 3.14, and group digits with _")
            }
            Token::Sign(')' | ']' | '}') if self.depth == 0 => self.fail(span, "this bracket closes nothing"),
            Token::Sign('=') => self.fail(span, "expected the name of an unknown, alone, on the left of ="),
            Token::End => self.fail(span, format!("expected {wanted}, but the expression ends")),
            _ => self.fail(span, format!("expected {wanted}")),
        }
    }
}
