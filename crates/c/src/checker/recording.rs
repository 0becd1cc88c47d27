//! Notes how expressions and statements are written.

use lang_c::ast::{BinaryOperator, Expression};
use lang_c::span::Node;

use super::Checker;
use super::convert::Operand;
use super::members::bit_field_type;
use super::types::Qualified;
use crate::{
    Builtin, ExprKind, Form, NodeId, Tokens, Type, Written, WrittenNode, WrittenStatement,
};

#[derive(Default)]
pub struct Recording {
    pub written: Written,
    /// The tokens of the earlier files.
    pub earlier_tokens: usize,
    /// The next statement is a body with no braces.
    pub at_bare_body: bool,
    node: Option<NodeId>,
    statement: Option<usize>,
}

fn form(written: &Expression) -> Form {
    use BinaryOperator::{LogicalAnd, LogicalOr};
    match written {
        Expression::Call(_) => Form::Call,
        Expression::BinaryOperator(it)
            if matches!(it.node.operator.node, LogicalAnd | LogicalOr) =>
        {
            Form::Logical
        }
        Expression::Conditional(_) => Form::Conditional,
        Expression::Comma(_) => Form::Comma,
        Expression::Cast(_) => Form::Cast,
        Expression::CompoundLiteral(_) => Form::CompoundLiteral,
        _ => Form::Other,
    }
}

impl Checker<'_> {
    fn tokens_written<T>(&self, node: &Node<T>) -> Tokens {
        let (tokens, earlier) = (self.fragment.positions(node), self.recording.earlier_tokens);
        earlier + tokens.start..earlier + tokens.end
    }

    pub(super) fn begin_node(&mut self, node: &Node<Expression>) -> Option<NodeId> {
        self.body.function?;
        let tokens = self.tokens_written(node);
        let recording = &mut self.recording;
        let id = NodeId(recording.written.nodes.len() as u32);
        recording.written.nodes.push(WrittenNode {
            tokens,
            form: form(&node.node),
            parent: recording.node.replace(id),
            end: id,
            statement: recording.statement,
            is_place: false,
            is_constant: false,
            ty: None,
        });
        Some(id)
    }

    /// There is no operand if the node is faulty.
    pub(super) fn end_node(&mut self, id: NodeId, operand: Option<&mut Operand>) {
        let ty = operand.as_deref().and_then(|operand| self.spell(&self.value_type(operand)?));
        let nodes = &mut self.recording.written.nodes;
        let end = NodeId(nodes.len() as u32);
        let node = &mut nodes[id.0 as usize];
        (node.end, node.ty, self.recording.node) = (end, ty, node.parent);
        match operand {
            Some(Operand::Place(place, _)) => {
                place.node.get_or_insert(id);
                node.is_place = true;
            }
            Some(Operand::Value(value) | Operand::Function(value)) => {
                value.expr.node.get_or_insert(id);
                node.is_constant = is_constant(&value.expr.kind);
                if let (Form::Call, ExprKind::Builtin(Builtin::Assert, _)) =
                    (node.form, &value.expr.kind)
                {
                    node.form = Form::Assertion;
                }
            }
            None => {}
        }
        let (tokens, parent) = (node.tokens.clone(), node.parent);
        if let Some(outer) = parent.map(|parent| &mut nodes[parent.0 as usize].tokens) {
            *outer = outer.start.min(tokens.start)..outer.end.max(tokens.end);
        }
    }

    fn value_type(&self, operand: &Operand) -> Option<Qualified> {
        let (ty, marks) = match operand {
            Operand::Place(place, marks) => match place.ty {
                Type::Int(ty) => (Type::Int(bit_field_type(ty, self.bit_field(place))), marks),
                _ => (place.ty.clone(), marks),
            },
            Operand::Value(value) if is_constant(&value.expr.kind) => return None,
            Operand::Value(value) | Operand::Function(value) => {
                (value.expr.ty.clone(), &value.marks)
            }
        };
        (ty.is_scalar() || ty.as_struct().is_some())
            .then(|| Qualified { ty, marks: marks.of_value() })
    }

    pub(super) fn begin_statement(&mut self) -> usize {
        let recording = &mut self.recording;
        let (id, at) =
            (recording.written.statements.len(), recording.earlier_tokens + self.cursor.at);
        recording.written.statements.push(WrittenStatement {
            tokens: at..at,
            parent: recording.statement.replace(id),
            is_bare_body: std::mem::take(&mut recording.at_bare_body),
            first_declarator: None,
        });
        id
    }

    pub(super) fn end_statement(&mut self, id: usize) {
        let statement = &mut self.recording.written.statements[id];
        statement.tokens.end = self.recording.earlier_tokens + self.cursor.at;
        self.recording.statement = statement.parent;
    }

    pub(super) fn note_first_declarator<T>(&mut self, declarator: Option<&Node<T>>) {
        if let (Some(id), Some(declarator)) = (self.recording.statement, declarator) {
            self.recording.written.statements[id].first_declarator =
                Some(self.tokens_written(declarator).start);
        }
    }
}

fn is_constant(kind: &ExprKind) -> bool {
    matches!(kind, ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Null)
}
