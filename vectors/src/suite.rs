//! Loads the vectors and the catalogue, and checks that they agree.

use std::collections::HashMap;
use std::path::Path;

use serde_json::Value;
use sha2::{Digest, Sha256};

use crate::listing;
use crate::parse::JsonFile;
use crate::source::Source;
use crate::{
    Answer, Error, Reading, ReadingFile, Requirement, RequirementFile, Vector, VectorFile,
};

/// Vectors with their requirements and readings, each in the order of their files.
#[derive(Clone, Debug)]
pub struct Suite {
    vectors: Vec<Vector>,
    requirements: Vec<Requirement>,
    readings: Vec<Reading>,
    requirement_index: HashMap<String, usize>,
    digest: String,
}

impl Suite {
    /// Loads the vectors that are built into this crate.
    ///
    /// ```
    /// let suite = moconform_vectors::Suite::embedded()?;
    /// assert!(suite.vectors().iter().any(|vector| vector.id == "cell/geran/zero"));
    /// # Ok::<(), moconform_vectors::Error>(())
    /// ```
    pub fn embedded() -> Result<Self, Error> {
        let source = Source::embedded();
        let mut suite = Self::empty();
        suite.add_catalogue(&source)?;
        suite.add_vectors(&source)?;
        Ok(suite)
    }

    /// Loads every `*.json` file below `folder`, except schemas, hidden files and files under
    /// `wire/`.
    ///
    /// Files under `requirements/` and `readings/` add to the built-in catalogue, and replace its
    /// entries of the same id. All others are vector files. A folder without vectors is an error.
    ///
    /// ```
    /// let folder = tempfile::tempdir()?;
    /// let file = r#"{"format": 1, "vectors": [{
    ///     "id": "mine", "op": "cell.check", "why": "The bits are a number.", "generated": true,
    ///     "specs": {"andsf-r9": {"level": "must"}},
    ///     "input": {"leaf": "GERAN_CI", "bits": "0000000000000011"},
    ///     "allowed": [{"ok": {"value": 3}}]
    /// }]}"#;
    /// std::fs::write(folder.path().join("mine.json"), file)?;
    ///
    /// let suite = moconform_vectors::Suite::from_dir(folder.path())?;
    /// assert_eq!(suite.vectors()[0].id, "mine");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_dir(folder: impl AsRef<Path>) -> Result<Self, Error> {
        let source = Source::Folder(folder.as_ref());
        let mut suite = Self::empty();
        suite.add_catalogue(&Source::embedded())?;
        suite.add_catalogue(&source)?;
        suite.add_vectors(&source)?;
        if suite.vectors.is_empty() {
            return Err(Error::new(
                folder.as_ref(),
                None,
                "the folder holds no vectors",
            ));
        }
        Ok(suite)
    }

    /// The vectors, with `K_file` members resolved.
    pub fn vectors(&self) -> &[Vector] {
        &self.vectors
    }

    /// The requirement catalogue.
    pub fn requirements(&self) -> &[Requirement] {
        &self.requirements
    }

    /// The requirement with this id.
    pub fn requirement(&self, id: &str) -> Option<&Requirement> {
        self.requirement_index
            .get(id)
            .map(|&index| &self.requirements[index])
    }

    /// The readings.
    pub fn readings(&self) -> &[Reading] {
        &self.readings
    }

    /// The reading with this id.
    pub fn reading(&self, id: &str) -> Option<&Reading> {
        self.readings.iter().find(|reading| reading.id == id)
    }

    /// SHA-256 of the vector files and the files that they load, as 64 hex digits.
    ///
    /// A byte order mark or CRLF in a vector file does not change it, and an export has the same
    /// one.
    pub fn digest(&self) -> &str {
        &self.digest
    }

    fn empty() -> Self {
        Self {
            vectors: Vec::new(),
            requirements: Vec::new(),
            readings: Vec::new(),
            requirement_index: HashMap::new(),
            digest: String::new(),
        }
    }

    fn add_catalogue(&mut self, source: &Source<'_>) -> Result<(), Error> {
        let (mut requirement_ids, mut reading_ids) = (Ids::default(), Ids::default());
        for name in source
            .json_files()?
            .iter()
            .filter(|name| is_catalogue(name))
        {
            let text = read_json(source, name)?;
            let json = JsonFile {
                path: source.path(name),
                text: &text,
            };
            if name.starts_with("readings/") {
                let file = json.parse(|file: &ReadingFile| file.format)?;
                for reading in file.readings {
                    reading_ids
                        .add(&reading.id, name)
                        .map_err(|cause| json.error_at(&reading.id, cause))?;
                    self.readings.retain(|known| known.id != reading.id);
                    self.readings.push(Reading {
                        area: file.area.clone(),
                        ..reading
                    });
                }
            } else {
                let file = json.parse(|file: &RequirementFile| file.format)?;
                for entry in file.requirements {
                    requirement_ids
                        .add(&entry.id, name)
                        .map_err(|cause| json.error_at(&entry.id, cause))?;
                    self.put_requirement(Requirement {
                        document: file.document.clone(),
                        ..entry
                    });
                }
            }
        }
        Ok(())
    }

    fn put_requirement(&mut self, requirement: Requirement) {
        let index = *self
            .requirement_index
            .entry(requirement.id.clone())
            .or_insert(self.requirements.len());
        match self.requirements.get_mut(index) {
            Some(known) => *known = requirement,
            None => self.requirements.push(requirement),
        }
    }

    fn add_vectors(&mut self, source: &Source<'_>) -> Result<(), Error> {
        let mut hasher = Sha256::new();
        let mut case_ids = Ids::default();
        for name in source
            .json_files()?
            .iter()
            .filter(|name| !is_catalogue(name))
        {
            let text = read_json(source, name)?;
            hash(&mut hasher, &text);
            let json = JsonFile {
                path: source.path(name),
                text: &text,
            };
            for mut vector in json.parse(|file: &VectorFile| file.format)?.vectors {
                self.check(&vector)
                    .and_then(|()| case_ids.add_cases(&vector, name))
                    .and_then(|()| resolve_files(&mut vector, source, name, &mut hasher))
                    .map_err(|cause| error_in(&json, &vector, &cause))?;
                self.vectors.push(vector);
            }
        }
        self.digest = hasher
            .finalize()
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .collect();
        Ok(())
    }

    fn check(&self, vector: &Vector) -> Result<(), String> {
        vector.check()?;
        let mut cited = vector
            .specs
            .values()
            .flat_map(|citation| &citation.requirements);
        if vector
            .allowed
            .iter()
            .any(|answer| matches!(answer, Answer::Ok(value) if !value.is_object()))
        {
            Err("an `ok` answer has to be an object".into())
        } else if let Some(id) = cited.find(|id| self.requirement(id).is_none()) {
            Err(format!("no file under requirements/ defines {id:?}"))
        } else if let Some(id) = vector.readings.iter().find(|id| self.reading(id).is_none()) {
            Err(format!("no file under readings/ defines {id:?}"))
        } else {
            Ok(())
        }
    }
}

