//! Calls and returns.

use c::{Callee, FunctionId, Signature, Type, Undefined};

use super::access::determinate;
use super::arithmetic::converted;
use super::pointers::usable;
use super::{Detail, Ending, Halt, Machine, NodeError, Obstacle, Progress, halt};
use crate::code::{Call, Number, Op, Target};
use crate::layout::is_character;
use crate::memory::{Memory, Origin, Tag, Unnamed, Value, work_for};
use crate::state::{Frame, Role, State};

/// The room that all calls in progress may take up beside their blocks, in values.
const STACK_VALUES: u32 = 1 << 22;

/// What a frame takes up beside its registers and slots, and what each of its blocks does.
const FRAME_VALUES: u32 = 10;
const BLOCK_VALUES: u32 = 8;

pub(super) type Typed<'t> = (Value, &'t Type);

/// The two are compatible (6.2.7), as far as types without qualifiers can tell.
fn is_compatible(one: &Type, other: &Type) -> bool {
    if let Some((one, other)) = one.as_function().zip(other.as_function()) {
        return are_compatible(one, other);
    }
    let inner = one.pointee().zip(other.pointee()).or(one.element().zip(other.element()));
    let lengths_differ =
        matches!((one, other), (Type::Array(_, m @ 1..), Type::Array(_, n @ 1..)) if m != n);
    inner.map_or(one == other, |(one, other)| !lengths_differ && is_compatible(one, other))
}

fn are_compatible(one: &Signature, other: &Signature) -> bool {
    is_compatible(&one.result, &other.result)
        && one.parameters.as_ref().zip(other.parameters.as_ref()).is_none_or(|(mine, others)| {
            (mine.len(), one.variadic) == (others.len(), other.variadic)
                && mine.iter().zip(others).all(|(mine, others)| is_compatible(mine, others))
        })
}

/// An argument that no prototype has converted may be taken as `wanted` (6.5.2.2p6, 7.16.1.1p2).
pub(super) fn may_pass_as((value, given): &Typed, wanted: &Type) -> bool {
    let is_generic =
        |ty: &Type| ty.pointee().is_some_and(|it| *it == Type::Void || is_character(it));
    match given.as_int().zip(wanted.as_int()) {
        Some((given, wanted)) => {
            given.bits() == wanted.bits().max(32)
                && (wanted.bits() < 32 || value.as_int().is_some_and(|it| wanted.contains(it)))
        }
        None => {
            let is_promoted = wanted.as_float() == Some(c::FloatType::Float)
                && given.as_float() == Some(c::FloatType::Double);
            // `NULL` ends many a list of pointers, and all pointers are laid out alike.
            let is_null = *value == Value::NULL && given.pointee().and(wanted.pointee()).is_some();
            is_compatible(given, wanted)
                || (is_generic(given) && is_generic(wanted))
                || is_promoted
                || is_null
        }
    }
}

