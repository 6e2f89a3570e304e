//! Chooses a mutation and its place in an ordinary case.

use arbitrary::Unstructured;
use serde_json::{Value, json};

use super::Mutation;
use super::places::{any_of, any_text, boundary, is_in_tree, last_step, piece, pointers, word};
use super::recipe::{COUNTER, MARK, Recipe};
use crate::draw::Draw;
use crate::generate::case::FuzzCase;
use crate::members::ITEM_NAME;
use crate::ops::DocumentUse;

/// The longest list in a situation. The work of a timeline grows faster than its length.
const LONGEST_IN_SITUATION: usize = 65;
const ITEM: &str = "<Item><Target><LocURI>.</LocURI></Target></Item>";

/// `None` if the input has no place for the mutation that was drawn.
pub(super) fn draw(u: &mut Unstructured<'_>, base: &FuzzCase) -> Option<Recipe> {
    let mut recipe = Recipe::new(base, u.pick(&Mutation::ALL));
    recipe.size = recipe.mutation.size(u);
    let in_tree = base.source.tree().is_some() && u.chance(75);
    match recipe.mutation {
        Mutation::Truncated | Mutation::Spliced | Mutation::Repeated => damage(u, &mut recipe),
        Mutation::DeepNesting => nest(u, &mut recipe),
        Mutation::LongName if in_tree => name_in_tree(u, &mut recipe),
        Mutation::LongName => name_in_text(u, &mut recipe),
        Mutation::LongList if in_tree || u.chance(40) => list(u, &mut recipe, in_tree),
        Mutation::LongList => list_in_text(u, &mut recipe),
        _ if in_tree => value_in_tree(u, &mut recipe),
        Mutation::Number if u.chance(30) => typed_number(u, &mut recipe),
        Mutation::Number => value_in_text(u, &mut recipe).or_else(|| typed_number(u, &mut recipe)),
        _ => value_in_text(u, &mut recipe),
    }?;
    Some(recipe)
}

/// Chooses a string of the input as the place of the mutation, and returns it.
fn choose_text(u: &mut Unstructured<'_>, recipe: &mut Recipe) -> Option<String> {
    recipe.place = any_text(u, &recipe.input)?;
    Some(recipe.input.pointer(&recipe.place)?.as_str()?.to_owned())
}

fn put(recipe: &mut Recipe, value: impl Into<Value>) -> Option<()> {
    *recipe.input.pointer_mut(&recipe.place)? = value.into();
    Some(())
}

fn put_mark(recipe: &mut Recipe, mut text: String, at: usize) -> Option<()> {
    text.insert_str(at, MARK);
    put(recipe, text)
}

fn damage(u: &mut Unstructured<'_>, recipe: &mut Recipe) -> Option<()> {
    recipe.write_document();
    let mut text = choose_text(u, recipe)?;
    let name = last_step(&recipe.place).to_owned();
    match recipe.mutation {
        Mutation::Truncated => {
            recipe.what = format!("`{name}` cut short");
            text.truncate(boundary(u, &text));
        }
        Mutation::Spliced => {
            recipe.what = format!("a piece of `{name}` in place of another");
            let moved = text[piece(u, &text, 200)].to_owned();
            text.replace_range(piece(u, &text, 200), &moved);
        }
        _ => {
            let repeated = Some(piece(u, &text, 40)).filter(|piece| !piece.is_empty())?;
            recipe.unit = text[repeated.clone()].to_owned();
            recipe.what = format!("copies of {:?} in `{name}`", recipe.unit);
            text.replace_range(repeated, MARK);
        }
    }
    put(recipe, text)
}

fn choose_filling(u: &mut Unstructured<'_>, recipe: &mut Recipe) {
    recipe.unit = recipe.mutation.text(u);
    let name = last_step(&recipe.place);
    recipe.what = match recipe.mutation {
        Mutation::LongValue => format!("characters in a value of `{name}`"),
        _ => format!("{:?} in `{name}`", recipe.unit),
    };
}

fn value_in_tree(u: &mut Unstructured<'_>, recipe: &mut Recipe) -> Option<()> {
    // A tree to write is part of the request, whose members keep their types.
    let keeps_types = recipe.base.form.op.document == DocumentUse::Writes;
    let takes_names = matches!(
        recipe.mutation,
        Mutation::ControlCharacter | Mutation::FormatCharacter
    );
    let leaves = pointers(&recipe.input, |at, node| {
        let is_leaf = node.is_string() || !keeps_types && (node.is_number() || node.is_boolean());
        is_leaf && is_in_tree(at) && (takes_names || last_step(at) != ITEM_NAME)
    });
    recipe.place = any_of(u, leaves)?;
    choose_filling(u, recipe);
    recipe.is_bare =
        recipe.mutation == Mutation::Number && recipe.input.pointer(&recipe.place)?.is_number();
    put(recipe, MARK)
}

