//! Writes `TARGET/` (seeds) and `TARGET.dict` for each fuzz target into the folder that it is
//! given.

mod corpus;
mod dictionary;

use std::error::Error;
use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use moconform_vectors::Suite;

fn main() -> ExitCode {
    let Ok([folder]) = <[_; 1]>::try_from(std::env::args_os().skip(1).collect::<Vec<_>>()) else {
        eprintln!("usage: moconform-seeder FOLDER");
        return ExitCode::from(2);
    };
    let folder = PathBuf::from(folder);
    if let Err(error) = write(&folder) {
        eprintln!("error: no seeds in {}: {error}", folder.display());
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn write(folder: &std::path::Path) -> Result<(), Box<dyn Error>> {
    for (target, seeds) in corpus::of(&Suite::embedded()?)? {
        fs::create_dir_all(folder.join(target))?;
        for (number, seed) in seeds.iter().enumerate() {
            fs::write(folder.join(target).join(format!("seed-{number:04}")), seed)?;
        }
        if !corpus::GENERATING.contains(&target) {
            fs::write(
                folder.join(format!("{target}.dict")),
                dictionary::of(target, &seeds),
            )?;
        }
    }
    Ok(())
}
