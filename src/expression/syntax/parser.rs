//! The grammar. Open brackets and signs wait on a list, so that nesting takes no call stack.
//!
//! ```text
//! input    = measured | name ["(" name ")"] "=" measured {";" …}
//! measured = sum ["±" sum]
//! sum      = product {("+" | "-") product}
//! product  = signed {["*" | "/"] signed}
//! signed   = ("+" | "-" | "√") signed | atom {superscript} ["^" signed]
//! atom     = number | name | name "(" measured {"," measured} ")" | "(" measured ")" | "[" quotients "]"
//! ```

use std::borrow::Cow;

use super::census::Census;
use super::syntax_error;
use super::token::{Token, tokenize};
use crate::error::Error;
use crate::expression::arithmetic::Operator;
use crate::expression::error::{ErrorKind, ExpressionError, Outcome, Span};
use crate::expression::limits::MAX_NESTING;
use crate::expression::tree::{Equation, Id, Syntax, Tree};

/// The summands that are added strictly from left to right.
const RUN_LENGTH: usize = 16;

pub(super) fn parse(text: &str) -> Outcome<Tree> {
    let tokens: Vec<(Token, Span)> = tokenize(text)?;
    if tokens.len() == 1 {
        return Err(ExpressionError::invalid(ErrorKind::Syntax, "the expression is empty", None));
    }
    let tree: Tree = Tree { text: text.to_owned(), ..Tree::default() };
    let census: Census<'_> = Census::of(text, &tokens)?;
    let mut parser: Parser<'_> =
        Parser { text, tokens: &tokens, position: 0, census, waiting: Vec::new(), depth: 0, tree };
    parser.input()?;
    Ok(parser.tree)
}

struct Parser<'a> {
    text: &'a str,
    tokens: &'a [(Token, Span)],
    position: usize,
    census: Census<'a>,
    waiting: Vec<Waiting>,
    /// How many of those are brackets, signs and powers.
    depth: usize,
    tree: Tree,
}

/// A finished part, and the position of its first token.
#[derive(Clone, Copy)]
struct Operand {
    id: Id,
    start: usize,
}

/// What waits for the operand that is being read.
enum Waiting {
    /// The position of `+`, `-` or `√`.
    Sign(usize),
    Power(Operand),
    Product(Operand, Operator),
    /// The summands so far, and the sign of the next.
    Sum(Vec<Run>, Operator),
    Measured(Operand),
    Bracket(Bracket),
}

/// Some summands in a row, which count with the `sign` of the first.
struct Run {
    sum: Operand,
    sign: Operator,
    length: usize,
}

struct Bracket {
    opener: usize,
    /// For a call, the usual number of arguments, past which a comma between digits is a decimal one.
    call: Option<Option<usize>>,
    items: Vec<Id>,
    /// In a continued fraction, the position of the period's bracket and the number of terms before it.
    period: Option<(usize, usize)>,
}

impl<'a> Parser<'a> {
    fn input(&mut self) -> Outcome<()> {
        if self.census.equations() == 0 {
            self.formula()?;
            self.eat(';');
        }
        for _ in 0..self.census.equations() {
            let length: usize = (self.census.left_side_at(self.position))
                .ok_or_else(|| self.unexpected("an equation, such as T = x*exp(T)"))?;
            let unknown: String = self.spelling(self.position);
            let variable: Option<String> = (length > 2).then(|| self.spelling(self.position + 2));
            self.position += length;
            let right: Id = self.formula()?;
            self.tree.equations.push(Equation { unknown, variable, right });
            self.eat(';');
        }
        if *self.peek() == Token::End { Ok(()) } else { Err(self.unexpected("an operator")) }
    }

    fn formula(&mut self) -> Outcome<Id> {
        let mut atom: Option<Operand> = None;
        loop {
            let Some(operand) = atom.take() else {
                atom = self.opening()?;
                continue;
            };
            let Some(whole) = self.continuation(operand)? else { continue };
            match self.waiting.pop() {
                Some(Waiting::Bracket(bracket)) => atom = self.item(bracket, whole.id)?,
                _ => return Ok(whole.id),
            }
        }
    }

    /// Reads an atom, or else a sign or an opening bracket, which then waits.
    fn opening(&mut self) -> Outcome<Option<Operand>> {
        let (start, token) = (self.position, self.peek());
        let leaf: Syntax = match token {
            Token::Sign('+' | '-' | '√') => return self.nest(Waiting::Sign(start)).map(|()| None),
            _ if token.closer().is_some() => return self.open(None).map(|()| None),
            Token::Number(value) => Syntax::Number(value.clone()),
            Token::Name(name) => match self.census.call_at(name, start) {
                Err(complaint) => return Err(self.fail(start, complaint)),
                Ok(None) => Syntax::Name(self.spelling(start)),
                Ok(call) => {
                    self.position += 1;
                    return self.open(call).map(|()| None);
                }
            },
            _ => return Err(self.unexpected("a number, a name or a bracket")),
        };
        self.position += 1;
        Ok(Some(self.push(leaf, start)))
    }

