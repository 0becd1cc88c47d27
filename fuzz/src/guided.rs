//! A target under libFuzzer. `ANYORDER_FUZZ_FOLDER` names the folder for its files.

use std::fs::File;
use std::io::{Seek, Write};
use std::panic::{PanicHookInfo, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use fastrand::Rng;

use crate::Target;

/// Makes a program of a [`Target`].
#[macro_export]
macro_rules! shim {
    ($target:ident) => {
        use libfuzzer_sys::Corpus;
        use $crate::guided;
        use $crate::targets::$target::TARGET;

        libfuzzer_sys::fuzz_target!(init: guided::start(&TARGET), |input: &[u8]| -> Corpus {
            if guided::passes(&TARGET, input) { Corpus::Keep } else { Corpus::Reject }
        });

        libfuzzer_sys::fuzz_mutator!(|room: &mut [u8], size: usize, most: usize, seed: u32| {
            guided::edit_words(&TARGET, room, size, seed)
                .unwrap_or_else(|| libfuzzer_sys::fuzzer_mutate(room, size, most))
        });
    };
}

struct Campaign {
    folder: PathBuf,
    seeds: Vec<String>,
    /// All that is left of an input which kills the process.
    last_input: File,
}

static CAMPAIGN: OnceLock<Campaign> = OnceLock::new();

/// Writes the seeds and the dictionary. With no folder, the program only replays the files it is given.
pub fn start(target: &Target) {
    if let Some(folder) = std::env::var_os("ANYORDER_FUZZ_FOLDER") {
        start_in(folder.into(), target);
    }
}

/// Once for a process, whose panics it takes over.
pub fn start_in(folder: PathBuf, target: &Target) {
    let seeds = (target.seeds)();
    for part in ["corpus", "findings"] {
        std::fs::create_dir_all(folder.join(part)).unwrap();
    }
    for (index, seed) in seeds.iter().enumerate() {
        std::fs::write(folder.join(format!("corpus/seed-{index}")), seed).unwrap();
    }
    let entry = |word: &str| {
        format!("\"{}\"\n", String::from_iter(word.bytes().map(|it| format!("\\x{it:02x}"))))
    };
    let dictionary = String::from_iter(target.dictionary().into_iter().map(entry));
    std::fs::write(folder.join("dictionary"), dictionary).unwrap();
    let last_input = File::create(folder.join("last-input")).unwrap();
    let campaign = CAMPAIGN.get_or_init(|| Campaign { folder, seeds, last_input });
    // libFuzzer's own hook aborts, and so would end the run at its first finding.
    std::panic::set_hook(Box::new(|panic| keep_finding(&campaign.folder, panic)));
}

/// Keeps the shortest input for each line that panics, and the message beside it.
fn keep_finding(folder: &Path, panic: &PanicHookInfo) {
    let place = panic.location().map(|it| format!("{}-{}", it.file(), it.line()));
    let name = place.unwrap_or_default().replace(['/', '.'], "-");
    let finding = folder.join("findings").join(name.trim_start_matches('-'));
    let input = std::fs::read(folder.join("last-input")).unwrap();
    if finding.metadata().is_ok_and(|kept| kept.len() <= input.len() as u64) {
        return;
    }
    std::fs::write(&finding, input).unwrap();
    std::fs::write(finding.with_extension("txt"), panic.to_string()).unwrap();
}

pub fn passes(target: &Target, input: &[u8]) -> bool {
    if let Some(mut file) = CAMPAIGN.get().map(|it| &it.last_input) {
        file.rewind().and_then(|()| file.write_all(input)).unwrap();
        file.set_len(input.len() as u64).unwrap();
    }
    catch_unwind(|| (target.check)(input)).is_ok()
}

/// Edits the first `size` bytes in place, and gives their new number. None leaves it to libFuzzer.
pub fn edit_words(target: &Target, room: &mut [u8], size: usize, seed: u32) -> Option<usize> {
    let mut rng = Rng::with_seed(seed.into());
    let text = str::from_utf8(&room[..size]).ok().filter(|_| rng.u8(..3) > 0)?;
    let donor = rng.choice(&CAMPAIGN.get()?.seeds)?;
    let mutant = target.mutant(&mut rng, text, donor);
    room.get_mut(..mutant.len())?.copy_from_slice(mutant.as_bytes());
    Some(mutant.len())
}
