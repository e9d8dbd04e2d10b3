//! Measures how well wrong references are found, and fits the weights. See docs/accuracy.md.

mod amend;
mod fit;
mod measure;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use amend::Change;
use measure::Tally;
use tiaowen_meaning::Model;

const USAGE: &str = "\
usage: accuracy measure FOLDER [all|aside|fitted] [ROUNDS] [SEED...]
       accuracy fit FOLDER [MORE...] > server/meaning/src/references/aim/weights.txt

A fixed third of FOLDER is set aside: `fit` never reads it, and `measure FOLDER aside` reads
nothing else. The folders in MORE are fitted on whole.";

fn main() -> ExitCode {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let args: Vec<&str> = args.iter().map(String::as_str).collect();
    let done = match args[..] {
        ["measure", folder, ref rest @ ..] => measure(folder, rest),
        ["fit", folder, ref more @ ..] => fit(folder, more),
        _ => Err(USAGE.to_owned()),
    };
    done.map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::from(2)
        },
        |()| ExitCode::SUCCESS,
    )
}

fn fit(folder: &str, more: &[&str]) -> Result<(), String> {
    let mut texts = read(folder, "fitted")?;
    for folder in more {
        texts.extend(read(folder, "all")?);
    }
    print!("{}", fit::weights(texts.iter().map(|(_, model)| model)));
    Ok(())
}

fn measure(folder: &str, rest: &[&str]) -> Result<(), String> {
    let texts = read(folder, rest.first().unwrap_or(&"all"))?;
    let number = |text: &&str| text.parse::<u64>().map_err(|_| format!("{text} is not a number"));
    let rounds = rest.get(1).map_or(Ok(1), number)?;
    let seeds: Vec<u64> = rest
        .get(2..)
        .filter(|seeds| !seeds.is_empty())
        .unwrap_or(&["1"])
        .iter()
        .map(number)
        .collect::<Result<_, _>>()?;

    let (mut articles, mut alarms) = (0, 0);
    for (path, model) in &texts {
        articles += model.doc.articles().len();
        for alarm in measure::alarms(model) {
            alarms += 1;
            println!(
                "{}: {}: {}",
                path.display(),
                alarm.provision.unwrap_or_default(),
                alarm.message
            );
        }
    }
    let rate = 1000.0 * alarms as f64 / articles.max(1) as f64;
    println!(
        "untouched: {alarms} alarms in {articles} articles of {} texts, {rate:.2} per 1,000",
        texts.len()
    );

    for change in Change::ALL {
        let mut total = Tally::default();
        let mut recalls = Vec::new();
        for &seed in &seeds {
            let tally = measure::drafts(texts.iter().map(|(_, model)| model), change, rounds, seed);
            recalls.push(format!("{:.1}", tally.recall()));
            total.add(&tally);
        }
        println!("{change:?}: {total}; recall by seed {}", recalls.join(" "));
    }
    Ok(())
}

fn read(folder: &str, part: &str) -> Result<Vec<(PathBuf, Model)>, String> {
    let wanted: &[bool] = match part {
        "all" => &[true, false],
        "aside" => &[true],
        "fitted" => &[false],
        _ => return Err(USAGE.to_owned()),
    };
    let entries = std::fs::read_dir(folder).map_err(|error| format!("{folder}: {error}"))?;
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.is_file() && wanted.contains(&is_set_aside(path)));
    // Of one text in several formats, the last will do: .txt comes after .docx and .pdf.
    paths.sort_by(|a, b| b.cmp(a));
    paths.dedup_by(|a, b| a.file_stem() == b.file_stem());
    let mut texts = Vec::new();
    for path in paths.into_iter().rev() {
        let name = path.display().to_string();
        let bytes = std::fs::read(&path).map_err(|error| format!("{name}: {error}"))?;
        match tiaowen_source::read(&bytes, &name) {
            Ok(source) => texts.push((path, Model::new(&source.text))),
            Err(error) => eprintln!("{name} is left out: {error:?}"),
        }
    }
    texts.retain(|(_, model)| !model.doc.articles().is_empty());
    if texts.is_empty() { Err(format!("{folder} has no texts with articles")) } else { Ok(texts) }
}

/// Goes by the name without its date, so that the revisions of one law stay together.
fn is_set_aside(path: &Path) -> bool {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let name = stem.trim_end_matches(|c: char| c.is_ascii_digit() || "()-_".contains(c));
    let fnv = name.bytes().fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    });
    (fnv >> 32).is_multiple_of(3)
}