    fn open(&mut self, call: Option<Option<usize>>) -> Outcome<()> {
        let opener: usize = self.position;
        let is_periodic: bool = call.is_none() && self.is_at_lone_period();
        let period: Option<(usize, usize)> = is_periodic.then_some((opener + 1, 0));
        self.nest(Waiting::Bracket(Bracket { opener, call, items: Vec::new(), period }))?;
        self.position += usize::from(is_periodic);
        Ok(())
    }

    /// Passes the token that starts `waiting`.
    fn nest(&mut self, waiting: Waiting) -> Outcome<()> {
        self.depth += 1;
        if self.depth >= MAX_NESTING {
            let limit: Error = Error::limit_exceeded("the depth of nesting", MAX_NESTING as u64);
            return Err(syntax_error(self.text, self.tokens[self.position].1.clone(), limit));
        }
        self.waiting.push(waiting);
        self.position += 1;
        Ok(())
    }

    /// Joins an atom to all that it completes. Gives `None` if an operator follows, which then waits.
    fn continuation(&mut self, mut operand: Operand) -> Outcome<Option<Operand>> {
        while let Token::Superscript(value) = self.peek() {
            self.position += 1;
            let exponent: Operand = self.push(Syntax::Number(value.clone()), self.position - 1);
            operand = self.binary(Operator::Power, operand, exponent);
        }
        if *self.peek() == Token::Sign('^') {
            return self.nest(Waiting::Power(operand)).map(|()| None);
        }
        while let Some(tight) = self.waiting.pop_if(|top| matches!(top, Waiting::Sign(_) | Waiting::Power(_)))
        {
            self.depth -= 1;
            operand = match tight {
                Waiting::Power(base) => self.binary(Operator::Power, base, operand),
                Waiting::Sign(start) => match self.tokens[start].0 {
                    Token::Sign('-') => self.push(Syntax::Negate(operand.id), start),
                    Token::Sign('√') => self.push(Syntax::Call("sqrt".to_owned(), vec![operand.id]), start),
                    _ => Operand { start, ..operand },
                },
                _ => operand,
            };
        }
        if let Some(Waiting::Product(left, operator)) =
            self.waiting.pop_if(|top| matches!(top, Waiting::Product(..)))
        {
            operand = self.binary(operator, left, operand);
        }
        if let Some(operator) = self.product_operator() {
            self.waiting.push(Waiting::Product(operand, operator));
            return Ok(None);
        }
        let Some(sum) = self.summand(operand) else { return Ok(None) };
        if let Some(Waiting::Measured(centre)) =
            self.waiting.pop_if(|top| matches!(top, Waiting::Measured(_)))
        {
            return Ok(Some(self.push(Syntax::Measured(centre.id, sum.id), centre.start)));
        }
        if self.eat('±') {
            self.waiting.push(Waiting::Measured(sum));
            return Ok(None);
        }
        Ok(Some(sum))
    }

    fn product_operator(&mut self) -> Option<Operator> {
        match self.peek() {
            _ if self.eat('*') => Some(Operator::Multiply),
            _ if self.eat('/') => Some(Operator::Divide),
            // A new line may start the next equation without a semicolon.
            _ if self.census.left_side_at(self.position).is_some() => None,
            token => token.starts_factor().then_some(Operator::Multiply),
        }
    }

    /// Adds to the sum in hand, and gives it unless a sign follows. A long sum becomes a balanced tree of runs,
    /// since every partial sum of a series stays in memory.
    fn summand(&mut self, sum: Operand) -> Option<Operand> {
        let (mut runs, sign) = match self.waiting.pop_if(|top| matches!(top, Waiting::Sum(..))) {
            Some(Waiting::Sum(runs, sign)) => (runs, sign),
            _ => (Vec::new(), Operator::Add),
        };
        runs.push(Run { sum, sign, length: 1 });
        let next: Option<Operator> = match self.peek() {
            Token::Sign('+') => Some(Operator::Add),
            Token::Sign('-') => Some(Operator::Subtract),
            _ => None,
        };
        while let [.., left, right] = &mut runs[..]
            && (next.is_none() || left.length < RUN_LENGTH || left.length == right.length)
        {
            let between: Operator = if left.sign == right.sign { Operator::Add } else { Operator::Subtract };
            (left.sum, left.length) = (self.binary(between, left.sum, right.sum), left.length + right.length);
            runs.pop();
        }
        let Some(next) = next else { return Some(runs[0].sum) };
        self.position += 1;
        self.waiting.push(Waiting::Sum(runs, next));
        None
    }

