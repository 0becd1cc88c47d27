//! Sorts. Data types are monomorphic: each instance of a generic type is a sort of its own.

use super::Terms;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sort(u32);

impl Sort {
    pub const BOOL: Sort = Sort(0);
    pub const INT: Sort = Sort(1);
    pub const REAL: Sort = Sort(2);
    pub const STRING: Sort = Sort(3);

    pub(crate) const BUILT_IN: [SortKind; 4] =
        [SortKind::Bool, SortKind::Int, SortKind::Real, SortKind::String];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SortKind {
    Bool,
    Int,
    Real,
    String,
    /// Index and element.
    Array(Sort, Sort),
    Data(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Constructor {
    pub sort: Sort,
    pub index: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct DataType {
    pub name: String,
    pub variants: Vec<Variant>,
}

#[derive(Clone, Debug)]
pub(crate) struct Variant {
    pub name: String,
    pub fields: Vec<(String, Sort)>,
}

impl Terms {
    fn intern_sort(&mut self, kind: SortKind) -> Sort {
        Sort(self.sorts.insert_full(kind).0 as u32)
    }

    pub fn sort_kind(&self, sort: Sort) -> SortKind {
        self.sorts[sort.0 as usize]
    }

    pub fn array_sort(&mut self, index: Sort, element: Sort) -> Sort {
        self.intern_sort(SortKind::Array(index, element))
    }

    /// A new data type. Give it all its constructors before building a term of it. It must have a
    /// finite value.
    pub fn data_sort(&mut self, name: &str) -> Sort {
        self.data_types.push(DataType { name: name.into(), variants: Vec::new() });
        self.intern_sort(SortKind::Data(self.data_types.len() as u32 - 1))
    }

    pub fn add_constructor(
        &mut self,
        sort: Sort,
        name: &str,
        fields: Vec<(String, Sort)>,
    ) -> Constructor {
        let index = self.variants(sort).len() as u32;
        if let SortKind::Data(data) = self.sort_kind(sort) {
            self.data_types[data as usize].variants.push(Variant { name: name.into(), fields });
        }
        Constructor { sort, index }
    }

    pub(crate) fn variants(&self, sort: Sort) -> &[Variant] {
        match self.sort_kind(sort) {
            SortKind::Data(data) => &self.data_types[data as usize].variants,
            _ => &[],
        }
    }

    pub(crate) fn variant(&self, constructor: Constructor) -> &Variant {
        &self.variants(constructor.sort)[constructor.index as usize]
    }

    /// None, unless it is a data type.
    pub fn constructors(&self, sort: Sort) -> impl Iterator<Item = Constructor> + use<> {
        (0..self.variants(sort).len() as u32).map(move |index| Constructor { sort, index })
    }

    /// The constructor of a data type that has just one.
    pub fn record(&self, sort: Sort) -> Option<Constructor> {
        (self.variants(sort).len() == 1).then_some(Constructor { sort, index: 0 })
    }

    pub fn fields(&self, constructor: Constructor) -> &[(String, Sort)] {
        &self.variant(constructor).fields
    }

    /// The index and element sorts of an array sort.
    pub fn array_parts(&self, sort: Sort) -> Option<(Sort, Sort)> {
        match self.sort_kind(sort) {
            SortKind::Array(index, element) => Some((index, element)),
            _ => None,
        }
    }
}
