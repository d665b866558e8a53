//! Printing, timing and checking.

use num_rational::BigRational;

use super::{MANY, printf};
use crate::eval::{
    Argument, Call, Command, Event, Group, Result, Run, Setting, Shape, Value, truth,
};
use crate::render;
use crate::syntax::tree::Operator;

pub static COMMANDS: &[Command] = &[
    Command {
        name: "print",
        group: Group::InputOutput,
        signatures: &["print(e, ...)"],
        summary: "Shows values as results are shown",
        help: "It shows them even from within a procedure or a statement that ends in `:`.",
        examples: &["for i to 2 do print(i, (t+1)^i) end do:"],
        options: &[],
        arity: 0..=MANY,
        run: Run::Values(print),
    },
    Command {
        name: "lprint",
        group: Group::InputOutput,
        signatures: &["lprint(e, ...)"],
        summary: "Prints values on one line that reads back",
        help: "The line is never shortened, and means the same in birat and in Maple.",
        examples: &["lprint([1/(t+1), t^2/2]);"],
        options: &[],
        arity: 0..=MANY,
        run: Run::Values(lprint),
    },
    Command {
        name: "printf",
        group: Group::InputOutput,
        signatures: &["printf(format, e, ...)"],
        summary: "Prints values in a format",
        help: "`%a` takes any value, `%q` all the remaining ones, `%s` a string, and `%d`, `%x` and \
            `%o` an integer. `%f`, `%e` and `%g` round a number to a decimal. A width, a precision \
            and the flags `-`, `+` and `0` work as in C. `%%` is a percent sign, and `\\n` ends a line.",
        examples: &["printf(\"%a has degree %d; 2/3 is %.3f\\n\", t^2+1, 2, 2/3);"],
        options: &[],
        arity: 1..=MANY,
        run: Run::Values(printf::printf),
    },
    Command {
        name: "latex",
        group: Group::InputOutput,
        signatures: &["latex(e)", "latex(e, output=string)"],
        summary: "Prints a value as LaTeX",
        help: "The text is for math mode. With `output=string` it is returned instead.",
        examples: &["latex([(1-t^2)/(1+t^2), t[1]^10]);"],
        options: &["output=string"],
        arity: 1..=MANY,
        run: Run::Values(latex),
    },
    Command {
        name: "time",
        group: Group::InputOutput,
        signatures: &["time()", "time(e)", "time[real]()"],
        summary: "The seconds since the session began, or those that e takes",
        help: "They are seconds on the clock, to three places.",
        examples: &["evalb(time((x+y+1)^20) < 60);"],
        options: &[],
        arity: 0..=1,
        run: Run::Syntax(time),
    },
    Command {
        name: "assert",
        group: Group::InputOutput,
        signatures: &["assert(c)", "assert(c, message)"],
        summary: "Fails unless a condition holds",
        help: "A script that checks its results with `assert` ends with the status 1 if one is wrong.",
        examples: &["assert((t+1)^2 = t^2+2*t+1, \"the binomial formula\");"],
        options: &[],
        arity: 1..=2,
        run: Run::Values(assert),
    },
    Command {
        name: "interface",
        group: Group::InputOutput,
        signatures: &["interface(prettyprint=0)", "interface(screenwidth=n)", "interface(version)"],
        summary: "Sets or tells how results are shown",
        help: "`prettyprint=0` shows results on one line, and `prettyprint=1` in two dimensions. \
            `screenwidth` is where long lines break. It returns the earlier value; a name alone only asks.",
        examples: &["interface(screenwidth=60): interface(screenwidth);"],
        options: &["prettyprint=", "screenwidth=", "version"],
        arity: 1..=MANY,
        run: Run::Values(interface),
    },
];

fn joined(arguments: &[Argument]) -> Result<Value> {
    let all = Value::sequence(arguments.iter().map(|argument| &argument.value))?;
    all.check_finite().map(|()| all)
}

fn print(call: &mut Call) -> Result<Value> {
    match joined(call.args())? {
        nothing if nothing.is_null() => call.emit(Event::Text("\n")),
        value if call.machine().show_pictures(&value)? => {}
        value => {
            let shown = call.machine().for_showing(&value)?;
            call.emit(Event::Print(&shown));
        }
    }
    Ok(Value::null())
}

fn lprint(call: &mut Call) -> Result<Value> {
    let value = joined(call.args())?;
    let line =
        if value.is_null() { String::new() } else { render::linear(&value.layout(), &call.ctx())? };
    call.emit(Event::Text(&(line + "\n")));
    Ok(Value::null())
}