    /// Takes the next thing that a bracket holds, and gives the atom if the bracket closes.
    fn item(&mut self, mut bracket: Bracket, id: Id) -> Outcome<Option<Operand>> {
        bracket.items.push(id);
        let is_square: bool = bracket.call.is_none() && self.tokens[bracket.opener].0 == Token::Sign('[');
        let has_comma: bool = match bracket.call {
            Some(count) => {
                !(count == Some(bracket.items.len()) && self.is_at_decimal_comma()) && self.eat(',')
            }
            None => {
                is_square
                    && (self.eat(',')
                        || bracket.items.len() == 1 && bracket.period.is_none() && self.eat(';'))
            }
        };
        if has_comma && !(is_square && *self.peek() == Token::Sign(']')) {
            if is_square && bracket.period.is_none() && self.eat('(') {
                bracket.period = Some((self.position - 1, bracket.items.len()));
            }
            self.waiting.push(Waiting::Bracket(bracket));
            return Ok(None);
        }
        let Bracket { opener, call, items, period } = bracket;
        period
            .iter()
            .map(|(inner, _)| *inner)
            .chain([opener])
            .try_for_each(|opener: usize| self.close(opener))?;
        self.depth -= 1;
        let repeated: usize = period.map_or(0, |(_, before)| items.len() - before);
        Ok(Some(match call {
            Some(_) => self.push(Syntax::Call(self.spelling(opener - 1), items), opener - 1),
            None if has_comma || items.len() > 1 || repeated > 0 => {
                self.push(Syntax::Quotients(items, repeated), opener)
            }
            None => Operand { id, start: opener },
        }))
    }

    /// Whether `[(a, b)]` comes next: a purely periodic fraction.
    fn is_at_lone_period(&self) -> bool {
        let mut rest = self.tokens[self.position..].iter().map(|(token, _)| token);
        let is_listed = |token: &&Token| match token {
            Token::Number(value) => value.is_integer(),
            other => **other == Token::Sign(','),
        };
        rest.by_ref().take(2).eq(&[Token::Sign('['), Token::Sign('(')])
            && rest.skip_while(is_listed).take(2).eq(&[Token::Sign(')'), Token::Sign(']')])
    }

    fn is_at_decimal_comma(&self) -> bool {
        let ((token, span), is_digit) = (&self.tokens[self.position], |letter: char| letter.is_ascii_digit());
        *token == Token::Sign(',')
            && self.text[..span.start].ends_with(is_digit)
            && self.text[span.end..].starts_with(is_digit)
    }

    fn close(&mut self, opener: usize) -> Outcome<()> {
        let closer: char = self.tokens[opener].0.closer().unwrap_or(')');
        match self.peek() {
            _ if self.eat(closer) => Ok(()),
            Token::End => Err(self.fail(opener, "this bracket is never closed")),
            _ => Err(self.unexpected(&format!("the closing bracket {closer}"))),
        }
    }

    fn binary(&mut self, operator: Operator, left: Operand, right: Operand) -> Operand {
        self.push(Syntax::Binary(operator, left.id, right.id), left.start)
    }

    /// Adds a node that reaches from the token at `start` to the last one read.
    fn push(&mut self, syntax: Syntax, start: usize) -> Operand {
        let span: Span = self.tokens[start].1.start..self.tokens[self.position - 1].1.end;
        Operand { id: self.tree.push(syntax, span), start }
    }

    fn peek(&self) -> &'a Token {
        &self.tokens[self.position].0
    }

    fn eat(&mut self, sign: char) -> bool {
        let is_next: bool = *self.peek() == Token::Sign(sign);
        self.position += usize::from(is_next);
        is_next
    }

    fn spelling(&self, position: usize) -> String {
        self.text[self.tokens[position].1.clone()].to_owned()
    }

    fn fail(&self, position: usize, message: impl Into<Cow<'static, str>>) -> ExpressionError {
        syntax_error(self.text, self.tokens[position].1.clone(), Error::invalid_input(message))
    }

    fn unexpected(&self, wanted: &str) -> ExpressionError {
        let message: Cow<'static, str> = match self.peek() {
            _ if self.is_at_decimal_comma() => {
                "a decimal comma: write a point, as in 3.14, and group digits with _".into()
            }
            Token::Sign(')' | ']' | '}') if self.depth == 0 => "this bracket closes nothing".into(),
            Token::Sign('=') => "expected the name of an unknown, alone, on the left of =".into(),
            Token::End => format!("expected {wanted}, but the expression ends").into(),
            _ => format!("expected {wanted}").into(),
        };
        self.fail(self.position, message)
    }
}