impl Machine<'_> {
    /// The state in which a run begins.
    pub fn start(
        &self,
        function: FunctionId,
        arguments: &[Value],
        memory: Memory,
    ) -> Result<State, Box<Halt>> {
        if self.code.initial_memory.is_none() {
            return halt(Halt::Stuck(Obstacle::LargeMemory));
        }
        let mut state = State { memory, ..State::default() };
        let role = if self.monitor.is_some() { Role::Unit } else { Role::Opaque };
        self.push(&mut state, function, role, arguments, Vec::new())?;
        Ok(state)
    }

    /// What the parameters of the innermost call hold.
    pub fn arguments(&self, state: &State) -> Vec<Value> {
        let (frame, program) = (state.top(), self.code.program);
        let argument = |&id: &c::VarId| {
            state.read(frame, self.spot_of(frame, id), self.code.layout.shape(&program[id].ty))
        };
        program[frame.function].parameters.iter().map(argument).collect()
    }

    /// A fault of the node that is running.
    #[cold]
    pub(super) fn blame(&self, state: &State, error: NodeError) -> Box<Halt> {
        self.report(state.top(), state.top().active.unwrap_or_default(), error)
    }

    pub(super) fn run_call(&self, state: &mut State, call: &Call, other_way: bool) -> Progress {
        let frame = state.top();
        let arguments = call.arguments.iter().map(|(argument, ty)| (frame.value(argument), *ty));
        match &call.target {
            Target::Function(function) => {
                let named = self.code.program[*function].parameters.len();
                let unnamed =
                    arguments.clone().skip(named).map(|(it, ty)| (it, ty.clone())).collect();
                let named: Vec<Value> = arguments.take(named).map(|(value, _)| value).collect();
                self.enter(state, *function, &named, unnamed)
            }
            Target::Builtin(builtin) => {
                let arguments: Vec<Typed> = arguments.collect();
                self.builtin(state, builtin, &arguments, other_way)
            }
            Target::Through(pointer, ty) => {
                let (pointer, mut arguments) = (frame.value(pointer), Vec::from_iter(arguments));
                let signature =
                    ty.pointee().and_then(Type::as_function).ok_or(Obstacle::Unmodelled)?;
                let callee = self.callee(&pointer, signature, &mut arguments);
                match callee.map_err(|error| self.blame(state, error))? {
                    Callee::Declared(function) => self.enter_with(state, function, arguments),
                    Callee::Library(function) => self.library(state, function, &arguments, false),
                }
            }
        }
    }

    /// The function that a pointer of this signature leads to, if it fits. The arguments get the
    /// types of its parameters.
    pub(super) fn callee<'s>(
        &'s self,
        pointer: &Value,
        signature: &Signature,
        arguments: &mut [Typed<'s>],
    ) -> Result<Callee, NodeError> {
        let (program, callee) = (self.code.program, pointer.as_function());
        let Some((callee, own)) = program.pointed_to.iter().find(|(it, _)| Some(*it) == callee)
        else {
            let is_null = *pointer == Value::NULL;
            return Err(
                if is_null { Undefined::NullPointer } else { Undefined::InvalidAccess }.into()
            );
        };
        let (name, wanted): (&str, Vec<&Type>) = match *callee {
            Callee::Declared(id) => {
                let parameters = program[id].parameters.iter().map(|&it| &program[it]);
                (&program[id].name, parameters.filter(|it| !it.ghost).map(|it| &it.ty).collect())
            }
            Callee::Library(function) => {
                (function.name(), own.parameters.iter().flatten().collect())
            }
        };
        let has_prototypes = signature.parameters.is_some() && own.parameters.is_some();
        let count_fits =
            arguments.len() == wanted.len() || (own.variadic && arguments.len() > wanted.len());
        let arguments_fit = || arguments.iter().zip(&wanted).all(|(it, ty)| may_pass_as(it, ty));
        if !are_compatible(signature, own) || !count_fits || !(has_prototypes || arguments_fit()) {
            // Its definition, which is not in sight, may well fit.
            if let &Callee::Declared(id) = callee
                && program[id].body.is_none()
            {
                return Err(Obstacle::NoBody(id).into());
            }
            let parameters = Some(arguments.iter().map(|(_, ty)| (*ty).clone()).collect());
            let used = Signature {
                parameters: signature.parameters.clone().or(parameters),
                ..signature.clone()
            };
            let [own, used] =
                [own.clone(), used.into()].map(|it| program.type_name(&Type::Function(it)));
            let text = format!("`{name}` has the type `{own}`, and is called as `{used}`");
            return Err(NodeError::Told(Undefined::InvalidCall, text.into()));
        }
        for ((value, ty), wanted) in arguments.iter_mut().zip(wanted) {
            if let Some(number) = Number::of(wanted) {
                *value = converted(number, value)?;
            }
            *ty = wanted;
        }
        Ok(*callee)
    }

    pub(super) fn enter_with(
        &self,
        state: &mut State,
        function: FunctionId,
        mut arguments: Vec<Typed>,
    ) -> Progress {
        let named = self.code.program[function].parameters.len().min(arguments.len());
        let unnamed = arguments.drain(named..).map(|(it, ty)| (it, ty.clone())).collect();
        self.enter(
            state,
            function,
            &Vec::from_iter(arguments.into_iter().map(|(it, _)| it)),
            unnamed,
        )
    }

    fn enter(
        &self,
        state: &mut State,
        function: FunctionId,
        arguments: &[Value],
        unnamed: Vec<Unnamed>,
    ) -> Progress {
        self.check_lengths(state, function, arguments).map_err(|error| self.blame(state, error))?;
        let inlined = state.top().role != Role::Opaque && !self.stands_alone(function);
        let role = if inlined { Role::Inlined } else { Role::Opaque };
        self.check_call(state, function, arguments)?;
        if self.code.is_unknown(function) {
            let all = arguments.iter().chain(unnamed.iter().map(|(value, _)| value));
            return self.call_unknown(state, function, all);
        }
        self.push(state, function, role, arguments, unnamed)
    }

    /// A parameter `a[static n]` must get `n` elements (6.7.6.3p7).
    fn check_lengths(
        &self,
        state: &State,
        function: FunctionId,
        arguments: &[Value],
    ) -> Result<(), NodeError> {
        let program = self.code.program;
        for (&parameter, argument) in program[function].parameters.iter().zip(arguments) {
            let c::Variable { least_length: Some(least), ty: Type::Pointer(element), .. } =
                &program[parameter]
            else {
                continue;
            };
            let bytes = least.saturating_mul(self.code.layout.size(element).into());
            if *argument == Value::NULL || !usable(&state.memory, argument)?.reaches(bytes) {
                return Err(Undefined::ShortArray.into());
            }
        }
        Ok(())
    }

    /// The blocks of a frame are those of its variables, and then one for what `...` was given.
    fn push(
        &self,
        state: &mut State,
        function: FunctionId,
        role: Role,
        arguments: &[Value],
        unnamed: Vec<Unnamed>,
    ) -> Progress {
        let (layout, definition) = (&self.code.layout, &self.code.program[function]);
        let (size, widest) = (layout.frame(function), self.code.routine(function).widest);
        let own = FRAME_VALUES + size.registers + widest + BLOCK_VALUES * size.blocks.len() as u32;
        let (base, load) =
            (state.memory.height(), state.frames.last().map_or(0, |caller| caller.load) + own);
        if load > STACK_VALUES {
            return halt(Halt::Stuck(Obstacle::DeepCalls));
        }
        self.charge(u64::from(own) / 2);
        let is_recursive = || self.code.calls.is_recursive(function) && state.frames.len() > 100;
        let full = if !size.blocks.is_empty() && is_recursive() {
            Obstacle::DeepCalls
        } else {
            Obstacle::LargeMemory
        };
        for &(variable, bytes) in &size.blocks {
            self.charge(work_for(bytes));
            state.memory.push(Origin::Variable(variable), bytes, false).ok_or(full.clone())?;
        }
        if definition.variadic {
            let count = unnamed.len() as u64;
            state.memory.push(Origin::Arguments(unnamed.into()), count, false).ok_or(full)?;
        }
        state.frames.push(Frame {
            function,
            role,
            position: 0,
            base,
            registers: vec![Value::Unset; size.registers as usize],
            slots: Vec::with_capacity(widest as usize),
            has_begun: false,
            cursor: 0,
            active: None,
            suspended: None,
            open_lists: Vec::new(),
            open_updates: 0,
            snapshots: Vec::new(),
            load,
        });
        for (&parameter, argument) in definition.parameters.iter().zip(arguments) {
            let shape = layout.shape(&self.code.program[parameter].ty);
            state.write(self.spot_of(state.top(), parameter), shape, Tag::ANY, argument.clone());
        }
        self.arrive(state, 0);
        Ok(())
    }

    pub(super) fn leave(&self, state: &mut State, mut result: Value) -> Progress {
        let frame = state.top();
        let (function, definition) = (frame.function, &self.code.program[frame.function]);
        if definition.noreturn {
            return Err(self.undefined(
                frame,
                Undefined::NoreturnReturns,
                definition.span,
                None,
                Detail::Nothing,
            ));
        }
        let (base, role, site) = (frame.base, frame.role, frame.instruction(self.code).span);
        result.spoil(|block| block.0 >= base && !block.is_heap());
        self.charge(state.memory.truncate(base));
        self.check_return(state, role, &result, site)?;
        state.frames.pop();
        if state.frames.is_empty() {
            halt(Halt::Ended(Ending::Returned(result)))
        } else {
            self.deliver(state, function, result)
        }
    }

    /// Hands the result of a call to the frame that made it.
    pub fn deliver(&self, state: &mut State, callee: FunctionId, result: Value) -> Progress {
        self.check_resumption(state, callee)?;
        if let Some(suspended) = state.top_mut().suspended.take() {
            return self.resume(state, suspended, (result, &self.code.program[callee].result));
        }
        self.yield_result(state, result)
    }

    /// Ends the call that is running with this value.
    pub(super) fn yield_result(&self, state: &mut State, mut result: Value) -> Progress {
        let graph = self.graph(state.top());
        let call = state.top().active.unwrap_or_default();
        if let Op::Call(Call { result_used: true, .. }) = graph[call].op {
            if result == Value::Unset {
                return Err(self.blame(state, Undefined::MissingReturn.into()));
            }
            result = determinate(&state.memory, graph, call, result)
                .map_err(|error| self.blame(state, error))?;
        }
        self.finish(state, graph, call, result);
        Ok(())
    }
}