/// Ids, each with the file that holds it.
#[derive(Default)]
struct Ids(HashMap<String, String>);

impl Ids {
    fn add_cases(&mut self, vector: &Vector, file: &str) -> Result<(), String> {
        for spec in vector.specs.keys() {
            self.add(&format!("{spec}/{}", vector.id), file)?;
        }
        Ok(())
    }

    fn add(&mut self, id: &str, file: &str) -> Result<(), String> {
        match self.0.insert(id.into(), file.into()) {
            Some(first) => Err(format!("the id {id:?} is already used in {first}")),
            None => Ok(()),
        }
    }
}

fn is_catalogue(name: &str) -> bool {
    name.starts_with("requirements/") || name.starts_with("readings/")
}

fn read_json(source: &Source<'_>, name: &str) -> Result<String, Error> {
    let text = source
        .read(name)
        .map_err(|cause| Error::new(source.path(name), None, cause))?;
    Ok(text.trim_start_matches('\u{feff}').replace("\r\n", "\n"))
}

fn hash(hasher: &mut Sha256, text: &str) {
    hasher.update((text.len() as u64).to_be_bytes());
    hasher.update(text);
}

/// The text is kept byte for byte: a byte order mark or CRLF in it may be what the vector tests.
fn resolve_files(
    vector: &mut Vector,
    source: &Source<'_>,
    beside: &str,
    hasher: &mut Sha256,
) -> Result<(), String> {
    for (key, value) in std::mem::take(&mut vector.input) {
        let (member, value) = match key.strip_suffix("_file") {
            None => (key, value),
            Some(member) => {
                let path = value
                    .as_str()
                    .ok_or_else(|| format!("{key:?} has to be a string"))?;
                let text = source
                    .read_relative(beside, path)
                    .and_then(|text| {
                        if path.ends_with(listing::ENDING) {
                            return listing::to_base64(&text);
                        }
                        Ok(text)
                    })
                    .map_err(|cause| format!("cannot load {path:?}: {cause}"))?;
                hash(hasher, &text);
                (member.to_owned(), Value::String(text))
            }
        };
        if vector.input.insert(member.clone(), value).is_some() {
            return Err(format!(
                "the input gives {member:?} both in place and as a file"
            ));
        }
    }
    Ok(())
}

fn error_in(file: &JsonFile<'_>, vector: &Vector, cause: &str) -> Error {
    file.error_at(&vector.id, format!("vector {:?}: {cause}", vector.id))
}
