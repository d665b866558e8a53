//! From the parser's pairs to the trees of statements and procedures.

use std::rc::Rc;

use pest::iterators::Pairs;

use super::build::{Builder, Pair, Parts, Result, Rule, optional, part};
use super::tree::{Action, Block, Branch, Definition, Expr, Instruction, Kind, Loop, Name};
use super::{Span, literal};

impl Builder<'_> {
    pub fn input(&mut self, pairs: Pairs<Rule>) -> Result<Instruction> {
        let mut parts = pairs.peekable();
        let statement = part(&mut parts);
        self.instruction(statement, &mut parts)
    }

    fn block(&mut self, pair: Pair) -> Result<Block> {
        let (mut parts, mut block) = (pair.into_inner().peekable(), Vec::new());
        while let Some(statement) = parts.find(|pair| pair.as_rule() != Rule::terminator) {
            block.push(self.instruction(statement, &mut parts)?);
        }
        Ok(block)
    }

    fn instruction(&mut self, pair: Pair, following: &mut Parts) -> Result<Instruction> {
        let (rule, span, text) = (pair.as_rule(), self.span(&pair), pair.as_str());
        let is_shown = optional(following, Rule::terminator).is_none_or(|t| t.as_str() == ";");
        let mut parts = pair.into_inner().peekable();
        if matches!(rule, Rule::return_value | Rule::raise | Rule::read | Rule::save) {
            parts.next();
        }
        let in_procedure = !self.definitions.is_empty();
        let action = match rule {
            Rule::BREAK | Rule::NEXT if self.loops == 0 => {
                return Err(self.error(span, format!("`{text}` can only stand inside a loop")));
            }
            Rule::return_value if !in_procedure => {
                return Err(self.error(span, "`return` can only stand inside a procedure"));
            }
            Rule::RESTART | Rule::QUIT if in_procedure => {
                return Err(self.error(span, format!("`{text}` cannot stand inside a procedure")));
            }
            Rule::BREAK => Action::Break,
            Rule::NEXT => Action::Next,
            Rule::RESTART => Action::Restart,
            Rule::QUIT => Action::Quit,
            Rule::conditional => self.conditional(&mut parts)?,
            Rule::repetition => Action::Loop(Box::new(self.repetition(&mut parts)?)),
            Rule::return_value => {
                Action::Return(parts.next().map(|p| self.sequence(p)).transpose()?)
            }
            Rule::raise => Action::Raise(self.sequence(part(&mut parts))?),
            Rule::read => Action::Read(self.expression(part(&mut parts))?),
            Rule::save => {
                let mut names = self.sequence(part(&mut parts))?.into_items();
                let file =
                    names.pop().ok_or_else(|| self.error(span, "`save` needs a file name"))?;
                self.check_names(&names, "saved")?;
                Action::Save { names, file }
            }
            _ => self.evaluation(&mut parts)?,
        };
        Ok(Instruction { action, span, is_shown })
    }

    fn check_names(&self, names: &[Expr], done: &str) -> Result<()> {
        let Some(other) = names.iter().find(|name| name.stem().is_none()) else { return Ok(()) };
        let error = self.error(other.span, format!("only a name can be {done}"));
        Err(match other.kind {
            Kind::Call { .. } => {
                error.with_help("define a function with an arrow: `f := x -> x^2`")
            }
            _ => error,
        })
    }

    fn note_assigned(&mut self, target: &Expr) {
        if let (Some(definition), Some(name)) = (self.definitions.last_mut(), target.as_name())
            && !definition.assigned.contains(name)
        {
            definition.assigned.push(name.clone());
        }
    }

    fn evaluation(&mut self, parts: &mut Parts) -> Result<Action> {
        let left = self.sequence(part(parts))?;
        if parts.next().is_none() {
            return Ok(Action::Evaluate(left));
        }
        let targets = match &left.kind {
            Kind::Sequence(items) if items.is_empty() => vec![left],
            _ => left.into_items(),
        };
        self.check_names(&targets, "assigned to")?;
        targets.iter().for_each(|target| self.note_assigned(target));
        Ok(Action::Assign { targets, value: self.sequence(part(parts))? })
    }

    fn conditional(&mut self, parts: &mut Parts) -> Result<Action> {
        let mut branches = Vec::new();
        while parts.next_if(|pair| matches!(pair.as_rule(), Rule::IF | Rule::ELIF)).is_some() {
            let condition = self.expression(part(parts))?;
            parts.next();
            branches.push(Branch { condition, body: self.block(part(parts))? });
        }
        let otherwise = match optional(parts, Rule::ELSE) {
            Some(_) => self.block(part(parts))?,
            None => Block::new(),
        };
        Ok(Action::If { branches, otherwise })
    }

    fn repetition(&mut self, parts: &mut Parts) -> Result<Loop> {
        let mut clauses = Loop::default();
        loop {
            let (keyword, operand) = (part(parts), part(parts));
            let (slot, expr) = match keyword.as_rule() {
                Rule::FOR => (&mut clauses.variable, self.primary(operand)?),
                Rule::IN => (&mut clauses.items, self.sequence(operand)?),
                Rule::FROM => (&mut clauses.from, self.expression(operand)?),
                Rule::BY => (&mut clauses.by, self.expression(operand)?),
                Rule::TO => (&mut clauses.to, self.expression(operand)?),
                Rule::WHILE => (&mut clauses.condition, self.expression(operand)?),
                _ => {
                    clauses.variable.iter().for_each(|variable| self.note_assigned(variable));
                    self.loops += 1;
                    clauses.body = self.block(operand)?;
                    self.loops -= 1;
                    return Ok(clauses);
                }
            };
            if slot.replace(expr).is_some() {
                let message = format!("this loop has `{}` twice", keyword.as_str());
                return Err(self.error(self.span(&keyword), message));
            }
        }
    }

    /// The names under a pair, which must differ from each other and from those declared so far.
    fn declare(&self, pair: Option<Pair>, definition: &Definition) -> Result<Vec<Name>> {
        let mut names = Vec::new();
        let pairs = pair.into_iter().flat_map(|pair| pair.into_inner().flatten());
        for pair in pairs.filter(|pair| pair.as_rule() == Rule::name) {
            let name = literal::name(pair.as_str());
            let declared =
                [&names, &definition.parameters, &definition.locals, &definition.globals];
            if declared.iter().any(|names| names.contains(&name)) {
                return Err(self.error(self.span(&pair), format!("`{name}` is declared twice")));
            }
            names.push(name);
        }
        Ok(names)
    }

    fn define(
        &mut self,
        definition: Definition,
        body: impl FnOnce(&mut Self) -> Result<Block>,
    ) -> Result<Definition> {
        self.definitions.push(definition);
        let loops = std::mem::take(&mut self.loops);
        let body = body(self)?;
        self.loops = loops;
        Ok(Definition { body, ..self.definitions.pop().unwrap_or_default() })
    }

    pub fn procedure(&mut self, parts: &mut Parts, span: Span) -> Result<Kind> {
        parts.find(|pair| pair.as_rule() == Rule::OPEN);
        let mut definition = Definition { span, ..Definition::default() };
        definition.parameters = self.declare(optional(parts, Rule::names), &definition)?;
        loop {
            let pair = part(parts);
            match pair.as_rule() {
                Rule::LOCAL => definition.locals.extend(self.declare(parts.next(), &definition)?),
                Rule::GLOBAL => definition.globals.extend(self.declare(parts.next(), &definition)?),
                Rule::CLOSE | Rule::terminator => {}
                _ => {
                    return Ok(Kind::Procedure(Rc::new(
                        self.define(definition, |b| b.block(pair))?,
                    )));
                }
            }
        }
    }

    pub fn arrow(&mut self, parameters: Pair, parts: &mut Parts) -> Result<Expr> {
        let (start, mut definition) = (self.span(&parameters), Definition::default());
        definition.parameters = self.declare(Some(parameters), &definition)?;
        parts.next();
        let mut definition = self.define(definition, |builder| {
            let body = part(parts);
            if body.as_rule() == Rule::conditional {
                return Ok(vec![builder.instruction(body, parts)?]);
            }
            let value = builder.expression(body)?;
            Ok(vec![Instruction {
                span: value.span,
                action: Action::Evaluate(value),
                is_shown: false,
            }])
        })?;
        definition.span = start.to(definition.body[0].span);
        Ok(Expr { span: definition.span, kind: Kind::Procedure(Rc::new(definition)) })
    }
}
