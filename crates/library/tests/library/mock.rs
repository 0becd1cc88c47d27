//! A host with untyped blocks of bytes. It checks each call against the function's listed effects.

use std::rc::Rc;

use anyorder_library::{Address, Fault, Host, Own, Part, Reply, Result, Scalar, Standard, World};
use c::{FloatType, IntType, Library, LibraryEffects, Undefined};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Pointer {
    /// 0 for a number.
    block: u32,
    offset: i32,
}

impl Address for Pointer {
    fn of_number(number: u64) -> Self {
        Pointer { block: 0, offset: number as i32 }
    }

    fn as_number(self) -> Option<u64> {
        (self.block == 0).then_some(self.offset as u64)
    }

    fn plus(self, bytes: i64) -> Self {
        Pointer { offset: self.offset + bytes as i32, ..self }
    }

    fn minus(self, other: Self) -> Option<i64> {
        (self.block == other.block).then(|| (self.offset - other.offset).into())
    }
}

pub type Value = Scalar<Pointer>;

const OWN_BLOCKS: u32 = 6;

#[derive(Default)]
pub struct Mock {
    blocks: Vec<Vec<Option<u8>>>,
    world: World,
    allowed: Option<Library>,
    pub input: Rc<Vec<u8>>,
    pub output: Vec<u8>,
    pub ran_out: bool,
    pub assumes: bool,
}

impl Mock {
    pub fn new(input: &str) -> Mock {
        let blocks = vec![vec![Some(0); 256]; OWN_BLOCKS as usize];
        Mock { blocks, input: input.as_bytes().to_vec().into(), ..Mock::default() }
    }

    pub fn block(&mut self, bytes: impl IntoIterator<Item = Option<u8>>) -> Pointer {
        self.blocks.push(bytes.into_iter().collect());
        Pointer { block: self.blocks.len() as u32, offset: 0 }
    }

    pub fn text(&mut self, text: &str) -> Pointer {
        self.block(text.bytes().chain([0]).map(Some))
    }

    pub fn call(&mut self, name: &str, arguments: &[Value]) -> Result<Reply<Pointer>> {
        let function = Library::named(name).expect(name);
        self.allowed = Some(function);
        let reply = anyorder_library::call(self, function, arguments);
        self.allowed = None;
        reply
    }

    #[track_caller]
    fn may(&self, is_listed: impl Fn(LibraryEffects) -> bool) {
        if let Some(function) = self.allowed {
            assert!(is_listed(function.effects()), "`{}` has an unlisted effect", function.name());
        }
    }

    fn bytes(&mut self, at: Pointer, count: u64) -> Result<&mut [Option<u8>]> {
        let fault = |kind| Fault::Undefined(kind, String::new());
        let index = at.block.checked_sub(1).ok_or(fault(Undefined::NullPointer))?;
        let rest = self.blocks[index as usize].get_mut(at.offset as usize..);
        rest.and_then(|rest| rest.get_mut(..count as usize)).ok_or(fault(Undefined::OutOfBounds))
    }

    fn number(&mut self, at: Pointer, count: u64) -> Result<u64> {
        let mut bytes = self.read_object(at, count)?.into_iter().rev();
        let number = bytes.try_fold(0, |number, byte| Some(number << 8 | u64::from(byte?)));
        number.ok_or(Fault::Undefined(Undefined::Uninitialised, String::new()))
    }
}

impl Host for Mock {
    type Pointer = Pointer;

    fn read_int(&mut self, at: Pointer, ty: IntType) -> Result<i128> {
        Ok(ty.convert(self.number(at, (ty.bits() / 8).into())?.into()))
    }

    fn read_pointer(&mut self, at: Pointer) -> Result<Pointer> {
        self.number(at, 8).map(|bits| Pointer { block: (bits >> 32) as u32, offset: bits as i32 })
    }

    fn write(&mut self, at: Pointer, value: Value) -> Result<()> {
        let (bits, count) = match value {
            Scalar::Int(value, ty) => (value as u64, ty.bits() as usize / 8),
            Scalar::Float(value, FloatType::Float) => ((value as f32).to_bits().into(), 4),
            Scalar::Float(value, _) => (value.to_bits(), 8),
            Scalar::Pointer(to) => (u64::from(to.block) << 32 | to.offset as u64, 8),
            Scalar::Nothing => unreachable!(),
        };
        self.write_bytes(at, &bits.to_le_bytes()[..count])
    }

    fn read_string(&mut self, at: Pointer, most: Option<u64>) -> Result<Vec<u8>> {
        let bytes =
            (0..most.unwrap_or(u64::MAX)).map(|index| self.number(at.plus(index as i64), 1));
        bytes.take_while(|byte| *byte != Ok(0)).map(|byte| Ok(byte? as u8)).collect()
    }

    fn write_bytes(&mut self, at: Pointer, bytes: &[u8]) -> Result<()> {
        self.write_object(at, &bytes.iter().copied().map(Some).collect::<Vec<_>>())
    }

    fn read_object(&mut self, at: Pointer, count: u64) -> Result<Vec<Option<u8>>> {
        self.may(|effects| effects.reads || at.block <= OWN_BLOCKS);
        Ok(self.bytes(at, count)?.to_vec())
    }

    fn write_object(&mut self, at: Pointer, bytes: &[Option<u8>]) -> Result<()> {
        self.may(|it| if at.block == 1 { it.sets_errno } else { it.writes || it.allocates });
        self.bytes(at, bytes.len() as u64).map(|old| old.copy_from_slice(bytes))
    }

    fn copy(&mut self, to: Pointer, from: Pointer, count: u64) -> Result<()> {
        let bytes = self.read_object(from, count)?;
        self.write_object(to, &bytes)
    }

    fn fill(&mut self, at: Pointer, byte: u8, count: u64) -> Result<()> {
        self.write_bytes(at, &vec![byte; count as usize])
    }

    fn require(&mut self, at: Pointer, count: u64) -> Result<()> {
        self.bytes(at, count).map(drop)
    }

    fn allocate(&mut self, size: u64, zeroed: bool) -> Result<Pointer> {
        self.may(|effects| effects.allocates);
        Ok(self.block(vec![zeroed.then_some(0); size as usize]))
    }

    fn allocated_size(&mut self, block: Pointer) -> Result<u64> {
        Ok(self.blocks[block.block as usize - 1].len() as u64)
    }

    fn free(&mut self, block: Pointer) -> Result<()> {
        self.may(|effects| effects.frees);
        self.blocks[block.block as usize - 1].clear();
        Ok(())
    }

    fn own(&mut self, object: Own) -> Pointer {
        Pointer { block: object as u32 + 1, offset: 0 }
    }

    fn variadic(&mut self, _: Pointer) -> Result<Vec<Value>> {
        Ok(Vec::new())
    }

    fn number_of(&mut self, pointer: Pointer) -> u64 {
        u64::from(pointer.block) << 32 | pointer.offset as u64
    }

    fn print(&mut self, _: Standard, bytes: &[u8]) -> Result<()> {
        self.may(|effects| effects.prints);
        self.output.extend(bytes);
        Ok(())
    }

    fn input(&self) -> Rc<Vec<u8>> {
        self.input.clone()
    }

    fn note_end_of_input(&mut self) {
        self.ran_out = true;
    }

    fn assumes_success(&self) -> bool {
        self.assumes
    }

    fn assumes_numbers_fit(&self) -> bool {
        self.assumes
    }

    fn world(&mut self, _: Part) -> &mut World {
        self.may(|effects| effects.has_state || effects.prints);
        &mut self.world
    }

    fn charge(&mut self, _: u64) {}
}