fn latex(call: &mut Call) -> Result<Value> {
    let is_option = |last: &Argument| {
        last.equation().is_some_and(|[key, value]| {
            (key.word(), value.word()) == (Some("output"), Some("string"))
        })
    };
    let returned =
        call.args().split_last().filter(|(last, _)| is_option(last)).map(|(_, rest)| rest);
    let text = render::latex(&joined(returned.unwrap_or(call.args()))?.layout(), &call.ctx())?;
    if returned.is_some() {
        return Ok(text.into());
    }
    call.emit(Event::Text(&(text + "\n")));
    Ok(Value::null())
}

fn time(call: &mut Call) -> Result<Value> {
    let mut seconds = call.clock();
    if let [work] = call.syntax() {
        call.evaluate(work)?;
        seconds = call.clock() - seconds;
    }
    Ok(self::seconds(seconds))
}

/// A time, to three places.
pub fn seconds(seconds: f64) -> Value {
    let seconds = BigRational::new(((seconds * 1000.0).round() as i64).into(), 1000.into());
    Value::shaped(seconds.into(), Shape::Decimal)
}

fn assert(call: &mut Call) -> Result<Value> {
    let condition = &call.args()[0];
    if truth(&condition.value, &call.ctx()).map_err(|error| condition.blame(error))? {
        return Ok(Value::null());
    }
    let message = match call.args().get(1) {
        Some(message) => format!(
            "assertion failed: {}",
            message.string().unwrap_or_else(|_| message.value.brief())
        ),
        None => "assertion failed".into(),
    };
    let error = condition.error(message);
    Err(match (condition.value.sides(Operator::Equal), condition.value.as_compound()) {
        (Some([a, b]), _) => error.with_help(format!(
            "the left side is {}, and the right side is {}",
            a.brief(),
            b.brief()
        )),
        (None, Some(_)) => error.with_help(format!("{} is false", condition.value.brief())),
        _ => error,
    })
}

fn interface(call: &mut Call) -> Result<Value> {
    let mut answers = Vec::new();
    let mut changes = Vec::new();
    for argument in call.args() {
        let (key, wish) =
            argument.equation().map_or((argument.clone(), None), |[k, v]| (k, Some(v)));
        let settings = call.settings();
        let (slot, default, allowed) = match key.word() {
            Some("prettyprint") => (&mut settings.prettyprint, 1, 0..=3),
            Some("screenwidth") => (&mut settings.screenwidth, 80, 10..=1_000_000),
            Some("version") if wish.is_none() => {
                answers.push(format!("birat {}", env!("CARGO_PKG_VERSION")).into());
                continue;
            }
            Some(other) if MAPLE_SETTINGS.split(' ').any(|own| own == other) => {
                match wish {
                    Some(_) => call.warn(&format!("the setting `{other}` has no effect in birat")),
                    None => answers.push(Value::Fail),
                }
                continue;
            }
            _ => return Err(key.expected("prettyprint, screenwidth or version")),
        };
        answers.push(Value::from(slot.unwrap_or(default)));
        let Some(wish) = wish else { continue };
        let n = match wish.value {
            Value::Boolean(truth) => truth.into(),
            Value::Infinity { is_negative: false } => *allowed.end(),
            _ => wish.integer()?,
        };
        if !allowed.contains(&n) {
            return Err(wish.expected(&format!(
                "an integer from {} to {}",
                allowed.start(),
                allowed.end()
            )));
        }
        *slot = Some(n);
        changes.push(match key.word() {
            Some("prettyprint") => Setting::PrettyPrint(n > 0),
            _ => Setting::ScreenWidth(n as usize),
        });
    }
    changes.into_iter().for_each(|change| call.emit(Event::Setting(change)));
    Value::sequence(answers)
}

/// Settings that scripts for Maple often make. They are passed over, so that such scripts run.
const MAPLE_SETTINGS: &str = "echo quiet warnlevel rtablesize verboseproc labelling labeling \
    imaginaryunit typesetting displayprecision showassumed errorbreak errorcursor ansi prompt \
    indentamount labelwidth latexwidth longdelim screenheight plotdevice plotoutput plotoptions \
    elisiondigitsafter elisiondigitsbefore elisiondigitsthreshold elisiontermsafter \
    elisiontermsbefore elisiontermsthreshold historysize worksheet";
