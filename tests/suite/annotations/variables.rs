//! The variables of generated programs.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Int,
    /// An `int` that only its loop writes.
    Counter,
    Unsigned,
    Byte,
    Pointer,
    StructPointer,
    /// `int[2]`
    Row,
    /// `int[4]`
    Long,
    /// `int[2][2]`
    Matrix,
    /// `struct S`
    Struct,
    /// `struct S[2]`
    Structs,
    /// `struct C`, whose first member is `const`
    Sealed,
}

pub const STRUCTS: &str =
    "struct S { int first; int v[2]; int last; };\nstruct C { const int fixed; int loose; };\n";

impl Shape {
    pub fn cells(self) -> usize {
        match self {
            Shape::Int | Shape::Counter | Shape::Unsigned | Shape::Byte => 1,
            Shape::Pointer | Shape::StructPointer => 1,
            Shape::Row | Shape::Sealed => 2,
            Shape::Long | Shape::Matrix | Shape::Struct => 4,
            Shape::Structs => 8,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    /// Its number in the oracle.
    pub id: usize,
    pub shape: Shape,
    pub is_const: bool,
    /// That of its block, counted through calls. It is 0 for a global.
    pub depth: usize,
}

impl Variable {
    pub fn declarator(&self) -> String {
        let (before, after) = match self.shape {
            Shape::Int | Shape::Counter => ("int ", ""),
            Shape::Unsigned => ("unsigned ", ""),
            Shape::Byte => ("unsigned char ", ""),
            Shape::Pointer => ("int *", ""),
            Shape::StructPointer => ("struct S *", ""),
            Shape::Row => ("int ", "[2]"),
            Shape::Long => ("int ", "[4]"),
            Shape::Matrix => ("int ", "[2][2]"),
            Shape::Struct => ("struct S ", ""),
            Shape::Structs => ("struct S ", "[2]"),
            Shape::Sealed => ("struct C ", ""),
        };
        format!("{}{before}{}{after}", if self.is_const { "const " } else { "" }, self.name)
    }

    /// Tells the oracle that it exists.
    pub fn birth(&self) -> String {
        let Variable { name, id, shape, is_const, depth } = self;
        let ty = match shape {
            Shape::Unsigned => "UNSIGNED",
            Shape::Byte => "BYTE",
            Shape::Pointer | Shape::StructPointer => "POINTER",
            _ => "INTS",
        };
        let constant_cells = if *is_const { 255 } else { u8::from(*shape == Shape::Sealed) };
        format!("born({id}, &{name}, {ty}, {}, {constant_cells}, {depth});", shape.cells())
    }

    /// All of it, as a location in `assigns`.
    pub fn location(&self) -> String {
        let ranges = match self.shape {
            Shape::Row | Shape::Structs => "[0 .. 1]",
            Shape::Long => "[0 .. 3]",
            Shape::Matrix => "[0 .. 1][0 .. 1]",
            _ => "",
        };
        format!("{}{ranges}", self.name)
    }
}

/// Every program has the first two. The values are few, so that many are equal.
const GLOBALS: &[(&str, Shape, &str)] = &[
    ("x", Shape::Int, "1"),
    ("a", Shape::Row, "{0, 1}"),
    ("y", Shape::Int, "0"),
    ("b", Shape::Row, "{0, 1}"),
    ("constant", Shape::Row, "{1, 1}"),
    ("d", Shape::Long, "{0, 1, 1, 2}"),
    ("m", Shape::Matrix, "{{0, 1}, {1}}"),
    ("s", Shape::Struct, "{1, {0, 1}, 2}"),
    ("t", Shape::Struct, "{1, {0, 1}, 2}"),
    ("w", Shape::Structs, "{{1, {0, 1}, 2}}"),
    ("z", Shape::Sealed, "{1, 2}"),
    ("u", Shape::Unsigned, "0"),
    ("c", Shape::Byte, "255"),
    ("sp", Shape::StructPointer, "&s"),
    ("p", Shape::Pointer, "a"),
];

pub const GLOBAL_COUNT: usize = GLOBALS.len();

/// Each with its definition.
pub fn globals() -> impl Iterator<Item = (Variable, String)> {
    GLOBALS.iter().zip(1..).map(|(&(name, shape, value), id)| {
        let is_const = name == "constant";
        let variable = Variable { name: name.into(), id, shape, is_const, depth: 0 };
        let definition = format!("{} = {value};\n", variable.declarator());
        (variable, definition)
    })
}

/// Their definitions, and the statements that register them.
pub fn globals_for_oracle() -> (String, String) {
    let definitions = String::from_iter(globals().map(|(_, definition)| definition));
    let births = String::from_iter(globals().map(|(variable, _)| variable.birth()));
    let id = |name| GLOBALS.iter().position(|global| global.0 == name).unwrap() + 1;
    let aim = |(pointer, target)| format!("aim({}, whole({}));", id(pointer), id(target));
    (format!("{STRUCTS}{definitions}"), births + &[("p", "a"), ("sp", "s")].map(aim).concat())
}
