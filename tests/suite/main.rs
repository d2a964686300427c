//! Tests through the binary and the public API, a module for each area.

mod advice;
mod advice_kinds;
mod architecture;
mod batch;
mod certificates;
mod command_line;
mod cpf;
mod examples;
mod formulas;
mod gate;
mod ground;
mod limits;
mod manual;
mod oracle;
mod reading;
mod report;
mod starexec;
mod support;
