//! Making a text to type shorter and plainer, for as long as it serves.

/// Past so many, only the first words or characters are looked at one by one.
const MOST_SINGLE: usize = 48;

struct Simplifier<F> {
    text: String,
    serves: F,
}

/// `serves` says None when there is no time left to tell.
pub fn simplify(text: String, serves: impl FnMut(&str) -> Option<bool>) -> String {
    let mut simplifier = Simplifier { text, serves };
    while simplifier.pass() == Some(true) {}
    simplifier.text
}

/// Each has the blank that follows it.
fn words(text: &str) -> Vec<String> {
    text.split_inclusive([' ', '\n']).map(str::to_owned).collect()
}

fn characters(text: &str) -> Vec<String> {
    text.chars().map(String::from).collect()
}

/// The earlier, the plainer. All others come after these.
const PLAIN: &str = "a1 \nA.";

impl<F: FnMut(&str) -> Option<bool>> Simplifier<F> {
    /// Tells whether it got anywhere.
    fn pass(&mut self) -> Option<bool> {
        let before = self.text.clone();
        self.cut_end()?;
        self.lessen_numbers()?;
        self.cut_end()?;
        self.drop_kinds()?;
        self.drop_some(words)?;
        self.drop_some(characters)?;
        self.replace_characters()?;
        Some(self.text != before)
    }

    /// A text that ends its last line goes on doing so.
    fn attempt(&mut self, mut text: String) -> Option<bool> {
        if self.text.ends_with('\n') && !text.is_empty() && !text.ends_with('\n') {
            text.truncate(text.strip_suffix(' ').map_or(text.len(), str::len));
            text.push('\n');
        }
        // That nothing at all is typed is a fault of its own, which is harder to see.
        let is_better = text != self.text && !text.is_empty() && (self.serves)(&text)?;
        if is_better {
            self.text = text;
        }
        Some(is_better)
    }

    /// Most texts have just what was read, so the last word is tried first.
    fn cut_end(&mut self) -> Option<()> {
        let all = words(&self.text);
        let (mut too_few, mut enough, mut count) = (0, all.len(), all.len().saturating_sub(1));
        while too_few < count {
            *(if self.attempt(all[..count].concat())? { &mut enough } else { &mut too_few }) =
                count;
            count = usize::midpoint(too_few, enough);
        }
        Some(())
    }

    /// Drops all there are of one character.
    fn drop_kinds(&mut self) -> Option<()> {
        let kinds = std::collections::BTreeSet::from_iter(self.text.chars());
        for kind in kinds
            .into_iter()
            .filter(|it| !it.is_ascii_digit() && !it.is_whitespace())
            .take(MOST_SINGLE)
        {
            self.attempt(self.text.replace(kind, ""))?;
        }
        Some(())
    }

    fn drop_some(&mut self, split: fn(&str) -> Vec<String>) -> Option<()> {
        let mut all = split(&self.text);
        let mut width = all.len().next_power_of_two() / 2;
        while width > 0 {
            let (mut at, mut refused) = (0, String::new());
            while at + width <= all.len() && at < MOST_SINGLE * width {
                // To drop one of several equal stretches is to drop any.
                let stretch = all[at..at + width].concat();
                let rest = || [&all[..at], &all[at + width..]].concat().concat();
                let is_solid = |piece: Option<&String>, blank: fn(&str) -> bool| {
                    piece.is_some_and(|it| !blank(it))
                };
                let joins_words = stretch.contains([' ', '\n'])
                    && is_solid(all[..at].last(), |it| it.ends_with([' ', '\n']))
                    && is_solid(all.get(at + width), |it| it.starts_with([' ', '\n']));
                if stretch != refused && !joins_words && self.attempt(rest())? {
                    let shorter = split(&self.text);
                    at += if shorter.len() < all.len() { 0 } else { width };
                    all = shorter;
                } else {
                    (at, refused) = (at + width, stretch);
                }
            }
            width /= 2;
        }
        Some(())
    }

    fn lessen_numbers(&mut self) -> Option<()> {
        let mut all = words(&self.text);
        let is_number = |word: &str| word.trim_end().parse::<f64>().is_ok();
        let with = |word: &str, number: &str| word.replace(word.trim_end(), number);
        // The first is often a count, and the rest may all be alike.
        let plain = all.iter().enumerate().map(|(at, word)| match word.trim_end() {
            _ if at == 0 || !is_number(word) => word.clone(),
            "0" => word.clone(),
            _ => with(word, "1"),
        });
        if self.attempt(plain.collect())? {
            all = words(&self.text);
        }
        let large = (0..all.len()).filter(|&at| !matches!(all[at].trim_end(), "0" | "1"));
        for at in Vec::from_iter(large.filter(|&at| is_number(&all[at])).take(MOST_SINGLE)) {
            let old = all[at].clone();
            let mut set = |to: String| {
                let kept = std::mem::replace(&mut all[at], with(&old, &to));
                let serves = self.attempt(all.concat())?;
                if !serves {
                    all[at] = kept;
                }
                Some(serves)
            };
            match old.trim_end().parse() {
                Ok(number) => lessen(number, |to| set(to.to_string()))?,
                Err(_) => {
                    let plain = ["0", "1", "0.5", "1e10"].into_iter();
                    for number in plain.take_while(|it| *it != old.trim_end()) {
                        if set(number.to_owned())? {
                            break;
                        }
                    }
                }
            }
        }
        Some(())
    }

    /// Each kind of character is replaced everywhere at once.
    fn replace_characters(&mut self) -> Option<()> {
        let is_kept = |it: &char| it.is_ascii_digit() || matches!(it, ' ' | '\n' | '-');
        let kinds = std::collections::BTreeSet::from_iter(self.text.chars());
        for old in kinds.into_iter().filter(|it| !is_kept(it)).take(MOST_SINGLE) {
            let is_readable = old.is_ascii_alphabetic();
            let plainer = PLAIN.chars().take_while(|&it| it != old);
            for new in plainer.filter(|it| it.is_ascii_alphabetic() || !is_readable) {
                let is_plainer = new == 'a' || !old.is_ascii_lowercase();
                if is_plainer
                    && self.attempt(self.text.replace(old, new.encode_utf8(&mut [0; 4])))?
                {
                    break;
                }
            }
        }
        Some(())
    }
}

/// `set` tells whether a number serves, and keeps it if so.
fn lessen(number: i128, mut set: impl FnMut(i128) -> Option<bool>) -> Option<()> {
    for simple in [0, 1, -1, 2] {
        if (i128::unsigned_abs(simple), simple < 0) < (number.unsigned_abs(), number < 0)
            && set(simple)?
        {
            return Some(());
        }
    }
    // A number that is one too large is the commonest, and takes one look.
    let (mut too_small, mut enough, mut next) = (0, number, number - number.signum());
    while next != too_small && next != enough {
        *(if set(next)? { &mut enough } else { &mut too_small }) = next;
        next = i128::midpoint(too_small, enough);
    }
    Some(())
}
