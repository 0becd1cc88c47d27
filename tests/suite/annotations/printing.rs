//! Calls that print, with the flags that C11 defines for each conversion.

use super::writer::Writer;

impl Writer {
    pub fn print(&mut self) -> String {
        match self.rng.u8(..8) {
            0 => format!("puts({})", self.string()),
            1 => format!("putchar('a' + {} % 8)", self.operand()),
            _ => {
                let ((one, first), (other, second)) = (self.conversion(), self.conversion());
                let between = self.pick(&["|", "%%", "\\n", "\\t\\x41 ", "\\\\\\\""]);
                format!("printf(\"{one}{between}{other}\", {first}, {second})")
            }
        }
    }

    fn string(&mut self) -> &'static str {
        self.pick(&["\"\"", "\"any\"", "\"an\\0y\"", "\"any\" \"order\" + 2", "\"100%d\""])
    }

    /// A conversion and its argument.
    fn conversion(&mut self) -> (String, String) {
        let letter = self.pick(&['d', 'd', 'i', 'u', 'o', 'x', 'X', 'c', 's']);
        let allowed = match letter {
            'c' | 's' => "-",
            'd' | 'i' | 'u' => "-+ 0",
            _ => "0#+ -",
        };
        let flags = String::from_iter(allowed.chars().filter(|_| self.one_in(3)));
        let width = self.pick(&["", "", "1", "4", "12"]);
        let precision =
            if letter == 'c' { "" } else { self.pick(&["", "", ".", ".0", ".2", ".7"]) };
        let (length, argument) = match letter {
            'c' => ("", format!("'A' + {} % 8 + {}", self.operand(), self.pick(&[0, 256]))),
            's' => ("", self.string().into()),
            _ => {
                let lengths =
                    [("", "int"), ("hh", "int"), ("h", "int"), ("l", "long"), ("ll", "long long")];
                let (length, ty) = self.pick(&lengths);
                let sign = if matches!(letter, 'd' | 'i') { "" } else { "unsigned " };
                let edges = ["0", "-1", "200", "-40000", "2147483648", "-9223372036854775807 - 1"];
                let value = if self.rng.bool() { self.operand() } else { self.pick(&edges).into() };
                (length, format!("({sign}{ty})({value})"))
            }
        };
        (format!("%{flags}{width}{precision}{length}{letter}"), argument)
    }
}
