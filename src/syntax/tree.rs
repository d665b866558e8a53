//! The tree of a statement. Sums, products and chains of operators are flat.

use std::rc::Rc;

use num_rational::BigRational;

use super::{Monomials, Span, with_stack};

/// A name as it is printed: with backquotes only if it needs them.
pub type Name = Rc<str>;

/// A statement, at any level.
pub struct Instruction {
    pub action: Action,
    /// Without the terminator.
    pub span: Span,
    /// False if it ends in `:`.
    pub is_shown: bool,
}

pub type Block = Vec<Instruction>;

pub enum Action {
    Evaluate(Expr),
    /// Each target is a name or an indexed name.
    Assign {
        targets: Vec<Expr>,
        value: Expr,
    },
    If {
        branches: Vec<Branch>,
        otherwise: Block,
    },
    Loop(Box<Loop>),
    Return(Option<Expr>),
    Raise(Expr),
    Break,
    Next,
    Read(Expr),
    Save {
        names: Vec<Expr>,
        file: Expr,
    },
    Restart,
    Quit,
    /// `?topic`, with the number of question marks.
    Help {
        marks: usize,
        topic: String,
    },
}

pub struct Branch {
    pub condition: Expr,
    pub body: Block,
}

#[derive(Default)]
pub struct Loop {
    pub variable: Option<Expr>,
    pub items: Option<Expr>,
    pub from: Option<Expr>,
    pub by: Option<Expr>,
    pub to: Option<Expr>,
    pub condition: Option<Expr>,
    pub body: Block,
}

pub struct Expr {
    pub kind: Kind,
    pub span: Span,
}

pub enum Kind {
    Integer(i64),
    Number(Box<BigRational>),
    String(Rc<String>),
    Name(Name),
    /// `%`, `%%` or `%%%`, counted from 0.
    Ditto(usize),
    Monomials(Box<Monomials>),
    Sum(Vec<Operand>),
    Product(Vec<Operand>),
    Power {
        base: Box<Expr>,
        exponent: Box<Expr>,
    },
    Not(Box<Expr>),
    /// Operators of one rank, applied from the left.
    Chain {
        first: Box<Expr>,
        links: Vec<Link>,
    },
    Sequence(Vec<Expr>),
    List(Vec<Expr>),
    Set(Vec<Expr>),
    Index {
        base: Box<Expr>,
        indices: Vec<Expr>,
    },
    Call {
        callee: Box<Expr>,
        arguments: Vec<Expr>,
    },
    Quote(Box<Expr>),
    Procedure(Rc<Definition>),
}

/// A term or a factor.
pub struct Operand {
    /// Whether it is subtracted, or divided by.
    pub is_inverted: bool,
    pub expr: Expr,
}

pub struct Link {
    pub operator: Operator,
    pub operand: Expr,
}

/// An operator that binds less tightly than `+`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Operator {
    Or,
    And,
    Repeat,
    Equal,
    Unequal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    In,
    Range,
    Mod,
    Union,
    Minus,
    Intersect,
}

impl Operator {
    /// Each operator with its symbol and rank. `not` ranks between `and` and `$`.
    const TABLE: [(Self, &str, u8); 15] = [
        (Self::Or, "or", 0),
        (Self::And, "and", 1),
        (Self::Repeat, "$", 3),
        (Self::Equal, "=", 4),
        (Self::Unequal, "<>", 4),
        (Self::Less, "<", 4),
        (Self::LessOrEqual, "<=", 4),
        (Self::Greater, ">", 4),
        (Self::GreaterOrEqual, ">=", 4),
        (Self::In, "in", 4),
        (Self::Range, "..", 5),
        (Self::Mod, "mod", 6),
        (Self::Union, "union", 7),
        (Self::Minus, "minus", 7),
        (Self::Intersect, "intersect", 8),
    ];
    pub(super) const RANK_OF_NOT: u8 = 2;

    pub fn from_symbol(symbol: &str) -> Option<Self> {
        Self::TABLE.iter().find(|row| row.1 == symbol).map(|row| row.0)
    }

    pub fn symbol(self) -> &'static str {
        Self::TABLE[self as usize].1
    }

    pub(super) fn rank(self) -> u8 {
        Self::TABLE[self as usize].2
    }

    /// Whether it may be used twice in a row without parentheses.
    pub(super) fn chains(self) -> bool {
        !(Self::Repeat..=Self::Range).contains(&self)
    }
}

/// The text of a `proc` or an arrow.
#[derive(Default)]
pub struct Definition {
    pub parameters: Vec<Name>,
    pub locals: Vec<Name>,
    pub globals: Vec<Name>,
    /// The names that the body assigns. They are local, unless they are declared here or around.
    pub assigned: Vec<Name>,
    pub body: Block,
    pub span: Span,
}

impl Expr {
    pub fn as_name(&self) -> Option<&Name> {
        match &self.kind {
            Kind::Name(name) => Some(name),
            _ => None,
        }
    }

    /// The name that a name or an indexed name starts with.
    pub fn stem(&self) -> Option<&Name> {
        match &self.kind {
            Kind::Index { base, .. } => base.stem(),
            _ => self.as_name(),
        }
    }

    /// The two sides, if this is `left operator right`.
    pub fn sides(&self, operator: Operator) -> Option<[&Self; 2]> {
        match &self.kind {
            Kind::Chain { first, links } => match &links[..] {
                [link] if link.operator == operator => Some([first, &link.operand]),
                _ => None,
            },
            _ => None,
        }
    }

    /// The parts of a sequence, or else this expression.
    pub(super) fn into_items(mut self) -> Vec<Self> {
        match &mut self.kind {
            Kind::Sequence(items) => std::mem::take(items),
            _ => vec![self],
        }
    }
}

/// A deep tree is dropped by a deep recursion.
impl Drop for Expr {
    fn drop(&mut self) {
        if !matches!(self.kind, Kind::Integer(_) | Kind::Name(_) | Kind::Monomials(_)) {
            let kind = std::mem::replace(&mut self.kind, Kind::Integer(0));
            with_stack(|| drop(kind));
        }
    }
}

impl Drop for Instruction {
    fn drop(&mut self) {
        if matches!(self.action, Action::If { .. } | Action::Loop(_)) {
            let action = std::mem::replace(&mut self.action, Action::Quit);
            with_stack(|| drop(action));
        }
    }
}