fn value_in_text(u: &mut Unstructured<'_>, recipe: &mut Recipe) -> Option<()> {
    let mut text = choose_text(u, recipe)?;
    choose_filling(u, recipe);
    if matches!(recipe.mutation, Mutation::LongValue | Mutation::Number) || u.chance(50) {
        text.replace_range(word(u, &text), MARK);
        return put(recipe, text);
    }
    let at = boundary(u, &text);
    put_mark(recipe, text, at)
}

/// A number of the request itself stays one that any adapter can hold.
fn typed_number(u: &mut Unstructured<'_>, recipe: &mut Recipe) -> Option<()> {
    // A lower start or step would ask for billions of channels.
    let has_range = recipe.input["last_freq"].is_number();
    let numbers = pointers(&recipe.input, |at, node| {
        node.is_number() && !is_in_tree(at) && (!has_range || at == "/last_freq")
    });
    recipe.place = any_of(u, numbers)?;
    let number = if recipe.input.pointer(&recipe.place)?.is_f64() {
        json!(u.pick(&[1e300, -1e300, 1e-300, 2_147_483_648.5, -1e19]))
    } else {
        json!(u.pick(&[-1, 0, 127, 128, 255, 256, 32_767, 32_768, 65_535, 65_536]))
    };
    recipe.what = format!("{number} as `{}`", last_step(&recipe.place));
    put(recipe, number)
}

fn name_in_tree(u: &mut Unstructured<'_>, recipe: &mut Recipe) -> Option<()> {
    let nodes = pointers(&recipe.input, |at, node| node.is_object() && is_in_tree(at));
    recipe.place = any_of(u, nodes)?;
    (recipe.unit, recipe.what) = ("n".into(), "characters in a name".into());
    let node = recipe.input.pointer_mut(&recipe.place)?;
    if node.get(ITEM_NAME).is_some() && u.chance(70) {
        node[ITEM_NAME] = MARK.into();
    } else {
        node[MARK] = "1".into();
    }
    Some(())
}

fn name_in_text(u: &mut Unstructured<'_>, recipe: &mut Recipe) -> Option<()> {
    let mut text = choose_text(u, recipe)?;
    (recipe.unit, recipe.what) = ("n".into(), "characters in a name".into());
    let (at, named) = match recipe.place.as_str() {
        "/value" => (text.len(), format!(";{MARK}=1")),
        "/message" => (text.find('\n')? + 1, format!("{MARK}: 1\r\n")),
        "/commands" => (text.rfind("</LocURI>")?, format!("/{MARK}")),
        "/name" | "/function" => (0, format!("{MARK}.")),
        _ => (
            text.rfind("</characteristic>")?,
            format!("<parm name=\"{MARK}\" value=\"1\"/>"),
        ),
    };
    text.insert_str(at, &named);
    put(recipe, text)
}

fn list(u: &mut Unstructured<'_>, recipe: &mut Recipe, in_tree: bool) -> Option<()> {
    let mut lists = pointers(&recipe.input, |at, node| {
        node.get(0).is_some() && is_in_tree(at) == in_tree
    });
    // The outermost lists are few, and are the ones that grow in real use.
    if u.chance(50) {
        let depth = lists.iter().map(|at| at.matches('/').count()).min()?;
        lists.retain(|at| at.matches('/').count() == depth);
    }
    recipe.place = any_of(u, lists)?;
    recipe.what = match last_step(&recipe.place) {
        "Policy" => "rules".into(),
        name => format!("items in `{name}`"),
    };
    if !in_tree {
        recipe.size = recipe.size.min(LONGEST_IN_SITUATION);
    }
    let item = u.item(recipe.input.pointer(&recipe.place)?).clone();
    put(recipe, json!([item, MARK]))
}

fn list_in_text(u: &mut Unstructured<'_>, recipe: &mut Recipe) -> Option<()> {
    let text = choose_text(u, recipe)?;
    let (at, unit, what) = match recipe.place.as_str() {
        "/value" if u.chance(50) => (text.len(), format!(";p{COUNTER}=1"), "parameters"),
        "/value" => (text.len(), format!(",{text}"), "copies of the entries"),
        "/message" => (
            text.find('\n')? + 1,
            "P-Access-Network-Info: IEEE-802.11\r\n".into(),
            "header lines",
        ),
        "/commands" => (
            text.rfind("<Final/>")?,
            format!("<Get><CmdID>10{COUNTER}</CmdID>{ITEM}</Get>"),
            "commands",
        ),
        "/name" | "/function" => (0, "a.".into(), "labels"),
        _ => (
            text.rfind("</characteristic>")?,
            format!("<parm name=\"P{COUNTER}\" value=\"1\"/>"),
            "parms",
        ),
    };
    (recipe.unit, recipe.what) = (unit, format!("further {what}"));
    put_mark(recipe, text, at)
}

/// The nesting goes into the request, so that the tree can still shrink.
fn nest(u: &mut Unstructured<'_>, recipe: &mut Recipe) -> Option<()> {
    recipe.place = any_text(u, &json!(*recipe.base.request.input))?;
    recipe.what = format!(
        "further levels of nesting in `{}`",
        last_step(&recipe.place)
    );
    Some(())
}
