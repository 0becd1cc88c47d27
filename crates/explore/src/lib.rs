//! Runs typed C in every order.
