//! Checks the grammar of a DOCTYPE. Nothing in it is used, and nothing that it names is opened.

use super::characters::continues_name;
use super::cursor::{Cursor, Markup, PROLOG};
use crate::{Code, Finding, limits};

const DOCTYPE: Markup = Markup("the DOCTYPE", "2.8");
const ELEMENT: Markup = Markup("an ELEMENT declaration", "3.2");
const ATTLIST: Markup = Markup("an ATTLIST declaration", "3.3");
const NOTATION: Markup = Markup("a NOTATION declaration", "4.7");

const REPETITIONS: &[&str] = &["?", "*", "+"];
/// A word stands before those that it starts with.
const ATTRIBUTE_TYPES: &[&str] = &[
    "CDATA", "IDREFS", "IDREF", "ID", "ENTITY", "ENTITIES", "NMTOKENS", "NMTOKEN",
];

type Rule = fn(&mut Cursor<'_>) -> Result<(), Finding>;

/// Takes the DOCTYPE if one comes next.
pub(super) fn read(outer: &mut Cursor<'_>, is_standalone: bool) -> Result<(), Finding> {
    let cursor = &mut outer.within(DOCTYPE);
    if !cursor.take("<!") {
        return Ok(());
    }
    if !cursor.take("DOCTYPE") {
        return Err(cursor.within(PROLOG).expected("`DOCTYPE`"));
    }
    cursor.need_space()?;
    cursor.name()?;
    let has_external_part = cursor.space() && external_id(cursor, true)?;
    cursor.space();
    if cursor.take("[") {
        internal_subset(cursor, has_external_part && !is_standalone)?;
        cursor.space();
    }
    cursor.need(">")?;
    outer.at = cursor.at;
    Ok(())
}

/// 4.2.2: takes `SYSTEM` or `PUBLIC` with its literals, if one comes next.
fn external_id(cursor: &mut Cursor<'_>, needs_address: bool) -> Result<bool, Finding> {
    let Some(keyword) = cursor.take_any(&["SYSTEM", "PUBLIC"]) else {
        return Ok(false);
    };
    if keyword == "PUBLIC" {
        cursor.need_space()?;
        public_id(cursor)?;
        if !needs_address && cursor.rest().trim_ascii_start().starts_with('>') {
            return Ok(true);
        }
    }
    cursor.need_space()?;
    cursor.literal().map(|_| true)
}

/// 2.3.
fn public_id(cursor: &mut Cursor<'_>) -> Result<(), Finding> {
    const MARKS: &str = " \r\n-'()+,./:=?;!*#@$_%";
    let (start, id) = cursor.literal()?;
    let mut characters = id.char_indices();
    match characters.find(|&(_, c)| !c.is_ascii_alphanumeric() && !MARKS.contains(c)) {
        Some((at, c)) => Err(cursor.fault(
            format!("a public identifier cannot hold {c:?}"),
            start + at..start + at + c.len_utf8(),
        )),
        None => Ok(()),
    }
}

/// Reads up to and with the `]`. An entity can be declared only `elsewhere`, in an external DTD.
fn internal_subset(cursor: &mut Cursor<'_>, elsewhere: bool) -> Result<(), Finding> {
    while !cursor.take("]") {
        let start = cursor.at;
        if cursor.take("<!ENTITY") {
            let message = "the DOCTYPE declares entities, which are never expanded; \
                           write their text in place";
            let refusal = Finding::error(Code::LimitExceeded, limits::CLAUSE, message);
            return Err(refusal.at(start..cursor.at));
        } else if cursor.take("%") {
            cursor.name()?;
            cursor.need(";")?;
            if !elsewhere {
                return Err(cursor.fault("this entity is not declared", start..cursor.at));
            }
        } else if !(cursor.space() || cursor.comment()? || cursor.instruction()?) {
            declaration(cursor)?;
        }
    }
    Ok(())
}

fn declaration(outer: &mut Cursor<'_>) -> Result<(), Finding> {
    let (markup, body): (_, Rule) = if outer.take("<!ELEMENT") {
        (ELEMENT, content_model)
    } else if outer.take("<!ATTLIST") {
        (ATTLIST, attribute_definitions)
    } else if outer.take("<!NOTATION") {
        (NOTATION, notation)
    } else {
        return Err(outer.expected("a declaration or `]`"));
    };
    let cursor = &mut outer.within(markup);
    cursor.need_space()?;
    cursor.name()?;
    body(cursor)?;
    cursor.space();
    cursor.need(">")?;
    outer.at = cursor.at;
    Ok(())
}

/// 3.2.
fn content_model(cursor: &mut Cursor<'_>) -> Result<(), Finding> {
    cursor.need_space()?;
    if cursor.take_any(&["EMPTY", "ANY"]).is_some() {
        return Ok(());
    }
    cursor.need("(")?;
    cursor.space();
    if !cursor.take("#PCDATA") {
        return group(cursor, 1);
    }
    // 3.2.2: elements among text come in any number.
    if further_choices(cursor, any_name)? > 0 {
        return cursor.need("*");
    }
    cursor.take("*");
    Ok(())
}

/// 3.2.1: what follows the `(` of a choice or a sequence.
fn group(cursor: &mut Cursor<'_>, depth: usize) -> Result<(), Finding> {
    limits::check_depth(depth).map_err(|finding| finding.at(cursor.at..cursor.at))?;
    let mut joint = None;
    loop {
        cursor.space();
        if cursor.take("(") {
            group(cursor, depth + 1)?;
        } else {
            cursor.name()?;
            cursor.take_any(REPETITIONS);
        }
        cursor.space();
        joint = cursor.take_any(joint.as_ref().map_or(&["|", ","], std::slice::from_ref));
        if joint.is_none() {
            break;
        }
    }
    cursor.need(")")?;
    cursor.take_any(REPETITIONS);
    Ok(())
}

/// Counts what follows the first choice of `(a | b | c)`, and takes the `)`.
fn further_choices(cursor: &mut Cursor<'_>, choice: Rule) -> Result<usize, Finding> {
    let mut count = 0;
    cursor.space();
    while cursor.take("|") {
        cursor.space();
        choice(cursor)?;
        cursor.space();
        count += 1;
    }
    cursor.need(")").map(|()| count)
}

/// 3.3.
fn attribute_definitions(cursor: &mut Cursor<'_>) -> Result<(), Finding> {
    while cursor.space() && !cursor.rest().starts_with('>') {
        cursor.name()?;
        cursor.need_space()?;
        attribute_type(cursor)?;
        cursor.need_space()?;
        if cursor.take("#FIXED") {
            cursor.need_space()?;
            cursor.attribute_value()?;
        } else if cursor.take_any(&["#REQUIRED", "#IMPLIED"]).is_none() {
            cursor.attribute_value()?;
        }
    }
    Ok(())
}

/// 3.3.1.
fn attribute_type(cursor: &mut Cursor<'_>) -> Result<(), Finding> {
    if cursor.take_any(ATTRIBUTE_TYPES).is_some() {
        return Ok(());
    }
    let mut choice: Rule = name_token;
    if cursor.take("NOTATION") {
        cursor.need_space()?;
        choice = any_name;
    }
    if !cursor.take("(") {
        return Err(cursor.expected("a type or a list of values"));
    }
    cursor.space();
    choice(cursor)?;
    further_choices(cursor, choice).map(drop)
}

/// 4.7.
fn notation(cursor: &mut Cursor<'_>) -> Result<(), Finding> {
    cursor.need_space()?;
    if external_id(cursor, false)? {
        Ok(())
    } else {
        Err(cursor.expected("SYSTEM or PUBLIC"))
    }
}

fn any_name(cursor: &mut Cursor<'_>) -> Result<(), Finding> {
    cursor.name().map(drop)
}

fn name_token(cursor: &mut Cursor<'_>) -> Result<(), Finding> {
    match cursor.take_while(continues_name) {
        "" => Err(cursor.expected("a value")),
        _ => Ok(()),
    }
}
